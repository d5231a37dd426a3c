#version 330 core
#extension GL_GOOGLE_include_directive : require
// Shapes that stay on the card. An instance is a run of records, four vertices to each, since cards waste most of a
// wave on an instance of only four. With GROWING, records come in pairs, and are blended.

#include "bulge.glsl"
#include "placement.glsl"

const uint lineRecord = 0u;
const uint pointRecord = 1u;
const uint ballRecord = 2u;
const uint triangleRecord = 3u;
const uint chordRecord = 4u;
const uint impostorRecord = 5u;
const uint facetRecord = 6u;

uniform float fraction;
uniform float sproutShare;
uniform float greatestFlare;
// See Ink::leastJoinedWidth. 2 where stems are plain capsules.
uniform float leastJoinedWidth;

#if !defined(SPATIAL) && !defined(GROWING)
flat out vec4 impostorPath;
flat out ivec4 impostorStart;
#endif

struct Record {
    vec3 from;
    vec3 to;
    uint type;
    bool present;
    // How many records share its shape, or 0 if it is drawn whole or not at all.
    float parts;
    float rank;
    // Its colour, and its width in pixels at both ends; and the same with no least width.
    vec3 color;
    vec2 widths;
    vec2 trueWidths;
    bool joined;
    // What its type adds.
    uvec3 extra;
    uint bulge;
};

Record recordAt(uint first, int ink, Placement placement) {
    uvec4 start = texelOf(pool, first);
    uvec4 end = texelOf(pool, first + 1u);
    uvec4 rest = texelOf(pool, first + 2u);
    uint flags = end.w >> 20;
    uint type = flags & 7u;
    float width = widthOf(type == chordRecord ? vec2(0.0, uintBitsToFloat(rest.y)) : uintBitsToFloat(rest.xy), placement);
    float before = width;
    bool joined = false;
#ifdef SPATIAL
    if (type == lineRecord) {
        before = (flags & 16u) != 0u ? widthOf(uintBitsToFloat(uvec2(rest.z << 16, rest.z & 0xffff0000u)), placement)
                                     : placement.widths.y;
        joined = leastJoinedWidth < 1.0 && before >= leastJoinedWidth * width;
        before = clamp(before, joined ? 0.0 : width, width * greatestFlare);
    }
#endif
    float path = uintBitsToFloat(start.w);
    float rank = uintBitsToFloat(rest.w);
#ifndef GROWING
    if (type == facetRecord) rank = path;
    path = placement.phase.x + placement.phase.y * path;
#endif
    return Record(uintBitsToFloat(start.xyz), uintBitsToFloat(end.xyz), type, (flags & 8u) != 0u, float(flags >> 5),
                  rank, colorOf(ink, end.w, placement.start, path),
                  vec2(pixelsOf(ink, before), pixelsOf(ink, width)), vec2(before, width) * widthScales[ink],
                  joined, rest.xyz, type == facetRecord ? rest.w : 0u);
}

// So far along the arc through two ends.
vec3 bent(vec3 from, vec3 to, float sweep, float share) {
    if (abs(sweep) < 1e-4) return mix(from, to, share);
    vec2 run = (to.xy - from.xy) * sin(0.5 * sweep * share) / sin(0.5 * sweep);
    float turn = 0.5 * sweep * (share - 1.0);
    return from + vec3(run * cos(turn) + vec2(-run.y, run.x) * sin(turn), 0.0);
}

Record blend(Record old, Record new) {
    float age = !old.present ? fraction : !new.present ? 1.0 - fraction : 1.0;
    float looks = !old.present ? 1.0 : !new.present ? 0.0 : fraction;
    Record now = new;
    now.bulge = old.bulge;
    now.from = mix(old.from, new.from, fraction);
    now.to = mix(old.to, new.to, fraction);
    now.color = mix(old.color, new.color, looks);
    now.widths = mix(old.widths, new.widths, looks) * min(1.0, age / sproutShare);
    now.trueWidths = mix(old.trueWidths, new.trueWidths, looks) * min(1.0, age / sproutShare);
    if (new.type == chordRecord) {
        float sweep = mix(uintBitsToFloat(old.extra.x), uintBitsToFloat(new.extra.x), fraction);
        vec2 shares = vec2(new.extra.z & 0xffffu, (new.extra.z & 0xffffu) + 1u) / float(new.extra.z >> 16);
        vec3 from = bent(now.from, now.to, sweep, shares.x);
        now.to = bent(now.from, now.to, sweep, shares.y);
        now.from = from;
    } else if (new.type != lineRecord) {
        now.extra = floatBitsToUint(mix(uintBitsToFloat(old.extra), uintBitsToFloat(new.extra), fraction));
    }
    return now;
}

#ifdef SPATIAL
// Where the line between two points crosses the near limit.
vec3 atNearLimit(vec3 inside, vec3 outside) {
    return mix(inside, outside, (limits.x - inside.z) / (outside.z - inside.z));
}

