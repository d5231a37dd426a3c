#pragma once

#include <glm/gtc/quaternion.hpp>
#include <optional>

#include "turtle/turtle.h"

namespace linden {

struct TracedPose {
    glm::dvec3 position{0};
    double step = 1;
    /// In 3D: from the turtle's heading, left and up to x, y and z.
    glm::dquat rotation{1, 0, 0, 0};
    std::optional<glm::dvec2> rememberedPlace;
};

using TracedState = TurtleState<TracedPose>;

TracedState startState(const CommandTable& table);

/// Where a turtle at `base` ends after a stretch that takes a default-constructed state to `relative`.
/// The table must be composable.
TracedState compose(const CommandTable& table, const TracedState& base, const TracedState& relative);

/// The heading that a composable system draws along.
Angle steeringHeading(const CommandTable& table, const Bearing& bearing);

/// The pose's own in 3D, and otherwise that of the heading.
glm::dquat rotationOf(const CommandTable& table, const TracedState& state);
glm::dquat levelled(const glm::dquat& rotation);
glm::dquat aimedAlong(const glm::dvec3& direction, const glm::dquat& rotation);
glm::dquat bentBy(const Tropism& tropism, const glm::dquat& rotation);

inline glm::dvec3 headingOf(const glm::dquat& q) {
    return {q.w * q.w + q.x * q.x - q.y * q.y - q.z * q.z, 2 * (q.x * q.y + q.w * q.z),
            2 * (q.x * q.z - q.w * q.y)};
}

/// `half` is the cosine and sine of half of the angle.
[[gnu::always_inline]] inline glm::dquat rotatedAbout(Axis axis, glm::dvec2 half, const glm::dquat& q) {
    // The product with the axis's unit quaternion only swaps parts.
    const auto mixed = [&](double w, double x, double y, double z) {
        return glm::dquat(q.w * half.x + w * half.y, q.x * half.x + x * half.y, q.y * half.x + y * half.y,
                          q.z * half.x + z * half.y);
    };
    if (axis == Axis::up) return mixed(-q.z, q.y, -q.x, q.w);
    return axis == Axis::left ? mixed(-q.y, -q.z, q.w, q.x) : mixed(-q.x, q.w, q.z, -q.y);
}

}  // namespace linden
