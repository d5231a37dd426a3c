#pragma once

#include <glm/vec3.hpp>
#include <span>
#include <vector>

namespace linden {

/// The unit normal of a roughly flat polygon; +z if it has no area.
glm::dvec3 polygonNormal(std::span<const glm::dvec3> corners);

/// Three points for each triangle. The polygon may be concave or cross itself, and fills by the nonzero rule.
/// Needs no OpenGL context.
std::vector<glm::dvec3> triangulate(std::span<const glm::dvec3> corners);

}  // namespace linden
