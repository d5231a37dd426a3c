#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace linden {

enum class Charset : std::uint8_t { utf8, utf16Little, utf16Big, windows1252, dos437 };
enum class LineEnd : std::uint8_t { lf, crlf, cr };

/// How a file was saved, so that it can be saved the same way.
struct Encoding {
    Charset charset = Charset::utf8;
    LineEnd lineEnd = LineEnd::lf;
    bool byteOrderMark = false;
    /// A Ctrl-Z and the bytes after it.
    std::string trailer;
};

struct DecodedText {
    /// UTF-8 with LF line ends. Typographic dashes and quotes stay; the readers undo them.
    std::string text;
    Encoding encoding;
};

/// Throws Error for bytes that are no text.
DecodedText decodeText(std::string_view bytes);

/// The reverse. Falls back on UTF-8 if the charset lacks one of the characters.
std::string encodeText(std::string_view text, const Encoding& encoding);

}  // namespace linden
