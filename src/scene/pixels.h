#pragma once

#include "math/clip.h"
#include "math/similarity.h"
#include "scene/view.h"

/// Between the screen's coordinates (see Projection), where y runs up from the picture's middle, and the pixels
/// of a region, where it runs down from the top left. `middle` is the picture's, in those pixels.
namespace linden {

/// Takes a direction either way.
inline glm::dvec3 flipY(const glm::dvec3& direction) {
    return {direction.x, -direction.y, direction.z};
}

/// The same as a matrix.
constexpr glm::dmat3 yFlip(1, 0, 0, 0, -1, 0, 0, 0, 1);

inline glm::dvec2 middleIn(Region region, Size picture) {
    return {picture.width / 2.0 - region.left, picture.height / 2.0 - region.top};
}

inline glm::dvec3 toPixels(const glm::dvec3& point, glm::dvec2 middle) {
    return {point.x + middle.x, middle.y - point.y, point.z};
}

/// First `toScreen`, and then on to pixels.
inline glm::mat4x3 toPixels(const Similarity& toScreen, glm::dvec2 middle) {
    const glm::dmat3 linear = yFlip * glm::mat3_cast(toScreen.rotation) * toScreen.scale;
    return {linear[0], linear[1], linear[2], toPixels(toScreen.offset, middle)};
}

inline Rectangle fromPixels(const Rectangle& pixels, glm::dvec2 middle) {
    return {{pixels.low.x - middle.x, middle.y - pixels.high.y},
            {pixels.high.x - middle.x, middle.y - pixels.low.y}};
}

}  // namespace linden
