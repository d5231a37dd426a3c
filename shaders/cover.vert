#version 330 core
// A strip of four vertices over the whole viewport, with the places in two layers that each corner shows.

uniform mat3x2 toFirst;
uniform mat3x2 toSecond;

noperspective out vec2 firstPlace;
noperspective out vec2 secondPlace;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    firstPlace = toFirst * vec3(corner, 1.0);
    secondPlace = toSecond * vec3(corner, 1.0);
    gl_Position = vec4(corner, 0.0, 1.0);
}
