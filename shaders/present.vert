#version 330 core
// A strip of four vertices over a layer, wherever it lies in the viewport.

uniform mat3x2 toViewport;
// Two corners of the part that has anything in it.
uniform vec4 inked;

out vec2 place;

void main() {
    place = mix(inked.xy, inked.zw, vec2(gl_VertexID & 1, gl_VertexID >> 1));
    gl_Position = vec4(toViewport * vec3(place, 1.0), 0.0, 1.0);
}
