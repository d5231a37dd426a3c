// The normal at a corner of a facet. src/math/bulge.h says how it is kept.

// The picture's y points down, so its space is left-handed, and the facet's own normal is the opposite of `face`.
// The result lies on the side of `face`.
vec3 bulgedNormal(uint bulge, vec3 firstSide, vec3 face, int corner) {
    uvec2 steps = uvec2(bulge >> (25 - 10 * corner), bulge >> (20 - 10 * corner)) & 31u;
    vec2 tilt = (vec2(steps) - 16.0) / 15.0 * exp2(-float(bulge >> 30));
    vec3 along = normalize(firstSide);
    return face * sqrt(max(1.0 - dot(tilt, tilt), 0.0)) - along * tilt.x - cross(face, along) * tilt.y;
}
