#version 330 core
// One instance for each capsule or triangle, as a strip of four vertices. Everything is in pixels.

layout(location = 0) in vec3 first;
layout(location = 1) in vec3 second;
// A triangle's third corner, or a capsule's two radii.
layout(location = 2) in vec3 third;
layout(location = 3) in vec4 color;
// 0: capsule. 1: triangle. 2: the soft edge of a polygon.
layout(location = 4) in float kind;

uniform vec2 size;

// Along the capsule from its first end, and across it.
noperspective out vec2 local;
noperspective out float height;
flat out vec4 tint;
// Length, both radii, kind.
flat out vec4 form;
// Direction, and z at both ends.
flat out vec4 axis;

void main() {
    vec2 run = second.xy - first.xy;
    float len = length(run);
    vec2 ahead = len > 1e-6 ? run / len : vec2(1.0, 0.0);
    float reach = max(max(third.x, third.y), 0.5) + 0.5;
    local = vec2((gl_VertexID & 2) == 0 ? -reach : len + reach, (gl_VertexID & 1) == 0 ? -reach : reach);
    vec3 point = vec3(first.xy + ahead * local.x + vec2(-ahead.y, ahead.x) * local.y, 0.0);
    if (kind == 1.0) point = gl_VertexID == 0 ? first : gl_VertexID == 1 ? second : third;
    height = point.z;
    tint = color;
    form = vec4(len, third.xy, kind);
    axis = vec4(ahead, first.z, second.z);
    gl_Position = vec4(point.xy / size * 2.0 - 1.0, 0.0, 1.0);
}
