#version 330 core
// A cross-fade of two finished layers over the background.

noperspective in vec2 firstPlace;
noperspective in vec2 secondPlace;

uniform sampler2D first;
uniform sampler2D second;
uniform float fade;
uniform vec3 background;

out vec4 pixel;

void main() {
    vec4 layer = mix(texture(first, firstPlace), texture(second, secondPlace), fade);
    pixel = vec4(layer.rgb + background * (1.0 - layer.a), 1.0);
}
