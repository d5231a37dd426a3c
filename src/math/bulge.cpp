#include "math/bulge.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <optional>

namespace linden {
namespace {

constexpr int tiltBits = 5;
constexpr int greatestTilt = 15;
constexpr int mostHalvings = 3;

/// Along its first side, across it, and its normal. Nothing if it has no area.
std::optional<glm::dmat3> axesOf(std::span<const glm::dvec3, 3> corners) {
    const glm::dvec3 along = glm::normalize(corners[1] - corners[0]);
    const glm::dvec3 normal = glm::normalize(glm::cross(along, corners[2] - corners[0]));
    if (!std::isfinite(normal.x + normal.y + normal.z)) return std::nullopt;
    return glm::dmat3(along, glm::cross(normal, along), normal);
}

}  // namespace

Bulge bulgeOf(std::span<const glm::dvec3, 3> corners, const FacetNormals& normals) {
    const std::optional<glm::dmat3> axes = axesOf(corners);
    if (!axes) return Bulge::flat;
    std::array<double, 6> tilts{};
    double greatest = 0;
    for (std::size_t index = 0; index < tilts.size(); ++index) {
        const glm::dvec3 own = normals[index / 2] * *axes;
        tilts[index] = (own.z < 0 ? -own : own)[static_cast<int>(index % 2)];
        greatest = std::max(greatest, std::abs(tilts[index]));
    }
    int halvings = 0;
    while (halvings < mostHalvings && std::ldexp(greatest, halvings + 1) <= 1) ++halvings;
    // Even a level facet has these bits set, and so is told from a polygon.
    auto bits = static_cast<std::uint32_t>(halvings);
    for (const double tilt : tilts) {
        const auto steps = static_cast<std::uint32_t>(std::lround(std::ldexp(tilt, halvings) * greatestTilt) +
                                                      greatestTilt + 1);
        bits = bits << tiltBits | steps;
    }
    return Bulge{bits};
}

FacetNormals normalsOf(std::span<const glm::dvec3, 3> corners, Bulge bulge) {
    const glm::dmat3 axes = axesOf(corners).value_or(glm::dmat3(1));
    FacetNormals normals{axes[2], axes[2], axes[2]};
    if (bulge == Bulge::flat) return normals;
    const auto bits = static_cast<std::uint32_t>(bulge);
    const auto tiltAt = [&](std::size_t index) {
        const auto steps = static_cast<int>(bits >> (tiltBits * (5 - index)) & ((1U << tiltBits) - 1));
        return std::ldexp(1.0 * (steps - greatestTilt - 1) / greatestTilt,
                          -static_cast<int>(bits >> 6 * tiltBits));
    };
    for (std::size_t corner = 0; corner < normals.size(); ++corner) {
        const double along = tiltAt(2 * corner);
        const double across = tiltAt(2 * corner + 1);
        normals[corner] = glm::normalize(
            axes * glm::dvec3(along, across, std::sqrt(std::max(0.0, 1 - along * along - across * across))));
    }
    return normals;
}

}  // namespace linden
