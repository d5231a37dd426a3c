#pragma once

#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>

#include "math/shape.h"

/// Measures of shapes. Arcs lie in planes of constant z.
namespace linden {

inline glm::dvec3 axisVector(int axis) {
    glm::dvec3 vector(0);
    vector[axis] = 1;
    return vector;
}

inline double arcRadius(const Shape& arc) {
    return std::hypot(arc.from.x - arc.center.x, arc.from.y - arc.center.y);
}

inline glm::dvec3 pointOnArc(const Shape& arc, double fraction) {
    const double angle = glm::radians(arc.sweep) * fraction;
    const glm::dvec3 spoke = arc.from - arc.center;
    return arc.center + spoke * std::cos(angle) + glm::dvec3(-spoke.y, spoke.x, 0) * std::sin(angle);
}

/// Of a line or an arc.
inline glm::dvec3 pointAlong(const Shape& stroke, double fraction) {
    return stroke.kind == ShapeKind::arc ? pointOnArc(stroke, fraction)
                                         : glm::mix(stroke.from, stroke.to, fraction);
}

/// Of a line or an arc; 0 for other shapes.
inline double strokeLength(const Shape& shape) {
    if (shape.kind == ShapeKind::arc) return arcRadius(shape) * std::abs(glm::radians(shape.sweep));
    return shape.kind == ShapeKind::line ? glm::distance(shape.from, shape.to) : 0;
}

/// Whether the arc passes the given direction from its centre.
bool arcFaces(const Shape& arc, const glm::dvec3& direction);

/// The greatest projection of any point of the shape on a unit vector. A dot counts as its centre.
double supportOf(const Shape& shape, const glm::dvec3& direction);

/// The unit normal of a roughly flat polygon; +z if it has no area.
glm::dvec3 polygonNormal(std::span<const glm::dvec3> corners);

/// By the non-zero winding rule, with depth left out.
bool polygonHolds(std::span<const glm::dvec3> corners, glm::dvec2 point);

struct Ball {
    glm::dvec3 center{0};
    double radius = 0;
};

/// Holds the shape, with a dot's diameter but not the line width.
Ball ballAround(const Shape& shape);

/// Nearly the smallest ball that holds the given ones, of which there is at least one.
Ball ballAround(std::span<const Ball> balls);

}  // namespace linden
