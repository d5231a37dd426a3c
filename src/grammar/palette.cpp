#include "grammar/palette.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <glm/glm.hpp>
#include <vector>

#include "base/text.h"

namespace linden {
namespace {

// Björn Ottosson's Oklab matrices. They are written by rows, so vectors multiply them from the left.
const glm::dmat3 conesOfLight(0.4122214708, 0.5363325363, 0.0514459929,  //
                              0.2119034982, 0.6806995451, 0.1073969566,  //
                              0.0883024619, 0.2817188376, 0.6299787005);
const glm::dmat3 lightOfCones = glm::inverse(conesOfLight);

/// Oklab is a linear map of these cube roots, so blending them is blending in Oklab.
glm::dvec3 toPerceived(Color color) {
    const glm::dvec3 light(linearLight(color.red), linearLight(color.green), linearLight(color.blue));
    const glm::dvec3 cones = light * conesOfLight;
    return {std::cbrt(cones.x), std::cbrt(cones.y), std::cbrt(cones.z)};
}

Color fromPerceived(glm::dvec3 perceived) {
    const glm::dvec3 light = glm::clamp(perceived * perceived * perceived * lightOfCones, 0.0, 1.0);
    const auto encode = [](double value) {
        const double coded = value <= 0.0031308 ? value * 12.92 : 1.055 * std::pow(value, 1 / 2.4) - 0.055;
        return static_cast<std::uint8_t>(std::lround(coded * 255));
    };
    return {encode(light.r), encode(light.g), encode(light.b)};
}

Palette vgaPalette() {
    constexpr std::array greys = {0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63};
    constexpr std::array<std::array<int, 5>, 9> rings = {{{0, 16, 31, 47, 63},
                                                          {31, 39, 47, 55, 63},
                                                          {45, 49, 54, 58, 63},
                                                          {0, 7, 14, 21, 28},
                                                          {14, 17, 21, 24, 28},
                                                          {20, 22, 24, 26, 28},
                                                          {0, 4, 8, 12, 16},
                                                          {8, 10, 12, 14, 16},
                                                          {11, 12, 13, 15, 16}}};
    Palette palette{};
    std::size_t next = 0;
    const auto add = [&](int red, int green, int blue) {
        palette[next++] = Color::fromHex((red << 16 | green << 8 | blue) * 4);
    };
    for (int pen = 0; pen < 16; ++pen) {
        const auto level = [&](int bit) { return (pen >> bit & 1) * 42 + pen / 8 * 21; };
        const bool brown = pen == 6;
        add(level(2), brown ? 21 : level(1), level(0));
    }
    for (const int grey : greys) add(grey, grey, grey);
    for (const auto& ring : rings) {
        const auto level = [&](int hue) { return ring[std::clamp(std::min(hue % 24, 16 - hue % 24), 0, 4)]; };
        for (int hue = 0; hue < 24; ++hue) add(level(hue), level(hue + 16), level(hue + 8));
    }
    return palette;
}

struct Gradient {
    std::string_view name;
    Palette palette;
};

const std::vector<Gradient>& gradients() {
    static const std::vector<Gradient> all = {
        {"aurora", hexGradient({0x2ee6c5, 0x38a8ff, 0x9d7bff, 0xff6cb5, 0xffc24d})},
        {"garden", hexGradient({0x8d5f3a, 0x97803c, 0x6fa53c, 0x6fcf52, 0xc4f279})},
        {"sunset", hexGradient({0x7a5cff, 0xd44fc8, 0xff5c7a, 0xff9a4d, 0xffe27a})},
        {"ember", hexGradient({0xb3202c, 0xf0502a, 0xff9430, 0xffd45e, 0xfff6d1})},
        {"ocean", hexGradient({0x2b59d9, 0x1c96e8, 0x1fd1d6, 0x86f2cf, 0xeafff2})},
        {"ice", hexGradient({0x5a78e6, 0x6fb4ff, 0xb0e6ff, 0xffffff})},
        {"blossom", hexGradient({0x7d5140, 0xa3665a, 0xe07a9a, 0xffaecb, 0xffeef4})},
        {"autumn", hexGradient({0x7a5233, 0xa8452b, 0xe0662a, 0xf5a531, 0xfbe06a})},
        {"gold", hexGradient({0xa8691e, 0xe0a53c, 0xffdf8a, 0xfff8e3})},
        {"neon", hexGradient({0xff3df0, 0x8a5cff, 0x2ee0ff, 0x4dff9a, 0xf2ff4d})},
        {"rainbow",
         hexGradient({0xff5c6c, 0xffa23e, 0xf2e14c, 0x5fdc6a, 0x35d3e0, 0x5b8cff, 0xc46cff, 0xff5c6c})},
        // These five are sampled from published maps; third_party/README.md credits them.
        {"viridis", hexGradient({0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30,
                                 0xfde725})},
        {"magma", hexGradient({0x000004, 0x1c1044, 0x4f127b, 0x812581, 0xb5367a, 0xe55064, 0xfb8761, 0xfec287,
                               0xfcfdbf})},
        {"inferno", hexGradient({0x000004, 0x1f0c48, 0x550f6d, 0x88226a, 0xba3655, 0xe35933, 0xf98e09, 0xf9cb35,
                                 0xfcffa4})},
        {"plasma", hexGradient({0x0d0887, 0x4c02a1, 0x7e03a8, 0xaa2395, 0xcc4778, 0xe66c5c, 0xf89540, 0xfdc527,
                                0xf0f921})},
        {"cividis", hexGradient({0x00224e, 0x434e6c, 0x7d7c78, 0xbcae6c, 0xfee838})},
        {"ink", hexGradient({0x14213d, 0x1d4e89, 0x7b2d6b, 0xb3312c})},
    };
    return all;
}

}  // namespace

std::optional<Color> parseColor(std::string_view text) {
    if ((text.size() != 4 && text.size() != 7) || text.front() != '#') return std::nullopt;
    std::uint32_t rgb = 0;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data() + 1, end, rgb, 16).ptr != end) return std::nullopt;
    if (text.size() == 4) rgb = ((rgb & 0xf00) << 8 | (rgb & 0xf0) << 4 | (rgb & 0xf)) * 0x11;
    return Color::fromHex(rgb);
}

