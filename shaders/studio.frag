#version 330 core
#extension GL_GOOGLE_include_directive : require
// Lights a 3D picture by a sun and a sky, and puts a ground beneath it. Sums are in linear light.

#include "surfaces.glsl"
#include "shadows.glsl"

// From the picture's pixels, before the lens, to the ball of the shadow maps.
uniform mat4x3 toBall;
uniform int sunTaps;
// From ground.frag.
uniform sampler2D groundMap;
// Whether the ball holds all of the figure.
uniform bool wholeFigure;
// The ground's height in the ball, and its opacity.
uniform vec2 ground;
// The pool of light that lets a shadow show on a dark background: its colour and opacity; its middle and radius.
uniform vec4 poolColor;
uniform vec3 pool;
// The tile's corner in the picture, which keys the noise; and what this frame adds to the noise.
uniform vec3 noiseShift;
// Half of the picture's size, and the width of a border within which the ground fades out.
uniform vec3 vignette;
// From 0 to 1: how far the picture's own depths must stand in for sky maps that there was no time for.
uniform float skyMissing;

out vec4 pixel;

const vec3 sunColor = vec3(1.26, 1.17, 1.02);
const vec3 skyColor = vec3(0.60, 0.66, 0.76);
// Of the light on the back of a leaf.
const float translucency = 0.6;

vec3 toLinear(vec3 color) {
    return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), step(0.04045, color));
}

vec3 toDisplay(vec3 color) {
    return mix(color * 12.92, 1.055 * pow(color, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, color));
}

// Leaves all but the highlights alone, so that the system's colours stay its own. Those roll off toward white.
vec3 toneMapped(vec3 color) {
    const float knee = 0.7;
    float peak = max(color.r, max(color.g, color.b));
    if (peak < knee) return color;
    float mapped = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
    return mix(color * mapped / peak, vec3(mapped), 1.0 - 1.0 / (0.25 * (peak - mapped) + 1.0));
}

vec3 pointAt(vec2 place, float z) {
    return toBall * vec4(unproject(vec3(place, z)), 1.0);
}

// Dust that forms a face gets the normal of that face. Its length says how sure that is.
vec3 normalOfDust(ivec2 own, float z) {
    const int away = 3;
    float scale = scaleSeenAt(z);
    vec2 before = (z - vec2(heightAt(own - ivec2(away, 0)), heightAt(own - ivec2(0, away)))) / (float(away) * scale);
    vec2 after = (vec2(heightAt(own + ivec2(away, 0)), heightAt(own + ivec2(0, away))) - z) / (float(away) * scale);
    before = clamp(before, -100.0, 100.0);
    after = clamp(after, -100.0, 100.0);
    vec2 slope = mix(before, after, 0.5);
    float bend = length(after - before) / (1.0 + 0.5 * length(slope));
    return normalize(vec3(-slope, 1.0)) * (1.0 - smoothstep(0.7, 2.0, bend));
}

vec3 normalOf(vec2 texel) {
    vec2 tilt = 2.0 * texel - 1.0;
    return normalize(vec3(tilt, sqrt(max(1.0 - dot(tilt, tilt), 0.0))));
}

