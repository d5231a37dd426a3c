#version 330 core
// A finished layer over the background.

noperspective in vec2 firstPlace;

uniform sampler2D first;
uniform vec3 background;

out vec4 pixel;

void main() {
    vec4 layer = texture(first, firstPlace);
    pixel = vec4(layer.rgb + background * (1.0 - layer.a), 1.0);
}
