#include "grammar/surface.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

namespace linden {
namespace {

using Weights = std::array<double, 4>;

Weights bernstein(double t) {
    const double u = 1 - t;
    return {u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t};
}

glm::dvec3 weighted(const BezierPatch& patch, const Weights& rows, const Weights& columns) {
    glm::dvec3 sum(0);
    for (std::size_t index = 0; index < patch.size(); ++index)
        sum += patch[index] * (rows[index / 4] * columns[index % 4]);
    return sum;
}

Surface::Vertex vertexAt(const std::function<glm::dvec3(double, double)>& pointAt, double down, double across) {
    // At the tip of a leaf a whole side is one point, which has no normal; just inside there is one.
    constexpr double margin = 1e-2;
    constexpr double nudge = margin / 10;
    const double s = std::clamp(down, margin, 1 - margin);
    const double t = std::clamp(across, margin, 1 - margin);
    const glm::dvec3 normal = glm::cross(pointAt(s + nudge, t) - pointAt(s - nudge, t),
                                         pointAt(s, t + nudge) - pointAt(s, t - nudge));
    const double length = glm::length(normal);
    return {pointAt(down, across), length > 0 && std::isfinite(length) ? normal / length : glm::dvec3(0)};
}

}  // namespace

void Surface::addPatch(const BezierPatch& patch, int rows, int columns, std::optional<std::uint8_t> pen) {
    addSheet([&](double down, double across) { return weighted(patch, bernstein(down), bernstein(across)); },
             rows, columns, pen);
}

void Surface::addSheet(const std::function<glm::dvec3(double, double)>& pointAt, int rows, int columns,
                       std::optional<std::uint8_t> pen) {
    const auto first = static_cast<std::uint32_t>(vertices.size());
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column)
            vertices.push_back(vertexAt(pointAt, 1.0 * row / rows, 1.0 * column / columns));
    }
    const auto add = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        constexpr double leastSine = 1e-9;
        const glm::dvec3 one = vertices[b].position - vertices[a].position;
        const glm::dvec3 other = vertices[c].position - vertices[a].position;
        if (glm::length(glm::cross(one, other)) >
            leastSine * std::max(glm::dot(one, one), glm::dot(other, other)))
            triangles.push_back({{a, b, c}, pen});
    };
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const std::uint32_t above = first + row * (columns + 1) + column;
            const std::uint32_t below = above + columns + 1;
            add(above, below, below + 1);
            add(above, below + 1, above + 1);
        }
    }
}

}  // namespace linden