// A bilateral filter, which takes the crease out of a bend or a fork. Taps come in opposite pairs, so that a smooth
// limb keeps its shape. They stay within a tile's border.
vec3 normalOfLimb(ivec2 own, float z, vec3 normal, float radius, float noise) {
    const int pairs = 5;
    const float farthestTap = 36.0;
    ivec2 last = textureSize(surfaces, 0) - 1;
    mat2 turn = turnBy(goldenAngle);
    vec2 spoke = firstSpoke(noise) * min(0.8 * radius, farthestTap);
    vec3 sum = 0.5 * normal;
    for (int pair = 0; pair < pairs; ++pair, spoke = turn * spoke) {
        ivec2 aside = ivec2(round(spoke * (float(pair) + noise + 0.5) / (float(pairs) + 0.5)));
        vec4 one = texelFetch(surfaces, clamp(own + aside, ivec2(0), last), 0);
        vec4 other = texelFetch(surfaces, clamp(own - aside, ivec2(0), last), 0);
        vec3 first = normalOf(one.xy);
        vec3 second = normalOf(other.xy);
        float gap = abs(heightAt(own + aside) + heightAt(own - aside) - 2.0 * z) / scaleSeenAt(z);
        bool sameLimb = min(one.a, other.a) == 1.0 && max(one.z, other.z) <= thickestWood + 0.01 && gap < length(vec2(aside));
        // The rim of a disc stays sharp.
        if (sameLimb) sum += (first + second) * smoothstep(0.3, 0.7, min(dot(first, normal), dot(second, normal)));
    }
    return normalize(sum);
}

vec3 figureColor(ivec2 own, float z, vec3 point, vec3 toEye, vec4 surface, float noise) {
    vec3 albedo = toLinear(texelFetch(paints, own, 0).rgb / surface.a);
    vec3 texel = surface.rgb / surface.a;
    float thinness = clamp((texel.z - thickestWood) / (leaf - thickestWood), 0.0, 1.0);
    float dustiness = max((texel.z - leaf) / (dust - leaf), 0.0);
    vec3 facing = normalOf(texel.xy);
    float radius = thinness < 0.02 ? radiusOf(texel.z) : 0.0;
    if (radius > 3.0) facing = normalOfLimb(own, z, facing, radius, noise);
    if (dustiness > 0.1) facing = mix(facing, normalOfDust(own, z), dustiness);
    // Normals are kept as if the line of sight were the z axis.
    vec3 sight = normalize(sightAt(gl_FragCoord.xy));
    facing = vec3(facing.xy + sight.xy * facing.z, facing.z * sight.z - dot(facing.xy, sight.xy));
    vec3 normal = mat3(toBall) * facing / length(toBall[0]);
    normal /= max(length(normal), 1.0);
    float roughness = 1.0 - length(normal);

    float sunlit = sunSeen(point, normal, sunTaps * 2 / 3, 3 * sunTaps / 2, noise);
    float open = skySeen(point, normal, 0.5 * translucency * thinness * (1.0 - dustiness),
                         0.6 * radius * length(toBall[0]) / scaleSeenAt(z), noise);
    // The maps do not know of what lies outside the ball, or of the finest relief. The picture's own depths do.
    float outside = wholeFigure ? 0.0 : smoothstep(0.7, 1.0, length(point));
    float guessed = max(skyMissing, outside);
    float relief = 1.0;
    if (max(guessed, dustiness) > 0.0) {
        float crowded = crowding(own, z);
        open = mix(open, clamp(0.55 - 0.07 * crowded, 0.0, 1.0), guessed);
        relief = mix(1.0, clamp(0.8 - 0.1 * crowded, 0.3, 1.0), dustiness);
    }
    sunlit = mix(sunlit, 0.4, outside);

    float cosine = dot(normal, sun.xyz);
    // Light that has been through a leaf has more of its colour.
    vec3 deeper = albedo / max(max(albedo.r, albedo.g), max(albedo.b, 1e-4));
    vec3 direct = max(cosine, 0.0) + 0.55 * roughness + translucency * thinness * max(-cosine, 0.0) * sqrt(deeper);
    // What is hidden from the sky sees the figure, which is lit too: the sum of all those bounces.
    vec3 bounced = (0.04 + 0.96 * open * sqrt(open)) / (1.0 - 0.5 * sqrt(albedo) * (1.0 - open));
    vec3 color = albedo * relief * (sunColor * direct * sunlit + skyColor * bounced * (0.78 + 0.22 * normal.y));
    float gloss = pow(max(dot(normal, normalize(sun.xyz + toEye)), 0.0), 36.0);
    return toDisplay(toneMapped(color + sunColor * 0.07 * gloss * sunlit * step(0.0, cosine)));
}

