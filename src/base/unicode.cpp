#include "base/unicode.h"

#include <array>
#include <bit>

namespace linden {

char32_t takeUtf8(std::string_view& bytes) {
    const auto lead = static_cast<unsigned char>(bytes.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    bytes.remove_prefix(1);
    if (length == 0) return lead;
    if (length == 1 || length > 4 || bytes.size() < length - 1) return replacementCharacter;
    char32_t character = lead & (0x7f >> length);
    for (const char byte : bytes.substr(0, length - 1)) {
        if ((byte & 0xc0) != 0x80) return replacementCharacter;
        character = character << 6 | (byte & 0x3f);
    }
    constexpr std::array<char32_t, 5> lowest = {0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = character >= 0xd800 && character < 0xe000;
    if (character < lowest[length] || character > 0x10ffff || surrogate) return replacementCharacter;
    bytes.remove_prefix(length - 1);
    return character;
}

void appendUtf8(std::string& bytes, char32_t character) {
    if (character < 0x80) return bytes.push_back(static_cast<char>(character));
    const int following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    bytes.push_back(static_cast<char>(0xff80 >> following | character >> (6 * following)));
    for (int rest = following - 1; rest >= 0; --rest) {
        bytes.push_back(static_cast<char>(0x80 | (character >> (6 * rest) & 0x3f)));
    }
}

std::string toUtf8(std::u32string_view characters) {
    std::string bytes;
    for (const char32_t character : characters) appendUtf8(bytes, character);
    return bytes;
}

char32_t plainCharacter(char32_t character) {
    if (character < 0x80) return character < ' ' && character != '\t' && character != '\n' ? ' ' : character;
    const auto among = [&](std::u32string_view kind) {
        return kind.find(character) != std::u32string_view::npos;
    };
    if (among(U"−–—‐‑‒")) return '-';
    if (among(U"‘’′")) return '\'';
    if (among(U"“”„")) return '"';
    if (among(U"¦∣")) return '|';
    if (among(U"∧ˆ")) return '^';
    if (among(U"∗")) return '*';
    const bool blank =
        among(U"\u00a0\u00ad\u202f\u2060\u3000\ufeff") || (character >= 0x2000 && character <= 0x200f);
    return blank ? ' ' : character;
}

}  // namespace linden
