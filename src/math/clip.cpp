#include "math/clip.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/geometric.hpp>
#include <span>

namespace linden {
namespace {

/// One side of a box.
struct Fence {
    int axis;
    double at;
    double inward;

    double inside(const glm::dvec3& point) const { return (point[axis] - at) * inward; }

    /// Measured from the nearer end, which keeps the most digits.
    glm::dvec3 crossing(glm::dvec3 a, glm::dvec3 b) const {
        if (std::abs(inside(a)) > std::abs(inside(b))) std::swap(a, b);
        glm::dvec3 point = a + (b - a) * (inside(a) / (inside(a) - inside(b)));
        point[axis] = at;
        return point;
    }
};

std::array<Fence, 4> fencesOf(const Rectangle& box) {
    return {{{0, box.low.x, 1}, {0, box.high.x, -1}, {1, box.low.y, 1}, {1, box.high.y, -1}}};
}

std::array<Fence, 2> fencesInDepth(double low, double high) {
    return {{{2, low, 1}, {2, high, -1}}};
}

bool clipLineTo(std::span<const Fence> fences, Shape& line, double& fromWidth, double& toWidth) {
    for (const Fence& fence : fences) {
        const double from = fence.inside(line.from);
        const double to = fence.inside(line.to);
        if (from < 0 && to < 0) return false;
        if (from >= 0 && to >= 0) continue;
        (from < 0 ? line.from : line.to) = fence.crossing(line.from, line.to);
        (from < 0 ? fromWidth : toWidth) = std::lerp(fromWidth, toWidth, from / (from - to));
    }
    return true;
}

// Sutherland and Hodgman's method.
void clipPolygonTo(std::span<const Fence> fences, std::vector<glm::dvec3>& corners) {
    std::vector<glm::dvec3> kept;
    for (const Fence& fence : fences) {
        if (std::ranges::all_of(corners, [&](const glm::dvec3& corner) { return fence.inside(corner) >= 0; }))
            continue;
        kept.clear();
        for (std::size_t index = 0; index < corners.size(); ++index) {
            const glm::dvec3& here = corners[index];
            const glm::dvec3& next = corners[(index + 1) % corners.size()];
            if (fence.inside(here) >= 0) kept.push_back(here);
            if ((fence.inside(here) >= 0) != (fence.inside(next) >= 0))
                kept.push_back(fence.crossing(here, next));
        }
        corners.swap(kept);
    }
}

}  // namespace

bool clipLine(Shape& line, double& fromWidth, double& toWidth, const Rectangle& rectangle) {
    return (rectangle.holds(line.from) && rectangle.holds(line.to)) ||
           clipLineTo(fencesOf(rectangle), line, fromWidth, toWidth);
}

bool clipLineInDepth(Shape& line, double& fromWidth, double& toWidth, double low, double high) {
    return clipLineTo(fencesInDepth(low, high), line, fromWidth, toWidth);
}

bool clipLine(Shape& line, const Rectangle& rectangle) {
    double noWidth = 0;
    return clipLine(line, noWidth, noWidth, rectangle);
}

bool clipLineInDepth(Shape& line, double low, double high) {
    double noWidth = 0;
    return clipLineInDepth(line, noWidth, noWidth, low, high);
}

bool limitDot(Shape& dot, const Rectangle& rectangle) {
    constexpr double largest = 2e5;
    if (dot.diameter <= largest) return false;
    const glm::dvec3 middle((rectangle.low + rectangle.high) * 0.5, dot.from.z);
    const double distance = glm::distance(middle, dot.from);
    const double closer = std::max(0.0, distance - (dot.diameter - largest) / 2);
    dot.from = dot.to = middle + (dot.from - middle) * (closer > 0 ? closer / distance : 0);
    dot.diameter = largest;
    return true;
}

void clipPolygon(std::vector<glm::dvec3>& corners, const Rectangle& rectangle) {
    clipPolygonTo(fencesOf(rectangle), corners);
}

void clipPolygonInDepth(std::vector<glm::dvec3>& corners, double low, double high) {
    clipPolygonTo(fencesInDepth(low, high), corners);
}

}  // namespace linden
