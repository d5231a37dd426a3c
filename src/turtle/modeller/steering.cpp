#include "turtle/modeller/steering.h"

#include "turtle/traced_state.h"

namespace linden {
namespace {

constexpr double leastSine = 1e-9;

/// The roll that takes cpfg's up to a direction's side, as its sine and cosine times the sine of the
/// direction's angle to the heading.
glm::dvec2 rollToward(const glm::dvec3& direction, const glm::dquat& rotation) {
    const glm::dvec3 own = glm::conjugate(rotation) * direction;
    return {own.y, -own.z};
}

glm::dquat rolledBy(double radians, const glm::dquat& rotation) {
    return glm::normalize(rotation * glm::angleAxis(radians, glm::dvec3(1, 0, 0)));
}

}  // namespace

glm::dquat pulledBy(const Stimulus& stimulus, double elasticity, const glm::dquat& rotation) {
    const glm::dvec3 pull = stimulus.direction * elasticity;
    if (elasticity == 0 || !std::isfinite(glm::length(pull))) return rotation;
    if (stimulus.kind == Stimulus::Kind::torque) return rolledBy(rollToward(pull, rotation).x, rotation);
    const glm::dvec3 heading = headingOf(rotation);
    const glm::dvec3 axis = glm::cross(heading, stimulus.direction);
    const double sine = glm::length(axis);
    if (sine < leastSine) return rotation;
    const double wanted = glm::radians(stimulus.angle);
    const double turn =
        elasticity * (sine * std::cos(wanted) - glm::dot(heading, stimulus.direction) * std::sin(wanted));
    return glm::normalize(glm::angleAxis(turn, axis / sine) * rotation);
}

glm::dquat withUpToward(const glm::dvec3& direction, const glm::dquat& rotation) {
    const glm::dvec2 roll = rollToward(direction, rotation);
    if (!(glm::length(roll) > leastSine * glm::length(direction))) return rotation;
    return rolledBy(std::atan2(roll.x, roll.y), rotation);
}

}  // namespace linden
