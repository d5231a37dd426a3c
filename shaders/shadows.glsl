// How much of the sun and of the sky a point sees. Points are in the unit ball that the shadow maps cover, on the
// turtle's axes.

uniform sampler2D sunMap;
uniform sampler2D skyMaps;
// Toward the sun, and the tangent of its radius.
uniform vec4 sun;
// Toward the part of the sky that each map stands for, and how many there are.
uniform vec3 skies[64];
uniform int skyCount;
// The maps that this frame reads.
uniform int firstSky;
uniform int skyTaps;
// How far a caster may be from where it belongs: for the sun, and for the sky.
uniform vec2 slack;

const int skyColumns = 8;
const float goldenAngle = 2.39996323;
// Of the light that comes up from the ground, beside the sky's.
const float groundGlow = 0.45;
const float noCaster = -1e3;
// The ground's own map reaches so far each way.
const float groundReach = 2.2;

// From the turtle's axes to a map's: right, down, and toward the light.
mat3 toMapOf(vec3 toward) {
    vec3 right = normalize(vec3(toward.z, 0.0, -toward.x));
    return transpose(mat3(right, cross(right, toward), toward));
}

// The height of the topmost caster in the square of texels at `corner`.
float casterAt(sampler2D map, ivec2 corner, float side, vec2 place) {
    float depth = texelFetch(map, corner + ivec2(clamp(place * 0.5 + 0.5, 0.0, 0.9999) * side), 0).r;
    return depth < 1.0 && max(abs(place.x), abs(place.y)) < 1.0 ? 1.0 - 2.0 * depth : noCaster;
}

mat2 turnBy(float angle) {
    return mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
}

// Taps lie on Vogel's spiral: each spoke is the last one turned by the golden angle. The noise turns the first.
vec2 firstSpoke(float noise) {
    return turnBy(6.2831853 * noise)[0];
}

// Fernando's percentage-closer soft shadows. Each tap is compared with the plane of the surface, which is 0 for dust.
float sunSeen(vec3 point, vec3 normal, int searches, int taps, float noise) {
    mat3 toMap = toMapOf(sun.xyz);
    float side = float(textureSize(sunMap, 0).x);
    vec3 tilted = toMap * normal;
    vec3 at = toMap * point + (tilted.z < 0.0 ? -tilted : tilted) * slack.x;
    vec2 slope = -tilted.xy * tilted.z / max(tilted.z * tilted.z, 0.04);
    float height = at.z + slack.x * (2.0 - length(normal));
    mat2 turn = turnBy(goldenAngle);
    vec2 spoke = firstSpoke(noise);

    // The taps crowd toward the middle, so that they find a thin stem that is close by.
    float reach = sun.w * clamp(1.0 - at.z, 0.1, 2.0);
    vec2 blockers = vec2(0.0);
    for (int tap = 0; tap < searches; ++tap, spoke = turn * spoke) {
        float share = float(tap) / float(searches);
        vec2 offset = spoke * reach * share * sqrt(share);
        float above = casterAt(sunMap, ivec2(0), side, at.xy + offset) - height - max(dot(slope, offset), 0.0);
        if (above > 0.0 && above * sun.w + slack.x > 0.7 * length(offset)) blockers += vec2(above, 1.0);
    }
    if (blockers.y == 0.0) return 1.0;

    float radius = sun.w * blockers.x / blockers.y + 2.0 / side;
    float seen = 0.0;
    for (int tap = 0; tap < taps; ++tap, spoke = turn * spoke) {
        vec2 offset = spoke * radius * sqrt((float(tap) + fract(3.0 * noise)) / float(taps));
        seen += step(casterAt(sunMap, ivec2(0), side, at.xy + offset), height + max(dot(slope, offset), 0.0));
    }
    return seen / float(taps);
}

float skySide() {
    return float(textureSize(skyMaps, 0).x / skyColumns);
}

float casterInSky(int index, float side, vec2 place) {
    return casterAt(skyMaps, ivec2(index & 7, index >> 3) * int(side), side, place);
}

// From a place in the ground's map, from -1 to 1 each way, to the ball.
vec3 groundPointAt(vec2 place, float height) {
    return vec3(place.x * groundReach, height, place.y * groundReach);
}

// And back, as a texture coordinate.
vec2 groundTexelAt(vec3 point) {
    return point.xz / (2.0 * groundReach) + 0.5;
}

// The share that is open of the light that would reach a surface. `through` is how much its back lets in. Taps
// stray by up to `blur`, or a broad surface would show each map's own shadow.
float skySeen(vec3 point, vec3 normal, float through, float blur, float noise) {
    float side = skySide();
    float roughness = 1.0 - length(normal);
    mat2 turn = turnBy(goldenAngle);
    vec2 spoke = firstSpoke(noise);
    // With few maps, a surface may face none.
    vec2 sums = vec2(0.025, 0.05);
    for (int tap = 0, index = firstSky; tap < skyTaps; ++tap, index = index + 1 < skyCount ? index + 1 : 0, spoke = turn * spoke) {
        vec3 sky = skies[index];
        float cosine = dot(normal, sky);
        float weight = (max(cosine, -through * cosine) + 0.4 * roughness) * (sky.y > 0.0 ? 1.0 : groundGlow);
        vec3 at = toMapOf(sky) * (point + normal * (cosine < 0.0 ? -slack.y : slack.y));
        float stray = blur * fract(7.0 * noise + 0.618 * float(tap));
        float caster = casterInSky(index, side, at.xy + spoke * (1.5 / side + stray));
        sums += weight * vec2(step(caster, at.z + slack.y * (1.0 + roughness) + stray), 1.0);
    }
    return sums.x / sums.y;
}
