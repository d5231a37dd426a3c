#include "turtle/facets.h"

namespace linden {

void emitSurface(const Surface& surface, const glm::dvec3& stretch, const glm::dquat& rotation,
                 const glm::dvec3& position, const Pen& pen, const ShapeSink& sink) {
    const glm::dmat3 turn = glm::mat3_cast(rotation);
    // A normal stretches by the inverse, which is this but for a factor.
    const glm::dvec3 cofactors(stretch.y * stretch.z, stretch.z * stretch.x, stretch.x * stretch.y);
    thread_local std::vector<Surface::Vertex> placed;
    placed.clear();
    for (const Surface::Vertex& vertex : surface.vertices) {
        const glm::dvec3 normal = turn * (vertex.normal * cofactors);
        const double length = glm::length(normal);
        placed.push_back({position + turn * (vertex.position * stretch),
                          length > 0 && std::isfinite(length) ? normal / length : glm::dvec3(0)});
    }
    for (const Surface::Triangle& triangle : surface.triangles) {
        const auto [a, b, c] = triangle.corners;
        emitFacet({placed[a].position, placed[b].position, placed[c].position},
                  {placed[a].normal, placed[b].normal, placed[c].normal}, penOf(triangle, pen), sink);
    }
}

}  // namespace linden
