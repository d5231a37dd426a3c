#pragma once

#include <limits>
#include <optional>

#include "scene/scene.h"

/// A traced figure shows only the first share of its shapes.
namespace linden {

/// Where a traced figure has got to, in pixels from the picture's top left.
struct TurtleMarker {
    glm::vec2 position{0};
    glm::vec2 direction{1, 0};
};

/// The place along the path where drawing stops. A whole figure has none, or rounding might cut off its end.
inline double traceLimit(double trace) {
    return trace < 1 ? trace : std::numeric_limits<double>::infinity();
}

/// The first `share` of a line or an arc. Other shapes stay whole.
Shape firstPartOf(Shape shape, double share);

/// Nothing if the figure is whole, or the turtle is far out of view.
std::optional<TurtleMarker> turtleMarker(const Scene& scene, const View& view, Size size, const Style& style,
                                         const Job& job);

}  // namespace linden
