#include "turtle/traced_state.h"

namespace linden {

TracedState startState(const CommandTable& table) {
    TracedState state{startBearing(table), Pen::atStart(table.setup), {}};
    if (table.setup.modelling) state.pose.step = table.setup.modelling->startScale;
    if (table.spatial()) {
        state.pose.rotation = glm::angleAxis(glm::radians(table.setup.startHeading), glm::dvec3(0, 0, 1));
    }
    return state;
}

Angle steeringHeading(const CommandTable& table, const Bearing& bearing) {
    return bearing.heading(table.has(feature::freeHeading) ? Heading::free : Heading::main);
}

TracedState compose(const CommandTable& table, const TracedState& base, const TracedState& relative) {
    TracedState result = base;
    glm::dvec3 offset = relative.pose.position * base.pose.step;
    if (table.spatial()) {
        offset = base.pose.rotation * offset;
        result.pose.rotation = glm::normalize(base.pose.rotation * relative.pose.rotation);
    } else {
        const glm::dvec2 ahead = table.circle.direction(steeringHeading(table, base.bearing));
        const double left = base.bearing.mirrored ? -offset.y : offset.y;
        offset = {ahead.x * offset.x - ahead.y * left, ahead.y * offset.x + ahead.x * left, 0};
    }
    result.pose.position += offset;
    result.pose.step *= relative.pose.step;
    result.bearing.turnAs({}, relative.bearing, base.bearing.mirrored, table.circle);
    result.pen = base.pen.then(relative.pen, table.setup.pens);
    return result;
}

glm::dquat rotationOf(const CommandTable& table, const TracedState& state) {
    if (table.spatial()) return state.pose.rotation;
    const double degrees = table.circle.degrees(steeringHeading(table, state.bearing));
    return glm::angleAxis(glm::radians(degrees), glm::dvec3(0, 0, 1));
}

glm::dquat levelled(const glm::dquat& rotation) {
    const glm::dvec3 heading = glm::normalize(rotation * glm::dvec3(1, 0, 0));
    const glm::dvec3 across = glm::cross(glm::dvec3(0, 1, 0), heading);
    if (glm::length(across) < 1e-9) return rotation;
    const glm::dvec3 left = glm::normalize(across);
    return glm::normalize(glm::quat_cast(glm::dmat3(heading, left, glm::cross(heading, left))));
}

glm::dquat aimedAlong(const glm::dvec3& direction, const glm::dquat& rotation) {
    const double length = glm::length(direction);
    if (!(length > 0 && std::isfinite(length))) return rotation;
    return glm::normalize(glm::dquat(rotation * glm::dvec3(1, 0, 0), direction / length) * rotation);
}

glm::dquat bentBy(const Tropism& tropism, const glm::dquat& rotation) {
    const glm::dvec3 torque = glm::cross(rotation * glm::dvec3(1, 0, 0), tropism.direction);
    const double strength = glm::length(torque);
    if (strength < 1e-12) return rotation;
    return glm::normalize(glm::angleAxis(tropism.elasticity * strength, torque / strength) * rotation);
}

}  // namespace linden
