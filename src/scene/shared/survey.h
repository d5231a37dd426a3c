#pragma once

#include "scene/scene.h"
#include "scene/shared/graph.h"

/// Questions about a whole graph.
namespace linden {

Counts countShapes(const Graph& graph);

/// The thinnest and the widest line, where the turtle starts with `startWidth`.
std::pair<double, double> widthRange(const Graph& graph, double startWidth);

/// The greatest projection of the figure on a unit vector, within `tolerance` of the figure's radius. After
/// `mostVisits` nodes it settles for the best point found.
Wide farthestReach(const Graph& graph, const glm::dvec3& direction, double tolerance, std::size_t mostVisits);

}  // namespace linden
