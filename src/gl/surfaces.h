#pragma once

#include "gl/objects.h"
#include "gl/program.h"
#include "scene/lens.h"

namespace linden {

/// How the pixels of a 3D picture stand to its space: the uniforms of shaders/lens.glsl and light.glsl.
struct PictureSpace {
    Lens lens;
    /// The whole picture's middle, in the pixels that are drawn.
    glm::dvec2 middle{0};
    /// The range of z that the depth buffer holds, past the lens.
    double nearest = 1;
    double farthest = 0;
    /// See Ink::depthRange.
    float dimmingRange = 1;
    glm::vec2 jitter{0};

    void setUniforms(const Program& program) const;
};

/// What shaders/surfaces.glsl reads.
struct Surfaces {
    Texture paints{PixelFormat::redFirstColor};
    Texture surfaces{PixelFormat::redFirstColor};
    Texture depths{PixelFormat::depth};
    PictureSpace space;

    void assign(Size size);
    /// To the first three units.
    void bind() const;
};

}  // namespace linden
