#pragma once

#include <glm/gtc/quaternion.hpp>

#include "grammar/surface.h"
#include "turtle/pen.h"

namespace linden {

inline void emitFacet(const std::array<glm::dvec3, 3>& corners, const FacetNormals& normals, const Pen& pen,
                      const ShapeSink& sink) {
    Shape facet{.kind = ShapeKind::polygon,
                .from = corners.front(),
                .to = corners.back(),
                .corners = corners,
                .bulge = bulgeOf(corners, normals)};
    pen.mark(facet);
    sink(facet);
}

inline Pen penOf(const Surface::Triangle& triangle, Pen pen) {
    if (triangle.pen) pen.color = {*triangle.pen, true};
    return pen;
}

/// Every triangle of a surface that is stretched along its own axes, turned, and moved.
void emitSurface(const Surface& surface, const glm::dvec3& stretch, const glm::dquat& rotation,
                 const glm::dvec3& position, const Pen& pen, const ShapeSink& sink);

}  // namespace linden
