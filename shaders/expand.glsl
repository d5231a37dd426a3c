// Grows a shape into the four corners of a strip that covers it. `corner` counts them.

#define VARYING out
#include "stroke.glsl"
#include "light.glsl"

// Its middle, and half of its size.
uniform vec4 viewport;

void dropShape() {
    gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}

// `z` is the shape's nearest, which lets a card reject hidden fragments before it shades them.
void emit(vec2 point, float z) {
    gl_Position = vec4((point - viewport.xy) / viewport.zw, depthOf(z) * 2.0 - 1.0, 1.0);
}

void emitLocal(vec2 local, float z) {
    emit(axes.xy + axes.zw * local.x + vec2(-axes.w, axes.z) * local.y, z);
}

void setAxes(vec3 from, vec3 to) {
    vec2 run = to.xy - from.xy;
    form.x = length(run);
    axes = vec4(from.xy, form.x > 1e-6 ? run / form.x : vec2(1.0, 0.0));
    heights = vec3(from.z, to.z, from.z);
}

// `margin` is along the line and across it.
void emitBox(vec2 margin, int corner, float z) {
    emitLocal(vec2((corner & 2) == 0 ? -margin.x : form.x + margin.x, (corner & 1) == 0 ? -margin.y : margin.y), z);
}

void expandCapsule(vec3 from, vec3 to, vec2 radii, int corner) {
    kind = capsule;
    setAxes(from, to);
    form.yz = radii;
    float radius = max(radii.x, radii.y);
    vec2 margin = vec2(max(radius, 0.5) + 0.5);
#ifdef MULTISAMPLED
    // A hairline is a rectangle of its own area, so that the samples give its true coverage.
    if (radius <= widestHairline) margin = radius * vec2(form.x > 0.1 ? 0.785 : 0.886, form.x > 0.1 ? 1.0 : 0.886);
#endif
    emitBox(margin, corner, frontOf(max(from.z, to.z), radius));
}

// Puts the longest side along the axes, and the third corner on their positive side.
void setTriangle(vec3 a, vec3 b, vec3 c) {
    kind = triangle;
    vec3 sides = vec3(distance(a.xy, b.xy), distance(b.xy, c.xy), distance(c.xy, a.xy));
    mat3 turned = sides.x >= max(sides.y, sides.z) ? mat3(a, b, c) : sides.y >= sides.z ? mat3(b, c, a) : mat3(c, a, b);
    vec2 base = turned[1].xy - turned[0].xy;
    vec2 rise = turned[2].xy - turned[0].xy;
    if (base.x * rise.y < base.y * rise.x) turned = mat3(turned[1], turned[0], turned[2]);
    setAxes(turned[0], turned[1]);
    form.yz = max(alongAxes(turned[2].xy - axes.xy), 0.0);
    heights.z = turned[2].z;
}

// With room around it for a soft edge.
void expandFlatTriangle(vec3 a, vec3 b, vec3 c, int corner) {
    const float margin = 1.0;
    setTriangle(a, b, c);
    bool top = (corner & 1) != 0;
    bool right = (corner & 2) != 0;
    float x = -margin;
    // A tall one gets a trapezium, which has half the fragments of a box.
    if (form.z > 4.0 * margin) {
        float run = right ? form.x - form.y : form.y;
        float side = length(vec2(run, form.z));
        x = top ? run + margin * (run - side) / form.z : -margin * (run + side) / form.z;
    }
    emitLocal(vec2(right ? form.x - x : x, top ? form.z + margin : -margin), 0.0);
}

// For a target that needs no soft edge. `d` is `c`, or else a fourth corner in the same plane, across from `a`.
void expandSolidTriangle(vec3 a, vec3 b, vec3 c, vec3 d, int corner) {
    setTriangle(a, b, c);
    float nearest = max(a.z, max(b.z, c.z));
#ifdef MULTISAMPLED
    // Thinner than a pixel, it would catch a sample only here and there.
    if (form.z < 1.0 && d == c) {
        kind = edge;
        form.yz = vec2(0.5);
        emitBox(vec2(0.0, 0.5), corner, nearest);
        return;
    }
#endif
    emit(corner == 0 ? a.xy : corner == 1 ? b.xy : corner == 2 ? c.xy : d.xy, nearest);
}
