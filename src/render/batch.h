#pragma once

#include <glm/gtc/type_precision.hpp>

#include "raster/drawing.h"

namespace linden {

/// One instance of shaders/streamed.vert.
struct Primitive {
    /// As shaders/stroke.glsl numbers them.
    enum class Kind : std::int32_t { capsule, triangle, edge, stem = 4, joinedStem };

    glm::vec3 from;
    glm::vec3 to;
    /// Of a triangle.
    glm::vec3 apex;
    /// Of a capsule or an edge, at its two ends. For a triangle, the tilt at its apex.
    glm::vec2 radii;
    Color color;
    Kind kind;
    /// x and y of a 3D polygon's normals at `from` and `to`, as if the line of sight were the z axis. 127 is 1.
    glm::i8vec4 tilts{0};
};

/// A drawing as vertex data. Making one needs no OpenGL context.
struct Batch {
    explicit Batch(Drawing source);

    /// Without its capsules and patches, and with its dust blue first, as textures take it.
    Drawing drawing;
    Buffer<Primitive> primitives;
    /// The pixels that the primitives can touch, and those with the dust's.
    Region touched;
    Region inked;
    float nearest = 1;
    float farthest = 0;
};

}  // namespace linden