// Four taps on a rotated grid hide the map's texels.
float skyOverGround(vec3 point) {
    vec2 place = groundTexelAt(point);
    vec2 aside = vec2(0.9, 0.4) / float(textureSize(groundMap, 0).x);
    vec2 across = vec2(aside.y, -aside.x);
    return 0.25 * (textureLod(groundMap, place + aside, 0.0).r + textureLod(groundMap, place - aside, 0.0).r +
                   textureLod(groundMap, place + across, 0.0).r + textureLod(groundMap, place - across, 0.0).r);
}

// Premultiplied. A shadow is black with some opacity, so it darkens whatever the picture is laid on.
vec4 groundColor(vec3 point, float noise) {
    float edge = 1.0 - smoothstep(3.0, 5.0, length(point.xz));
    if (edge == 0.0) return vec4(0.0);
    float direct = sunColor.g * max(sun.y, 0.0);
    float open = skyOverGround(point);
    // Noise shows most on a bare ground.
    float seen = direct * sunSeen(point, vec3(0.0, 1.0, 0.0), sunTaps * 2 / 3, 3 * sunTaps, noise) + skyColor.g * mix(open, 1.0, skyMissing);
    float kept = mix(1.0, pow(seen / (direct + skyColor.g), 1.0 / 2.2), edge);
    float away = min(distance(point.xz, pool.xy) / pool.z, 1.0);
    float glow = poolColor.a * (1.0 - smoothstep(0.15, 1.0, away));
    // The sky is what lights a shadow.
    vec3 blue = vec3(0.0, 0.05, 0.17) * (1.0 - kept) * kept * (1.0 - 0.9 * poolColor.a);
    // Against the dark, the eye wants more of a shadow.
    kept *= mix(1.0, sqrt(kept), poolColor.a);
    return vec4(poolColor.rgb * glow * kept + blue, 1.0 - (1.0 - glow) * kept) * ground.y;
}

void main() {
    ivec2 own = ivec2(gl_FragCoord.xy);
    float noise = fract(noiseAt(gl_FragCoord.xy + noiseShift.xy) + noiseShift.z);
    vec3 onPlane = pointAt(gl_FragCoord.xy, 0.0);
    vec3 back = mat3(toBall) * sightAt(gl_FragCoord.xy);
    // The z, before the lens, at which the line of sight comes down on the ground.
    float groundZ = (ground.x - onPlane.y) / max(back.y, 1e-20);
    bool seesGround = ground.y > 0.0 && back.y > 0.0 && groundZ * lens.z < 1.0;

    vec4 surface = texelFetch(surfaces, own, 0);
    float z = surface.a > 0.0 ? heightNear(own) : nothing;
    pixel = vec4(0.0);
    if (z != nothing) {
        vec3 point = pointAt(gl_FragCoord.xy, z);
        // The round end of a trunk is buried.
        float pixelsAbove = (point.y - ground.x) / length(toBall[0]);
        float presence = surface.a * presenceAt(z) * (seesGround ? mix(1.0, clamp(pixelsAbove + 2.0, 0.0, 1.0), ground.y) : 1.0);
        pixel = vec4(figureColor(own, z, point, normalize(back), surface, noise), 1.0) * presence;
    } else if (surface.a > 0.0) {
        // The figure covers a little of the pixel, but none of the depth samples near it.
        pixel = vec4(0.8 * texelFetch(paints, own, 0).rgb, surface.a);
    }
    vec2 inside = smoothstep(0.0, vignette.z, vignette.xy - abs(gl_FragCoord.xy - lens.xy));
    if (seesGround && pixel.a < 1.0) pixel += groundColor(onPlane + back * groundZ, noise) * (1.0 - pixel.a) * inside.x * inside.y;
}
