// Finds a vertex's record in the pool of meshes, and takes it through its placement and the camera.
// src/gl/select/records.h has the layouts.

#include "expand.glsl"
#include "ink.glsl"

// A run of records: its first texel; and how many there are (11 bits) with the number of its placement.
layout(location = 0) in uvec2 range;

uniform usampler2D pool;
uniform usampler2D placements;
// From the list's pixels to the picture's.
uniform mat4x3 camera;
// The share of the path that is drawn, as the sum of two floats. 2 if all of it is.
uniform vec2 trace;
// For each ink: pixels for each of the list's units of width, and the least width.
uniform vec2 widthScales;
uniform vec2 leastWidths;
uniform float greatestWidth;
// Up to this length and width, lines are dust.
uniform vec2 dustSize;

uvec4 texelOf(usampler2D table, uint index) {
    return texelFetch(table, ivec2(index & 2047u, index >> 11), 0);
}

uint recordsInRange() {
    return range.y & 2047u;
}

struct Placement {
    mat4x3 toPicture;
    float scale;
    // Its start and its span.
    vec2 phase;
    // Within the piece: how far it is drawn, and the share of each shape.
    float traced;
    float shapeShare;
    ivec2 start;
    // The width at its start, that of the stroke before it (negative if there is none), and the unit of its offsets.
    vec3 widths;
};

Placement placementOfRange() {
    uint first = (range.y >> 11) * 5u;
    vec4 q = uintBitsToFloat(texelOf(placements, first));
    vec4 shift = uintBitsToFloat(texelOf(placements, first + 1u));
    vec4 path = uintBitsToFloat(texelOf(placements, first + 2u));
    uvec4 pen = texelOf(placements, first + 3u);
    vec3 twice = 2.0 * q.xyz;
    vec3 squares = twice * q.xyz;
    vec3 products = twice * q.yzx;
    vec3 turns = twice * q.w;
    mat3 rotation = mat3(1.0 - squares.y - squares.z, products.x + turns.z, products.z - turns.y,
                         products.x - turns.z, 1.0 - squares.x - squares.z, products.y + turns.x,
                         products.z + turns.y, products.y - turns.x, 1.0 - squares.x - squares.y);
    mat3 linear = mat3(camera) * rotation * shift.w;
    return Placement(mat4x3(linear[0], linear[1], linear[2], camera * vec4(shift.xyz, 1.0)),
                     abs(shift.w) * length(camera[0]), uintBitsToFloat(texelOf(placements, first + 4u).xy),
                     trace.x > 1.0 ? 2.0 : clamp(((trace.x - path.x) + (trace.y - path.y)) / path.z, 0.0, 2.0), path.w,
                     ivec2(pen.x & 255u, pen.x >> 8), uintBitsToFloat(pen.yzw));
}

// A width is a factor of the piece's starting width, and an offset.
float widthOf(vec2 choice, Placement placement) {
    return max(choice.x * placement.widths.x + choice.y * placement.widths.z, 0.0);
}

float pixelsOf(int ink, float width) {
    return clamp(width * widthScales[ink], leastWidths[ink], greatestWidth);
}

// The normal of a polygon as it would be if the line of sight to `point` were the z axis.
vec3 alongSight(vec3 normal, vec3 point) {
    vec3 sight = normalize(sightAt(point.xy));
    return normalize(vec3(normal.xy - sight.xy * normal.z, dot(normal, sight)));
}

// A point stands for a cell of its cloud, whose strokes reach a little past it on every side.
const float pointSpread = 0.2;
