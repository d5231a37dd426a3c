#include "notation/encoding.h"

#include <algorithm>
#include <optional>

#include "base/error.h"
#include "base/unicode.h"

namespace linden {
namespace {

constexpr char32_t byteOrderMark = 0xfeff;
constexpr char controlZ = 0x1a;

// The characters of bytes 128 to 255.
constexpr std::u32string_view windowsCharacters =
    U"€\x81"
    U"‚ƒ„…†‡ˆ‰Š‹Œ\x8d"
    U"Ž\x8f"
    U"\x90"
    U"‘’“”•–—˜™š›œ\x9d"
    U"žŸ\u00a0¡¢£¤¥¦§¨©ª«¬\u00ad®¯°±²³´µ¶·¸¹º»¼½¾¿"
    U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ";
constexpr std::u32string_view dosCharacters =
    U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
    U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

std::u32string_view upperHalfOf(Charset charset) {
    return charset == Charset::dos437 ? dosCharacters : windowsCharacters;
}

bool isUtf16(Charset charset) {
    return charset == Charset::utf16Little || charset == Charset::utf16Big;
}

/// With no byte-order mark, UTF-16 shows in the zero that is half of each ASCII character.
std::optional<Charset> sniffUtf16(std::string_view bytes) {
    if (bytes.starts_with("\xff\xfe")) return Charset::utf16Little;
    if (bytes.starts_with("\xfe\xff")) return Charset::utf16Big;
    std::size_t little = 0;
    std::size_t big = 0;
    for (std::size_t index = 0; index + 1 < bytes.size(); index += 2) {
        little += bytes[index] != 0 && bytes[index + 1] == 0 ? 1 : 0;
        big += bytes[index] == 0 && bytes[index + 1] != 0 ? 1 : 0;
    }
    if (std::max(little, big) <= bytes.size() / 4) return std::nullopt;
    return little > big ? Charset::utf16Little : Charset::utf16Big;
}

bool isUtf8(std::string_view bytes) {
    if (bytes.starts_with("\xef\xbb\xbf")) return true;
    while (!bytes.empty()) {
        const std::size_t before = bytes.size();
        if (takeUtf8(bytes) == replacementCharacter && before - bytes.size() == 1) return false;
    }
    return true;
}

/// How much a character between two bytes looks like something that a person wrote there.
int plausibility(char32_t character, char before, char after) {
    const auto small = [](char byte) { return byte >= 'a' && byte <= 'z'; };
    const bool boxDrawing = character >= 0x2500 && character < 0x25a1;
    if (character < 0xa0) return -4;
    if (character == U'°') return before >= '0' && before <= '9' ? 3 : 0;
    if (character == U'δ') return after == '=' || after == ' ' || after == ':' ? 3 : 0;
    if (character == U'à' || plainCharacter(character) != character) return 2;
    if (character >= 0xc0 && character < 0x180) return small(before) || small(after) ? 2 : 0;
    return boxDrawing && ((before | after) & 0x80) != 0 ? 2 : 0;
}

Charset guessCodePage(std::string_view bytes) {
    long long leadOfDos = 0;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        const auto byte = static_cast<unsigned char>(bytes[index]);
        if (byte < 128) continue;
        const char before = index > 0 ? bytes[index - 1] : ' ';
        const char after = index + 1 < bytes.size() ? bytes[index + 1] : ' ';
        leadOfDos += plausibility(dosCharacters[byte - 128], before, after) -
                     plausibility(windowsCharacters[byte - 128], before, after);
    }
    return leadOfDos > 0 ? Charset::dos437 : Charset::windows1252;
}

Charset guessCharset(std::string_view bytes) {
    if (const auto wide = sniffUtf16(bytes)) return *wide;
    const std::string_view text = bytes.substr(0, bytes.find(controlZ));
    return isUtf8(text) ? Charset::utf8 : guessCodePage(text);
}

char32_t takeUtf16(std::string_view& bytes, bool big) {
    const auto takeUnit = [&]() -> char32_t {
        const std::string_view unit = bytes.substr(0, 2);
        bytes.remove_prefix(unit.size());
        if (unit.size() < 2) return unit == std::string_view(&controlZ, 1) ? controlZ : replacementCharacter;
        return static_cast<unsigned char>(unit[big ? 0 : 1]) << 8 |
               static_cast<unsigned char>(unit[big ? 1 : 0]);
    };
    const char32_t high = takeUnit();
    if (high < 0xd800 || high >= 0xe000) return high;
    const char32_t low = high < 0xdc00 ? takeUnit() : 0;
    if (low < 0xdc00 || low >= 0xe000) return replacementCharacter;
    return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

char32_t takeCharacter(std::string_view& bytes, Charset charset) {
    if (charset == Charset::utf8) return takeUtf8(bytes);
    if (isUtf16(charset)) return takeUtf16(bytes, charset == Charset::utf16Big);
    const auto byte = static_cast<unsigned char>(bytes.front());
    bytes.remove_prefix(1);
    return byte < 128 ? byte : upperHalfOf(charset)[byte - 128];
}

void appendUtf16(std::string& bytes, char32_t character, bool big) {
    if (character >= 0x10000) {
        appendUtf16(bytes, 0xd800 + ((character - 0x10000) >> 10), big);
        return appendUtf16(bytes, 0xdc00 + (character & 0x3ff), big);
    }
    bytes.push_back(static_cast<char>(big ? character >> 8 : character));
    bytes.push_back(static_cast<char>(big ? character : character >> 8));
}

/// False if the charset lacks the character.
bool appendCharacter(std::string& bytes, char32_t character, Charset charset) {
    if (isUtf16(charset)) {
        appendUtf16(bytes, character, charset == Charset::utf16Big);
    } else if (charset == Charset::utf8 || character < 128) {
        appendUtf8(bytes, character);
    } else {
        const std::size_t index = upperHalfOf(charset).find(character);
        if (index == std::u32string_view::npos) return false;
        bytes.push_back(static_cast<char>(128 + index));
    }
    return true;
}

/// Makes every line end LF, and returns the kind that most were.
LineEnd unifyLineEnds(std::string& text) {
    std::size_t pairs = 0;
    std::size_t returns = 0;
    std::size_t feeds = 0;
    std::size_t kept = 0;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char character = text[index];
        const bool pair = character == '\r' && text[index + 1] == '\n';
        pairs += pair ? 1 : 0;
        returns += character == '\r' && !pair ? 1 : 0;
        feeds += character == '\n' ? 1 : 0;
        index += pair ? 1 : 0;
        text[kept++] = character == '\r' ? '\n' : character;
    }
    text.resize(kept);
    if (feeds >= std::max(pairs, returns)) return LineEnd::lf;
    return pairs >= returns ? LineEnd::crlf : LineEnd::cr;
}

}  // namespace

