#pragma once

#include <array>
#include <cstdint>
#include <glm/vec3.hpp>
#include <span>

namespace linden {

/// How the normals at a triangle's corners tilt from its own, where it is a facet of a curved surface. The
/// tilts are along the triangle's first side and across it, so turning or scaling it leaves them as they are.
/// Each of the six has five bits, and the top two bits halve their range. shaders/bulge.glsl reads it too.
enum class Bulge : std::uint32_t { flat = 0 };

using FacetNormals = std::array<glm::dvec3, 3>;

/// The normals have length 1 or 0, and may point to either side.
Bulge bulgeOf(std::span<const glm::dvec3, 3> corners, const FacetNormals& normals);

/// On the side from which the corners run counter-clockwise. They must be in a right-handed space.
FacetNormals normalsOf(std::span<const glm::dvec3, 3> corners, Bulge bulge);

}  // namespace linden
