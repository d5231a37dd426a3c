#version 330 core
#extension GL_GOOGLE_include_directive : require
#extension GL_ARB_conservative_depth : enable
// Draws each capsule as a round, tapering stem, with its true depth. It is in plain light, or with STUDIO it is left
// for studio.frag to light. MULTISAMPLED shapes come in any order, and their alpha becomes coverage. Otherwise they
// come sorted, and blend.

// It has no flat variant.
#ifndef SPATIAL
#define SPATIAL
#endif
#include "solid.glsl"

#ifdef GL_ARB_conservative_depth
layout(depth_greater) out float gl_FragDepth;
#endif

layout(location = 0) out vec4 paint;
#if defined(MULTISAMPLED) || defined(STUDIO)
// See packSurface. Its alpha is the figure's.
layout(location = 1) out vec4 surface;
#endif

vec3 inPlainLight(Hit hit) {
    vec3 color = tint.rgb;
    if (isRound()) {
        float gloss = max(dot(hit.normal, normalize(light + vec3(0.0, 0.0, 1.0))), 0.0);
        gloss *= gloss * gloss;
        gloss *= gloss * gloss;
        color = color * (0.42 + 0.72 * max(dot(hit.normal, light), 0.0)) + 0.1 * gloss * gloss * min(hit.radius * 0.3, 1.0);
    } else {
        color = min(color * leafLight(hit.normal), 1.0);
    }
    return min(color * (0.9 + 0.3 * nearness(hit.z / scaleSeenAt(hit.z))), 1.0);
}

void main() {
    vec2 local = alongAxes(gl_FragCoord.xy - axes.xy);
    float share = shareOfNearestDisc(local);
    float along = share * form.x;
    float radius = mix(form.y, form.z, share);
    float gap = length(vec2(local.x - along, local.y));
    Hit hit = Hit(1.0, mix(heights.x, heights.y, share), vec3(0.0, 0.0, 1.0), 0.0);
    if (isRound()) {
        hit = hitStem(local, clamp(max(radius, 0.5) + 0.5 - gap, 0.0, 1.0) * min(2.0 * radius, 1.0));
    } else if (kind == triangle) {
        hit.z = heightOnTriangle(local);
    } else {
        hit.coverage = clamp(0.5 + radius - gap, 0.0, 1.0);
    }
    // At the outline of a curved surface, a normal may point a little away from the viewer.
    if (!isRound()) hit.normal = normalize(vec3(facing.xy, max(facing.z, 1e-3)));
#ifdef STUDIO
    vec3 color = tint.rgb;
    vec3 texel = packSurface(hit.normal, tint.a > 0.5 ? dust : isRound() ? woodOf(hit.radius) : leaf);
#else
    vec3 color = tint.a > 0.5 ? tint.rgb : inPlainLight(hit);
    vec3 texel = vec3(0.0, 0.0, tint.a);
#endif
#ifdef MULTISAMPLED
    if (!isRound() || max(form.y, form.z) <= widestHairline) hit.coverage = 1.0;
    paint = vec4(color, hit.coverage);
    surface = vec4(texel, 1.0);
#else
    // Behind its own polygon.
    if (kind == edge) hit.z -= 1.0;
#ifdef STUDIO
    surface = vec4(texel, 1.0) * hit.coverage;
#else
    hit.coverage *= presenceAt(hit.z);
#endif
    paint = vec4(color, 1.0) * hit.coverage;
#endif
    if (hit.coverage < 0.01) discard;
    gl_FragDepth = max(depthOf(hit.z), gl_FragCoord.z);
}
