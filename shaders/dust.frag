#version 330 core
// Lays a 3D figure's dust into the picture, each pixel at its own depth.

uniform sampler2D first;
uniform sampler2D second;
// The nearest z, and the reciprocal of the range of z.
uniform vec3 depths;

out vec4 pixel;

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    pixel = texelFetch(first, place, 0);
    gl_FragDepth = clamp((depths.x - texelFetch(second, place, 0).r) * depths.y, 0.0, 1.0);
}
