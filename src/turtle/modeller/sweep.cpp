#include "turtle/modeller/sweep.h"

#include <numbers>

#include "turtle/facets.h"

namespace linden {
namespace {

constexpr int sidesOfCircle = 16;
constexpr int mostSidesOfCircle = 32;

int sidesOf(const TubeSettings& settings) {
    if (settings.contour != nullptr) return settings.sides > 0 ? settings.sides : settings.contour->sides;
    return settings.sides < 3 ? sidesOfCircle : std::min(settings.sides, mostSidesOfCircle);
}

glm::dvec2 pointOn(const Contour* contour, double share) {
    // A circle starts where a closed contour does, and runs the same way.
    if (contour == nullptr)
        return {-std::sin(2 * std::numbers::pi * share), -std::cos(2 * std::numbers::pi * share)};
    share = contour->closed ? share - std::floor(share) : std::clamp(share, 0.0, 1.0);
    const double place = share * static_cast<double>(contour->points.size() - 1);
    const std::size_t before = std::min(static_cast<std::size_t>(place), contour->points.size() - 2);
    return glm::mix(contour->points[before], contour->points[before + 1], place - static_cast<double>(before));
}

glm::dvec3 unitOrZero(const glm::dvec3& vector) {
    const double length = glm::length(vector);
    return length > 0 && std::isfinite(length) ? vector / length : glm::dvec3(0);
}

}  // namespace

void sweep(std::span<const CrossSection> sections, std::vector<glm::dvec3>& normals, const ShapeSink& sink) {
    const TubeSettings& start = sections.front().settings;
    const TubeSettings& end = sections.back().settings;
    const auto sides = static_cast<std::size_t>(sidesOf(end));
    const std::size_t around = sides + 1;
    const std::size_t strips = sections.size() - 1;
    const auto spokeAt = [&](std::size_t ring, double side) {
        const double share = side / static_cast<double>(sides);
        const glm::dvec2 point = glm::mix(pointOn(start.contour, share), pointOn(end.contour, share),
                                          static_cast<double>(ring) / static_cast<double>(strips));
        return sections[ring].rotation * glm::dvec3(0, point);
    };
    std::vector<Surface::Vertex> grid;
    for (std::size_t ring = 0; ring <= strips; ++ring) {
        for (std::size_t side = 0; side < around; ++side) {
            const auto at = static_cast<double>(side);
            // For now its normal holds the way round the contour.
            grid.push_back({sections[ring].position + spokeAt(ring, at) * (sections[ring].width() / 2),
                            spokeAt(ring, at + 0.5) - spokeAt(ring, at - 0.5)});
        }
    }
    for (std::size_t index = 0; index < grid.size(); ++index) {
        const glm::dvec3 along = grid[index + around < grid.size() ? index + around : index].position -
                                 grid[index >= around ? index - around : index].position;
        grid[index].normal = index < around && normals.size() == around
                                 ? normals[index]
                                 : unitOrZero(glm::cross(grid[index].normal, along));
    }
    const auto emit = [&](std::size_t a, std::size_t b, std::size_t c, const Pen& pen) {
        const std::array corners{grid[a].position, grid[b].position, grid[c].position};
        if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0])
            emitFacet(corners, {grid[a].normal, grid[b].normal, grid[c].normal}, pen, sink);
    };
    for (std::size_t ring = 0; ring < strips; ++ring) {
        for (std::size_t index = ring * around; index < ring * around + sides; ++index) {
            emit(index, index + 1, index + around + 1, sections[ring].pen);
            emit(index, index + around + 1, index + around, sections[ring].pen);
        }
    }
    normals.resize(around);
    for (std::size_t side = 0; side < around; ++side) normals[side] = grid[strips * around + side].normal;
}

}  // namespace linden
