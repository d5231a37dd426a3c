// Perspective, as src/scene/lens.h has it.

// The picture's middle, and the reciprocal of the eye's z, which is 0 without perspective.
uniform vec3 lens;
// The nearest and the farthest z that are drawn, before the lens.
uniform vec2 limits;
// Each frame of a refined picture is shifted by another part of a pixel.
uniform vec2 jitter;

float scaleAt(float z) {
    return 1.0 / (1.0 - z * lens.z);
}

// The same for a z that has been through the lens.
float scaleSeenAt(float z) {
    return 1.0 + z * lens.z;
}

vec3 project(vec3 point) {
    float scale = scaleAt(point.z);
    return vec3(point.xy + (point.xy - lens.xy) * (scale - 1.0) + jitter, point.z * scale);
}

vec3 unproject(vec3 point) {
    return vec3(point.xy - jitter - lens.xy, point.z) / scaleSeenAt(point.z) + vec3(lens.xy, 0.0);
}

// From a place in the picture toward the eye, with a z of 1.
vec3 sightAt(vec2 place) {
    return vec3((lens.xy - place) * lens.z, 1.0);
}

// Takes a z that has been through the lens.
float presenceAt(float z) {
    return lens.z > 0.0 ? smoothstep(limits.y, 0.5 * limits.y, z / scaleSeenAt(z)) : 1.0;
}
