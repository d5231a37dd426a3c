#include "export/plot/pens.h"

#include <algorithm>
#include <bit>
#include <map>

#include "scene/channels.h"

namespace linden {
namespace {

/// Of luma, from 0 to 255.
constexpr double palestInk = 105;
/// A pale colour whose channels differ by less is white or grey, which stood for plain ink on a dark screen.
constexpr double leastChroma = 24;
/// A pale colour loses this share of its white before it is darkened, or pink would turn grey.
constexpr double whiteRemoved = 0.6;
constexpr Color blackInk = Color::fromHex(0x000000);

struct ColorGroup {
    glm::dvec3 mean;
    double weight;
    std::vector<std::uint32_t> colors;
};

Color colorOfChannels(const glm::dvec3& rgb) {
    const auto channel = [](double value) { return static_cast<std::uint8_t>(std::lround(value)); };
    return {channel(rgb.r), channel(rgb.g), channel(rgb.b)};
}

Color inkFor(Color color) {
    glm::dvec3 rgb = channelsOf(color);
    if (lumaOf(rgb) <= palestInk) return color;
    const auto [white, strongest] = std::minmax({rgb.r, rgb.g, rgb.b});
    if (strongest - white < leastChroma) return blackInk;
    rgb = glm::mix(rgb, (rgb - white) * strongest / (strongest - white), whiteRemoved);
    return colorOfChannels(rgb * std::min(1.0, palestInk / lumaOf(rgb)));
}

/// Ward's method: the two whose merging adds the least squared error, by length of stroke.
void mergeNearestColors(std::vector<ColorGroup>& groups) {
    std::pair<std::size_t, std::size_t> best{0, 1};
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t a = 0; a < groups.size(); ++a) {
        for (std::size_t b = a + 1; b < groups.size(); ++b) {
            const glm::dvec3 apart = groups[a].mean - groups[b].mean;
            const double error = glm::dot(apart, apart) * groups[a].weight * groups[b].weight /
                                 (groups[a].weight + groups[b].weight);
            if (error >= least) continue;
            least = error;
            best = {a, b};
        }
    }
    ColorGroup& kept = groups[best.first];
    const ColorGroup& other = groups[best.second];
    kept.weight += other.weight;
    kept.mean = glm::mix(kept.mean, other.mean, other.weight / kept.weight);
    kept.colors.insert(kept.colors.end(), other.colors.begin(), other.colors.end());
    groups.erase(groups.begin() + static_cast<std::ptrdiff_t>(best.second));
}

}  // namespace

std::vector<PenLoad> sortIntoPens(std::span<const PenStroke> strokes, PenLimit limit) {
    // Between two orders colours blend, and so are without number. Dropping low bits bounds the work of
    // merging.
    constexpr std::size_t mostColors = 1024;
    std::map<std::uint32_t, double> lengths;
    std::uint8_t bits = 0xff;
    const auto keyOf = [&](Color color) {
        return std::bit_cast<std::uint32_t>(inkFor(color)) & (bits * 0x01010101U);
    };
    for (;; bits <<= 1) {
        lengths.clear();
        for (const PenStroke& stroke : strokes) lengths[keyOf(stroke.color)] += stroke.length() + penWidth;
        if (lengths.size() <= mostColors) break;
    }
    std::vector<ColorGroup> groups;
    groups.reserve(lengths.size());
    for (const auto& [key, length] : lengths)
        groups.push_back({channelsOf(std::bit_cast<Color>(key)), length, {key}});
    const std::size_t mostPens = groups.size() <= limit.colors ? limit.colors : limit.merged;
    while (groups.size() > mostPens) mergeNearestColors(groups);
    std::ranges::stable_sort(groups, std::greater(),
                             [](const ColorGroup& group) { return lumaOf(group.mean); });

    std::vector<PenLoad> pens;
    std::map<std::uint32_t, std::size_t> penOfColor;
    for (const ColorGroup& group : groups) {
        for (const std::uint32_t key : group.colors) penOfColor[key] = pens.size();
        pens.push_back({groups.size() == 1 && lengths.size() > 1 ? blackInk : colorOfChannels(group.mean)});
    }
    for (const PenStroke& stroke : strokes) pens[penOfColor[keyOf(stroke.color)]].strokes.push_back(stroke);
    return pens;
}

}  // namespace linden
