#version 330 core
#extension GL_GOOGLE_include_directive : require
// The point clouds of a 3D figure. Each point is a small ball, at the cost of one vertex.

#include "placement.glsl"

void main() {
    uint index = uint(gl_VertexID);
    dropShape();
    gl_PointSize = 1.0;
    if (index >= recordsInRange()) return;
    Placement placement = placementOfRange();
    vec4 point = uintBitsToFloat(texelOf(pool, range.x + 2u * index));
    uvec4 rest = texelOf(pool, range.x + 2u * index + 1u);
    if (point.w >= placement.traced) return;

    vec3 center = placement.toPicture * vec4(point.xyz, 1.0);
    if (center.z > limits.x || center.z < limits.y) return;
    float scale = scaleAt(center.z);
    center = project(center);
    float width = pixelsOf(0, widthOf(uintBitsToFloat(rest.yz), placement) * scale);
    float cell = uintBitsToFloat(rest.w) * placement.scale * scale;
    bool dusty = width <= dustSize.y;
    // A stem hides the leaves and twigs within it, so it has its own pen.
    uint mark = dusty ? rest.x : (rest.x & 0xff000u) | rest.x >> 20;
    tint = vec4(colorOf(0, mark, placement.start, placement.phase.x + placement.phase.y * point.w), dusty ? 1.0 : 0.0);

    float radius = 0.5 * max(width, cell);
    kind = capsule;
    axes = vec4(center.xy, 1.0, 0.0);
    form = vec3(0.0, radius, radius);
    heights = center.zzz;
    gl_PointSize = radius <= widestHairline ? 2.0 * radius : 2.0 * radius + 1.0;
    emit(center.xy, frontOf(center.z, radius));
}
