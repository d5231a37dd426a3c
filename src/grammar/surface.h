#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <glm/vec3.hpp>
#include <optional>
#include <vector>

namespace linden {

/// The control points of a bicubic Bezier patch, row by row.
using BezierPatch = std::array<glm::dvec3, 16>;

/// A curved sheet, such as a leaf. Its x, y and z run along the turtle's heading, left and up, in steps.
struct Surface {
    struct Vertex {
        glm::dvec3 position;
        /// Of length 1, or 0 where the sheet has no area.
        glm::dvec3 normal;
    };
    struct Triangle {
        std::array<std::uint32_t, 3> corners;
        /// In place of the turtle's.
        std::optional<std::uint8_t> pen;
    };

    std::vector<Vertex> vertices;
    std::vector<Triangle> triangles;
    /// Where it leaves the turtle.
    glm::dvec3 end{0};

    /// Cuts the image of the unit square into so many rows and columns of two triangles each. Those with no
    /// area are left out.
    void addSheet(const std::function<glm::dvec3(double down, double across)>& pointAt, int rows, int columns,
                  std::optional<std::uint8_t> pen = {});
    void addPatch(const BezierPatch& patch, int rows, int columns, std::optional<std::uint8_t> pen = {});
};

}  // namespace linden
