#version 330 core
// A strip of four vertices over a layer, wherever it lies in the viewport.

uniform mat3x2 toViewport;

out vec2 place;

void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(toViewport * vec3(place, 1.0), 0.0, 1.0);
}