void drawSolidTriangle(vec3 a, vec3 b, vec3 c, uint bulge, int corner) {
    vec3 normal = cross(b - a, c - a);
    float size = max(distance(a, b), distance(a, c));
    if (length(normal) <= 1e-5 * size * size || min(a.z, min(b.z, c.z)) > limits.x || max(a.z, max(b.z, c.z)) < limits.y) return;
    vec3 d = c;
    if (max(a.z, max(b.z, c.z)) > limits.x) {
        bulge = 0u;
        // From the farthest to the nearest. What is left has three corners or four.
        mat3 sorted = a.z <= b.z ? mat3(a, b, c) : mat3(b, a, c);
        if (c.z < sorted[1].z) sorted = c.z < sorted[0].z ? mat3(c, sorted[0], sorted[1]) : mat3(sorted[0], c, sorted[1]);
        a = sorted[0];
        c = atNearLimit(a, sorted[2]);
        b = sorted[1].z > limits.x ? atNearLimit(a, sorted[1]) : sorted[1];
        d = sorted[1].z > limits.x ? c : atNearLimit(b, sorted[2]);
    }
    if (size * scaleAt(a.z) <= 0.5 * dustSize.x) tint.a = 1.0;
    vec3 seen = project(c);
    facing = alongSight(normal, seen);
    float side = facing.z < 0.0 ? -1.0 : 1.0;
    if (bulge != 0u) {
        vec3 own = project(corner == 0 ? a : corner == 1 ? b : c);
        facing = alongSight(bulgedNormal(bulge, b - a, normalize(normal), min(corner, 2)), own);
    }
    facing *= side;
    expandSolidTriangle(project(a), project(b), seen, d == c ? seen : project(d), corner);
}

void drawSolidStroke(Record shape, vec3 from, vec3 to, vec2 radii, int corner) {
    if (min(from.z, to.z) > limits.x || max(from.z, to.z) < limits.y) return;
    bool isLine = from != to;
    if (from.z > limits.x) from = atNearLimit(to, from);
    if (to.z > limits.x) to = atNearLimit(from, to);
    vec2 scales = vec2(scaleAt(from.z), scaleAt(to.z));
    if (shape.type == ballRecord) {
        radii *= scales;
    } else if (lens.z > 0.0) {
        // The least width is the same at any depth.
        radii = 0.5 * clamp(shape.trueWidths * scales, min(shape.widths, max(leastWidths.x, leastWidths.y)), vec2(greatestWidth));
    }
    from = project(from);
    to = project(to);
    if (distance(from, to) <= dustSize.x && 2.0 * radii.y <= dustSize.y) tint.a = 1.0;
    expandCapsule(from, to, radii, corner);
    // A line that tracing does not draw bit by bit stands for a whole piece, of no known shape.
    if (isLine && shape.parts > 0.0 && leastJoinedWidth < 1.0) kind = shape.joined ? joinedStem : stem;
}
#endif

#if !defined(SPATIAL) && !defined(GROWING)
void drawImpostor(Record shape, Placement placement, uint index, vec3 from, int corner) {
    // `from` and `to` are opposite corners, and the extra word is the size in texels.
    vec2 texels = vec2(shape.extra.z & 0xffffu, shape.extra.z >> 16);
    vec2 share = vec2(corner >> 1, corner & 1);
    vec2 across = placement.toPicture[0].xy * (shape.to.x - shape.from.x) / texels.x;
    vec2 down = placement.toPicture[1].xy * (shape.to.y - shape.from.y) / texels.y;
    kind = impostor;
    axes = vec4(from.xy, normalize(across));
    // Texels to a pixel along each axis, one of which may be mirrored, and the line's radius.
    form = vec3(1.0 / length(across), 1.0 / alongAxes(down).y, 0.5 * shape.widths.y);
    uvec4 corners = texelOf(pool, range.x + 3u * index + 3u);
    impostorPath = vec4(placement.phase, placement.traced, 0.0);
    impostorStart = ivec4(placement.start, corners.xy);
    heights = vec3(texels, 0.0);
    emit(from.xy + across * texels.x * share.x + down * texels.y * share.y, 0.0);
}
#endif

void main() {
    uint index = uint(gl_VertexID) >> 2;
    int corner = gl_VertexID & 3;
    dropShape();
    if (index >= recordsInRange()) return;
    Placement placement = placementOfRange();
#ifdef GROWING
    Record shape = blend(recordAt(range.x + 6u * index, 0, placement), recordAt(range.x + 6u * index + 3u, 1, placement));
#else
    Record shape = recordAt(range.x + 3u * index, 0, placement);
#endif
    if (shape.rank >= placement.traced) return;
    if (shape.parts > 0.0 && placement.traced < 2.0)
        shape.to = mix(shape.from, shape.to, min((placement.traced - shape.rank) * shape.parts / placement.shapeShare, 1.0));
    vec3 from = placement.toPicture * vec4(shape.from, 1.0);
    vec3 to = placement.toPicture * vec4(shape.to, 1.0);
    tint = vec4(shape.color, 0.0);

    if (shape.type == triangleRecord || shape.type == facetRecord) {
        vec3 apex = placement.toPicture * vec4(uintBitsToFloat(shape.extra), 1.0);
#ifdef SPATIAL
        drawSolidTriangle(from, to, apex, shape.bulge, corner);
#else
        expandFlatTriangle(from, to, apex, corner);
#endif
        return;
    }
#if !defined(SPATIAL) && !defined(GROWING)
    if (shape.type == impostorRecord) {
        drawImpostor(shape, placement, index, from, corner);
        return;
    }
#endif
    vec2 radii = 0.5 * shape.widths;
    if (shape.type == ballRecord) radii = vec2(0.5 * uintBitsToFloat(shape.extra.x) * placement.scale);
    if (shape.type == pointRecord) radii += 0.5 * pointSpread * uintBitsToFloat(shape.extra.z) * placement.scale;
#ifdef SPATIAL
    drawSolidStroke(shape, from, to, radii, corner);
#else
    expandCapsule(from, to, radii, corner);
#endif
}
