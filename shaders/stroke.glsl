// What every stroke's vertex shader hands to its fragment shader. All is in pixels from the picture's top left, with z
// at the viewer. Fragments find their place from gl_FragCoord, so clipping a vast shape costs no accuracy.

#ifndef VARYING
#define VARYING in
#endif

// A line with round ends. A dot is one of no length.
const int capsule = 0;
const int triangle = 1;
// A triangle's side, or a triangle that is seen edge-on.
const int edge = 2;
// A picture of a dense flat piece.
const int impostor = 3;
// Capsules whose ends flatten as they get short. One that carries on a limb keeps enough of its start to fill the bend.
const int stem = 4;
const int joinedStem = 5;

flat VARYING int kind;
// The colour, and 1 for dust, which is shaded by its surroundings and not lit.
flat VARYING vec4 tint;
// The origin and direction of the shape's own axes.
flat VARYING vec4 axes;
// Its length along them, and then a capsule's two radii or a triangle's third corner.
flat VARYING vec3 form;
// z at its ends or corners.
flat VARYING vec3 heights;
#ifdef SPATIAL
// A polygon's normal, on the viewer's side of it.
VARYING vec3 facing;
#endif

vec2 alongAxes(vec2 offset) {
    return vec2(dot(offset, axes.zw), offset.y * axes.z - offset.x * axes.w);
}
