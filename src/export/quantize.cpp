#include "export/quantize.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include "scene/channels.h"

namespace linden {
namespace {

/// Pixels whose channels agree in their top six bits share a cell.
constexpr std::size_t colorCellCount = std::size_t{1} << 18;

/// See IndexedPixels::colors.
constexpr std::size_t mostFigureColors = 254;

std::uint32_t colorCellOf(Color color) {
    return (color.red >> 2) << 12 | (color.green >> 2) << 6 | color.blue >> 2;
}

struct ColorCell {
    std::uint32_t key = 0;
    double count = 0;
    glm::dvec3 sum{0};

    glm::dvec3 mean() const { return sum / count; }
};

/// Cells that will share a palette entry.
struct ColorCluster {
    std::span<ColorCell> cells;
    glm::dvec3 mean{0};
    /// The squared distance of all its pixels from the mean, in the channel where that is greatest.
    double error = 0;
    int channel = 0;
};

ColorCluster clusterOf(std::span<ColorCell> cells) {
    ColorCell total;
    for (const ColorCell& cell : cells) {
        total.count += cell.count;
        total.sum += cell.sum;
    }
    ColorCluster cluster{cells, total.mean()};
    glm::dvec3 spread{0};
    for (const ColorCell& cell : cells) {
        const glm::dvec3 offset = cell.mean() - cluster.mean;
        spread += offset * offset * cell.count;
    }
    for (int channel = 1; channel < 3; ++channel) {
        if (spread[channel] > spread[cluster.channel]) cluster.channel = channel;
    }
    cluster.error = spread[cluster.channel];
    return cluster;
}

/// Cuts the worst cluster at its mean, again and again: a variant of Heckbert's median cut.
std::vector<ColorCluster> clusterCells(std::span<ColorCell> cells, std::size_t wanted) {
    std::vector<ColorCluster> clusters;
    if (!cells.empty()) clusters.push_back(clusterOf(cells));
    while (clusters.size() < std::min(wanted, cells.size())) {
        ColorCluster& worst = *std::max_element(clusters.begin(), clusters.end(),
                                                [](const auto& a, const auto& b) { return a.error < b.error; });
        const std::span<ColorCell> both = worst.cells;
        const auto cut = std::partition(both.begin(), both.end(), [&](const ColorCell& cell) {
            return cell.mean()[worst.channel] < worst.mean[worst.channel];
        });
        if (cut == both.begin() || cut == both.end()) break;
        worst = clusterOf({both.begin(), cut});
        clusters.push_back(clusterOf({cut, both.end()}));
    }
    return clusters;
}

std::uint8_t nearestCluster(std::span<const ColorCluster> clusters, const glm::dvec3& color) {
    std::size_t nearest = 0;
    double least = 1e9;
    for (std::size_t index = 0; index < clusters.size(); ++index) {
        const glm::dvec3 offset = clusters[index].mean - color;
        if (glm::dot(offset, offset) >= least) continue;
        least = glm::dot(offset, offset);
        nearest = index;
    }
    return nearest;
}

}  // namespace

IndexedPixels quantize(std::span<const Color> pixels, Color background) {
    const auto isBackground = [&](Color pixel) { return pixel.alpha < 128 || pixel == background; };
    std::vector<ColorCell> cells;
    std::vector<std::uint32_t> cellNumbers(colorCellCount);  // from 1; 0 where there is none yet
    for (const Color pixel : pixels) {
        if (isBackground(pixel)) continue;
        std::uint32_t& number = cellNumbers[colorCellOf(pixel)];
        if (number == 0) {
            cells.push_back({colorCellOf(pixel)});
            number = cells.size();
        }
        cells[number - 1].count += 1;
        cells[number - 1].sum += channelsOf(pixel);
    }

    const std::vector<ColorCluster> clusters = clusterCells(cells, mostFigureColors);
    IndexedPixels indexed{{background}, std::vector<std::uint8_t>(pixels.size())};
    for (const ColorCluster& cluster : clusters) {
        const glm::vec<3, std::uint8_t> rgb = glm::round(cluster.mean);
        indexed.colors.push_back({rgb.r, rgb.g, rgb.b});
    }
    std::vector<std::uint8_t> indexOfCell(colorCellCount);
    for (const ColorCell& cell : cells) indexOfCell[cell.key] = 1 + nearestCluster(clusters, cell.mean());
    std::transform(pixels.begin(), pixels.end(), indexed.indices.begin(),
                   [&](Color pixel) { return isBackground(pixel) ? 0 : indexOfCell[colorCellOf(pixel)]; });
    return indexed;
}

}  // namespace linden
