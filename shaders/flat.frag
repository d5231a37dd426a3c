#version 330 core
// Colours blend in the order drawn, but coverage is the greatest of any shape: joins get no beads, and a line
// drawn a thousand times is no bolder than one drawn once. resolve.frag puts the two together.

noperspective in vec2 local;
flat in vec4 tint;
flat in vec4 form;

uniform bool antialiased;

layout(location = 0) out vec4 paint;
layout(location = 1) out vec4 weight;

void main() {
    float gap = length(vec2(local.x - clamp(local.x, 0.0, form.x), local.y));
    // A line thinner than a pixel is drawn a pixel wide, and fainter.
    float coverage = clamp(max(form.y, 0.5) + 0.5 - gap, 0.0, 1.0);
    coverage = antialiased ? coverage * min(2.0 * form.y, 1.0) : step(0.5, coverage);
    if (form.w == 1.0) coverage = 1.0;
    if (form.w == 2.0) coverage = antialiased ? clamp(0.5 - gap, 0.0, 1.0) : 0.0;
    paint = vec4(tint.rgb * coverage, coverage);
    weight = vec4(coverage);
}
