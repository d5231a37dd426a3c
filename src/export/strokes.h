#pragma once

#include <glm/vec3.hpp>
#include <optional>

#include "scene/scene.h"

/// What vector and mesh files both do to strokes.
namespace linden {

/// The point at `fraction` of the way along a line, or along the visible sweep of an arc.
glm::dvec3 pointAlongStroke(Shape stroke, double fraction);

/// Drops the turns of an arc that only go over it again.
double visibleSweep(double sweep);

/// Passes shapes on, making one line of those that carry straight on with the same look.
class StraightRuns {
public:
    explicit StraightRuns(StyledShapeSink sink) : sink_(std::move(sink)) {}

    void add(const StyledShape& styled);
    /// Call it after the last shape.
    void flush();

private:
    StyledShapeSink sink_;
    std::optional<StyledShape> run_;
};

}  // namespace linden
