#version 330 core
// Shades each capsule as a round, tapering stem, with its true depth. Polygons arrive already lit.

noperspective in vec2 local;
noperspective in float height;
flat in vec4 tint;
flat in vec4 form;
flat in vec4 axis;

// The nearest z, the reciprocal of the range of z, and the distance over which things dim.
uniform vec3 depths;
uniform vec3 light;

out vec4 paint;

void main() {
    float along = clamp(local.x, 0.0, form.x);
    float share = along / max(form.x, 1e-6);
    float radius = mix(form.y, form.z, share);
    vec2 offset = vec2(local.x - along, local.y);
    float gap = length(offset);
    float coverage = clamp(max(radius, 0.5) + 0.5 - gap, 0.0, 1.0) * min(2.0 * radius, 1.0);
    float z = mix(axis.z, axis.w, share);
    vec3 color = tint.rgb;
    if (form.w == 0.0) {
        // The stem is the union of spheres along it; find the one whose surface is nearest here.
        float rise = axis.w - axis.z + form.z - form.y;
        float bulge = sqrt(max(radius * radius - local.y * local.y, 0.0));
        share = clamp((local.x + bulge * rise / max(length(vec2(form.x, rise)), 1e-6)) / max(form.x, 1e-6), 0.0, 1.0);
        radius = mix(form.y, form.z, share);
        offset.x = local.x - share * form.x;
        z = mix(axis.z, axis.w, share) + sqrt(max(radius * radius - dot(offset, offset), 0.0));
        // A hair-thin stem has no room for a dark side.
        vec2 slope = (axis.xy * offset.x + vec2(-axis.y, axis.x) * offset.y) / (max(radius, length(offset)) + 0.6);
        vec3 normal = vec3(slope, sqrt(max(1.0 - dot(slope, slope), 0.0)));
        float gloss = max(dot(normal, normalize(light + vec3(0.0, 0.0, 1.0))), 0.0);
        gloss *= gloss * gloss;
        gloss *= gloss * gloss;
        color = color * (0.42 + 0.72 * max(dot(normal, light), 0.0)) + 0.1 * gloss * gloss * min(radius * 0.3, 1.0);
    } else if (form.w == 1.0) {
        coverage = 1.0;
        z = height;
    } else {
        coverage = clamp(0.5 - gap, 0.0, 1.0);
        z -= 1.0;
    }
    if (coverage < 0.01) discard;
    color *= 0.9 + 0.3 * clamp(z / depths.z, -1.0, 0.5);
    paint = vec4(min(color, 1.0) * coverage, coverage);
    gl_FragDepth = clamp((depths.x - z) * depths.y, 0.0, 1.0);
}
