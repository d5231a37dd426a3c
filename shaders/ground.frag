#version 330 core
#extension GL_GOOGLE_include_directive : require
// Maps the share of the sky that each place on the ground sees. It changes slowly from place to place, so a small
// map can afford many rays and be free of noise.

#include "light.glsl"
#include "shadows.glsl"

noperspective in vec2 firstPlace;

uniform float groundHeight;
uniform int raysPerMap;

out vec4 share;

void main() {
    vec3 point = groundPointAt(firstPlace, groundHeight);
    float side = skySide();
    // The sky is 1.4 hemispheres, and each map stands for an equal disc of it, of this radius.
    float spread = min(0.5, sqrt(2.8 / float(max(skyCount, 1))));
    float noise = noiseAt(gl_FragCoord.xy);
    mat2 turn = turnBy(goldenAngle);
    vec2 spoke = firstSpoke(noise);
    vec2 sums = vec2(1e-3);
    for (int index = 0; index < skyCount; ++index) {
        vec3 sky = skies[index];
        vec3 at = toMapOf(sky) * point;
        // One ray would cast a sharp shadow. So taps are thrown as far aside as other rays are where they meet the caster.
        float above = casterInSky(index, side, at.xy) - at.z;
        float reach = spread * (above > 0.0 ? above : max(-at.z, 0.0));
        for (int ray = 0; ray < (sky.y > 0.0 ? raysPerMap : 0); ++ray, spoke = turn * spoke) {
            vec2 offset = spoke * reach * sqrt((float(ray) + fract(noise + 0.618 * float(index))) / float(raysPerMap));
            // What is beside the ray but lower than its start cannot block it.
            sums += sky.y * vec2(step(casterInSky(index, side, at.xy + offset), at.z + length(offset)), 1.0);
        }
    }
    share = vec4(mix(sums.x / sums.y, 1.0, smoothstep(0.45, 0.97, length(firstPlace))));
}
