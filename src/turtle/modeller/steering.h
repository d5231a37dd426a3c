#pragma once

#include <glm/gtc/quaternion.hpp>

#include "grammar/modelling.h"

/// Turns of cpfg's turtle that depend on which way it points. Its up is the opposite of ours.
namespace linden {

glm::dquat pulledBy(const Stimulus& stimulus, double elasticity, const glm::dquat& rotation);

/// Rolls until cpfg's up is as near as it can be to a direction.
glm::dquat withUpToward(const glm::dvec3& direction, const glm::dquat& rotation);

}  // namespace linden
