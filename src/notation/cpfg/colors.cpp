#include "notation/cpfg/colors.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/files.h"
#include "base/text.h"
#include "notation/textbook/commands.h"

namespace linden::cpfg {
namespace {

constexpr std::size_t pens = std::tuple_size_v<Palette>;

Color colorAt(std::string_view bytes, std::size_t first) {
    const auto byte = [&](std::size_t offset) { return static_cast<std::uint8_t>(bytes[first + offset]); };
    return {byte(0), byte(1), byte(2)};
}

/// What cpfg shows of a material that is turned well toward its light, since ours supplies the shading.
Color litColor(Color ambient, Color diffuse, Color emission) {
    const auto channel = [](int a, int d, int e) {
        return static_cast<std::uint8_t>(std::min(255.0, 0.7 * a + 0.8 * d + e));
    };
    return {channel(ambient.red, diffuse.red, emission.red),
            channel(ambient.green, diffuse.green, emission.green),
            channel(ambient.blue, diffuse.blue, emission.blue)};
}

}  // namespace

Colors::Colors(GrammarBuilder& builder) {
    const SideFiles& files = builder.options().sideFiles;
    const auto attempt = [&](const std::string& name, auto read) {
        try {
            if (!name.empty()) read();
        } catch (const Error& error) {
            builder.warn(Place(), error.what());
        }
    };
    for (std::size_t index = 0; index < files.colorMaps.size(); ++index)
        attempt(files.colorMaps[index], [&] { readMap(files.colorMaps[index], index * pens, builder); });
    attempt(files.materials, [&] { readMaterials(files.materials, builder); });
}

void Colors::readMap(const std::string& name, std::size_t first, GrammarBuilder& builder) {
    const std::string& bytes = builder.sideFiles.read(name);
    if (bytes.size() != 3 * pens)
        throw FileError("read", printableLine(name),
                        fmt::format("a colour map has {} bytes, and this has {}", 3 * pens, bytes.size()));
    for (std::size_t pen = 0; pen < pens; ++pen) colors_[first + pen] = colorAt(bytes, 3 * pen);
    if (first == 0) background_ = colors_[0];
}

void Colors::readMaterials(const std::string& name, GrammarBuilder& builder) {
    // Its number, its transparency, four colours, and its shininess.
    constexpr std::size_t recordBytes = 15;
    const std::string& bytes = builder.sideFiles.read(name);
    if (bytes.empty() || bytes.size() % recordBytes != 0)
        throw FileError(
            "read", printableLine(name),
            fmt::format("a material has {} bytes, and this file has {}", recordBytes, bytes.size()));
    for (std::size_t first = 0; first < bytes.size(); first += recordBytes) {
        const auto number = static_cast<std::uint8_t>(bytes[first]);
        const Color emission = colorAt(bytes, first + 8);
        colors_[number] = litColor(colorAt(bytes, first + 2), colorAt(bytes, first + 5), emission);
        if (number == 0) background_ = emission;
    }
    hasMaterials_ = true;
}

std::optional<std::uint8_t> Colors::penFor(int index) {
    constexpr std::size_t mostFurther = 64;
    const auto wanted = static_cast<std::size_t>(index);
    if (hasMaterials_ || index <= 0 || !colors_.contains(wanted)) return std::nullopt;
    if (wanted < pens) return static_cast<std::uint8_t>(wanted);
    if (std::ranges::count(further_, wanted) == 0 && further_.size() < mostFurther) further_.push_back(wanted);
    const auto found = std::ranges::find(further_, wanted);
    if (found == further_.end()) return std::nullopt;
    return static_cast<std::uint8_t>(pens - 1 - (found - further_.begin()));
}

void Colors::paint(Grammar& grammar) const {
    Appearance& appearance = grammar.appearance;
    if (colors_.empty() || colors_.begin()->first >= pens) {
        // A model that starts at the bottom of its colour map has a few separate colours there, and no ramp.
        constexpr int firstRampPen = 16;
        chooseTextbookPalettes(grammar,
                               {.distinctPens = std::exchange(grammar.turtle.startPen, 0) < firstRampPen});
    } else {
        constexpr Color plainMaterial = Color::fromHex(0xcccccc);
        for (std::size_t pen = 0; pen < pens; ++pen) {
            const auto found = colors_.find(pen);
            paintPen(appearance, static_cast<int>(pen), found != colors_.end() ? found->second : plainMaterial);
        }
    }
    for (std::size_t rank = 0; rank < further_.size(); ++rank) {
        appearance.fills[pens - 1 - rank] = colors_.at(further_[rank]);
        appearance.namesColors = true;
    }
    // Black is cpfg's own, and no choice of the model's.
    constexpr int lightestBlack = 16;
    if (background_ && std::max({background_->red, background_->green, background_->blue}) > lightestBlack)
        appearance.background = background_;
}

}  // namespace linden::cpfg
