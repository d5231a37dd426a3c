#pragma once

#include <algorithm>
#include <glm/glm.hpp>
#include <limits>

namespace linden {

/// An axis-aligned box in doubles, which starts out empty.
struct Extent {
    glm::dvec3 low{std::numeric_limits<double>::infinity()};
    glm::dvec3 high{-std::numeric_limits<double>::infinity()};

    static Extent around(const glm::dvec3& center, double radius = 0) {
        return {center - radius, center + radius};
    }
    void add(const Extent& other) {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
    }
    bool empty() const { return low.x > high.x; }
    glm::dvec3 sides() const { return high - low; }
    glm::dvec3 middle() const { return (low + high) / 2.0; }

    double distanceTo(const glm::dvec3& point) const {
        return glm::length(glm::max(glm::max(low - point, point - high), 0.0));
    }

    /// Whether a line passes within `margin` along each axis: the slab test.
    bool meets(const glm::dvec3& from, const glm::dvec3& to, double margin) const {
        for (int axis = 0; axis < 3; ++axis) {
            if (std::max(from[axis], to[axis]) < low[axis] - margin ||
                std::min(from[axis], to[axis]) > high[axis] + margin)
                return false;
        }
        double enters = 0;
        double leaves = 1;
        for (int axis = 0; axis < 3; ++axis) {
            const double run = to[axis] - from[axis];
            if (run == 0) continue;
            const double atLow = (low[axis] - margin - from[axis]) / run;
            const double atHigh = (high[axis] + margin - from[axis]) / run;
            enters = std::max(enters, std::min(atLow, atHigh));
            leaves = std::min(leaves, std::max(atLow, atHigh));
        }
        return enters <= leaves;
    }
};

}  // namespace linden
