#include "notation/encoding.h"
#include "notation/notation.h"
#include "notation/text.h"

namespace linden {
namespace {

/// Fractint keeps six bits of each value.
std::optional<std::uint8_t> takeChannel(Stretch& line) {
    const bool negative = take(line, U"-");
    const Stretch digits = takeWhile(line, isDigit);
    if (digits.empty()) return std::nullopt;
    unsigned value = 0;
    for (const char32_t digit : digits) value = value * 10 + (digit - '0');
    take(line, U",");
    return static_cast<std::uint8_t>((negative ? 0U - value : value) & 0xfc);
}

}  // namespace

Palette readPaletteMap(std::string_view text) {
    const Text map(decodeText(text).text);
    std::vector<Stretch> lines = map.lines();
    if (lines.back().empty()) lines.pop_back();
    Palette palette;
    palette.fill(Color::fromHex(0xa0a0a0));
    Color color;
    bool anyColor = false;
    for (std::size_t pen = 0; pen < std::min(lines.size(), palette.size()); ++pen) {
        // A line that holds no colour repeats the one before.
        const auto red = takeChannel(lines[pen]);
        const auto green = takeChannel(lines[pen]);
        const auto blue = takeChannel(lines[pen]);
        if (red && green && blue) {
            color = {*red, *green, *blue};
            anyColor = true;
        }
        palette[pen] = color;
    }
    if (!anyColor)
        throw Error("this is no palette: each line of a .map file holds red, green and blue, from 0 to 255");
    return palette;
}

}  // namespace linden
