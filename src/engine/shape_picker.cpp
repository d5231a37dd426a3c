#include "engine/shape_picker.h"

#include <algorithm>

#include "math/geometry.h"
#include "scene/trace.h"

namespace linden {
namespace {

/// In a figure that piles up, the best so far must do. This is a few hundredths of a second.
constexpr std::size_t mostPickVisits = 300'000;
/// In pixels: a pointer this near to ink is on it.
constexpr double touching = 0.5;

/// The point of a line that is nearest to the origin on the screen.
glm::dvec3 nearestOnLine(const glm::dvec3& from, const glm::dvec3& to) {
    const glm::dvec2 run(to - from);
    const double squared = glm::dot(run, run);
    return glm::mix(from, to,
                    squared > 0 ? std::clamp(-glm::dot(glm::dvec2(from), run) / squared, 0.0, 1.0) : 0.0);
}

glm::dvec3 nearerOf(const glm::dvec3& a, const glm::dvec3& b) {
    return glm::length(glm::dvec2(a)) <= glm::length(glm::dvec2(b)) ? a : b;
}

glm::dvec3 nearestOnPolygon(std::span<const glm::dvec3> corners) {
    glm::dvec3 nearest = corners.front();
    for (std::size_t index = 0; index < corners.size(); ++index)
        nearest = nearerOf(nearest, nearestOnLine(corners[index], corners[(index + 1) % corners.size()]));
    return polygonHolds(corners, {0, 0}) ? glm::dvec3(0, 0, nearest.z) : nearest;
}

glm::dvec3 nearestOn(const Shape& shape) {
    if (shape.kind == ShapeKind::polygon) return nearestOnPolygon(shape.corners);
    if (shape.kind != ShapeKind::arc) return nearestOnLine(shape.from, shape.to);
    const glm::dvec3 outward(-shape.center.x, -shape.center.y, 0);
    if (glm::length(outward) == 0 || !arcFaces(shape, glm::normalize(outward)))
        return nearerOf(shape.from, shape.to);
    return shape.center + glm::normalize(outward) * arcRadius(shape);
}

}  // namespace

ShapePicker::ShapePicker(double radius, bool spatial, double trace, double greatestZ)
    : spatial_(spatial), trace_(traceLimit(trace)), greatestZ_(greatestZ), gap_(radius) {}

bool ShapePicker::beats(double gap, double z) const {
    gap = std::max(0.0, gap - touching);
    return gap < gap_ || (spatial_ && gap == 0 && z > z_);
}

bool ShapePicker::mayImprove(const Piece& piece, double widest) {
    if (++visits_ > mostPickVisits || piece.path.from >= trace_) return false;
    if (piece.vast()) return beats(0, std::numeric_limits<double>::infinity());
    const Ball ball = piece.ball();
    const double reach = ball.radius + widest / 2;
    return ball.center.z - reach <= greatestZ_ &&
           beats(glm::length(glm::dvec2(ball.center)) - reach, ball.center.z + reach);
}

bool ShapePicker::offer(const StyledShape& styled, PathShare path) {
    const glm::dvec3 nearest = nearestOn(styled.shape);
    const double radius = styled.shape.kind == ShapeKind::polygon ? 0 : styled.toWidth / 2;
    const double gap = glm::length(glm::dvec2(nearest)) - radius;
    if (path.from >= trace_ || nearest.z - radius > greatestZ_ || !beats(gap, nearest.z + radius)) return false;
    gap_ = std::max(0.0, gap - touching);
    z_ = nearest.z + radius;
    return true;
}

}  // namespace linden