DecodedText decodeText(std::string_view bytes) {
    if (bytes.starts_with(std::string_view("\xff\xfe\0\0", 4)) ||
        bytes.starts_with(std::string_view("\0\0\xfe\xff", 4))) {
        throw Error("this file is in UTF-32: save it as UTF-8");
    }
    DecodedText decoded;
    Encoding& encoding = decoded.encoding;
    encoding.charset = guessCharset(bytes);
    decoded.text.reserve(bytes.size());
    for (std::string_view rest = bytes; !rest.empty();) {
        const std::string_view here = rest;
        const char32_t character = takeCharacter(rest, encoding.charset);
        const bool padding =
            character == 0 && !decoded.text.empty() && rest.find_first_not_of('\0') == std::string_view::npos;
        if (character == controlZ || padding) {
            encoding.trailer = here;
            break;
        }
        if (character == 0) throw Error("this is not a text file: it holds NUL characters");
        if (character == byteOrderMark && here.size() == bytes.size()) {
            encoding.byteOrderMark = true;
        } else {
            appendUtf8(decoded.text, character);
        }
    }
    encoding.lineEnd = unifyLineEnds(decoded.text);
    return decoded;
}

std::string encodeText(std::string_view text, const Encoding& encoding) {
    std::string bytes;
    if (encoding.byteOrderMark) appendCharacter(bytes, byteOrderMark, encoding.charset);
    for (std::string_view rest = text; !rest.empty();) {
        const char32_t character = takeUtf8(rest);
        if (character == '\n' && encoding.lineEnd != LineEnd::lf) {
            appendCharacter(bytes, '\r', encoding.charset);
            if (encoding.lineEnd == LineEnd::cr) continue;
        }
        if (!appendCharacter(bytes, character, encoding.charset)) {
            return encodeText(text, {Charset::utf8, encoding.lineEnd, false, encoding.trailer});
        }
    }
    return bytes + encoding.trailer;
}

}  // namespace linden
