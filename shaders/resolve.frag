#version 330 core
// Gives the colours that flat.frag blended the coverage that it found, as premultiplied pixels.

uniform sampler2D first;
uniform sampler2D second;

out vec4 pixel;

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    vec4 paint = texelFetch(first, place, 0);
    float weight = texelFetch(second, place, 0).r;
    pixel = vec4(min(paint.rgb / max(weight, 1e-3), 1.0) * paint.a, paint.a);
}
