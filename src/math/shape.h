#pragma once

#include <cstdint>
#include <functional>
#include <glm/vec3.hpp>
#include <span>

#include "math/bulge.h"

namespace linden {

enum class ShapeKind : std::uint8_t { line, arc, dot, polygon };

/// One thing that the turtle drew, in full precision.
struct Shape {
    ShapeKind kind = ShapeKind::line;
    std::uint8_t pen = 0;
    /// Open branches around it.
    std::uint32_t depth = 0;
    /// A dot lies at `from`.
    glm::dvec3 from{0};
    glm::dvec3 to{0};
    /// Of an arc.
    glm::dvec3 center{0};
    /// Of an arc: degrees, counter-clockwise positive.
    double sweep = 0;
    /// Of a dot, in steps. If 0, the dot is `width` across.
    double diameter = 0;
    /// In the notation's own unit.
    double width = 1;
    /// The width of the stroke that this one grows from, for tapering stems; 0 if there is none.
    double widthBefore = 1;
    /// Of a polygon. Valid only during the call that receives the shape.
    std::span<const glm::dvec3> corners;
    /// A polygon that has one is a *facet*. It means nothing unless there are three corners.
    Bulge bulge = Bulge::flat;

    bool isStroke() const { return kind == ShapeKind::line || kind == ShapeKind::arc; }
    bool isFacet() const { return bulge != Bulge::flat && corners.size() == 3; }
};

using ShapeSink = std::function<void(const Shape&)>;

}  // namespace linden
