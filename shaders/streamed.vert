#version 330 core
#extension GL_GOOGLE_include_directive : require
// The shapes that the software rasteriser leaves to OpenGL: one instance for each, already in pixels and coloured.

#include "expand.glsl"

layout(location = 0) in vec3 from;
layout(location = 1) in vec3 to;
layout(location = 2) in vec3 apex;
layout(location = 3) in vec2 radii;
layout(location = 4) in vec4 color;
layout(location = 5) in int primitive;
layout(location = 6) in vec4 tilts;

void main() {
    tint = vec4(color.rgb, 0.0);
    vec3 shift = vec3(jitter, 0.0);
#ifdef SPATIAL
    // An edge's four corners lie two at each end.
    int end = primitive == triangle ? gl_VertexID : gl_VertexID >> 1;
    vec2 tilt = end == 0 ? tilts.xy : end == 1 ? tilts.zw : radii;
    facing = vec3(tilt, sqrt(max(1.0 - dot(tilt, tilt), 0.0)));
#endif
    if (primitive == triangle) {
#ifdef SPATIAL
        expandSolidTriangle(from + shift, to + shift, apex + shift, apex + shift, gl_VertexID);
#else
        expandFlatTriangle(from, to, apex, gl_VertexID);
#endif
    } else {
        expandCapsule(from + shift, to + shift, radii, gl_VertexID);
        kind = primitive;
    }
}
