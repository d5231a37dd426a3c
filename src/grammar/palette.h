#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace linden {

/// sRGB. Alpha is straight unless a field says otherwise.
struct Color {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 255;

    static constexpr Color fromHex(std::uint32_t rgb) {
        return {static_cast<std::uint8_t>(rgb >> 16), static_cast<std::uint8_t>(rgb >> 8),
                static_cast<std::uint8_t>(rgb)};
    }
    bool operator==(const Color&) const = default;
};

/// Reads `#rrggbb` or `#rgb`.
std::optional<Color> parseColor(std::string_view text);
/// `#rrggbb`.
std::string formatColor(Color color);
/// The light of one channel, from 0 to 1.
double linearLight(std::uint8_t channel);

/// Blends in the Oklab space, so that equal steps look equal.
Color mixColors(Color from, Color to, double fraction);

using Palette = std::array<Color, 256>;

/// A palette that passes evenly through at least two colours.
Palette gradientPalette(std::span<const Color> stops);
/// The same, from `0xrrggbb` numbers.
Palette hexGradient(std::initializer_list<std::uint32_t> stops);

/// The names of the built-in palettes, in the order that a menu shows them.
std::span<const std::string_view> paletteNames();
/// Whether it names a built-in blend of colours, and not a table of pens.
bool isGradient(std::string_view name);

/// In any letter case. `vga` is Fractint's default.
std::optional<Palette> namedPalette(std::string_view name);

}  // namespace linden