std::string formatColor(Color color) {
    return fmt::format("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue);
}

double linearLight(std::uint8_t channel) {
    const double level = channel / 255.0;
    return level <= 0.04045 ? level / 12.92 : std::pow((level + 0.055) / 1.055, 2.4);
}

Color mixColors(Color from, Color to, double fraction) {
    Color mixed = fromPerceived(glm::mix(toPerceived(from), toPerceived(to), fraction));
    mixed.alpha = static_cast<std::uint8_t>(std::lround(std::lerp(from.alpha, to.alpha, fraction)));
    return mixed;
}

Palette gradientPalette(std::span<const Color> stops) {
    Palette palette;
    for (std::size_t pen = 0; pen < palette.size(); ++pen) {
        const double place = static_cast<double>(pen * (stops.size() - 1)) / (palette.size() - 1);
        const std::size_t stop = std::min(static_cast<std::size_t>(place), stops.size() - 2);
        palette[pen] = mixColors(stops[stop], stops[stop + 1], place - static_cast<double>(stop));
    }
    return palette;
}

Palette hexGradient(std::initializer_list<std::uint32_t> stops) {
    std::vector<Color> colors;
    for (const std::uint32_t stop : stops) colors.push_back(Color::fromHex(stop));
    return gradientPalette(colors);
}

std::span<const std::string_view> paletteNames() {
    static const std::vector<std::string_view> names = [] {
        std::vector<std::string_view> all;
        for (const Gradient& gradient : gradients()) all.push_back(gradient.name);
        all.emplace_back("vga");
        return all;
    }();
    return names;
}

bool isGradient(std::string_view name) {
    return std::any_of(gradients().begin(), gradients().end(),
                       [&](const Gradient& gradient) { return gradient.name == name; });
}

std::optional<Palette> namedPalette(std::string_view name) {
    const std::string lower = lowerCase(name);
    if (lower == "vga") return vgaPalette();
    for (const Gradient& gradient : gradients()) {
        if (gradient.name == lower) return gradient.palette;
    }
    return std::nullopt;
}

}  // namespace linden
