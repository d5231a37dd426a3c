#pragma once

#include <span>
#include <vector>

#include "turtle/modeller/tube.h"

namespace linden {

/// Joins two or more sections with facets. The contour passes from that of the first to that of the last.
/// `normals` are those round the end of the sweep before, if there was one, and become those round this one's.
void sweep(std::span<const CrossSection> sections, std::vector<glm::dvec3>& normals, const ShapeSink& sink);

}  // namespace linden
