#pragma once

#include <glm/glm.hpp>

#include "grammar/palette.h"

namespace linden {

/// Red, green and blue, from 0 to 255.
inline glm::dvec3 channelsOf(Color color) {
    return {color.red, color.green, color.blue};
}

/// By the weights of ITU-R BT.601, in the unit of the channels.
inline double lumaOf(const glm::dvec3& channels) {
    return glm::dot(channels, {0.299, 0.587, 0.114});
}

/// The luma, from 0 to 1.
inline double brightness(Color color) {
    return lumaOf(channelsOf(color)) / 255;
}

}  // namespace linden
