#version 330 core
#extension GL_GOOGLE_include_directive : require
// A seamless sweep with a pool of light behind the model.

#include "preview/display.glsl"
#include "preview/studio.glsl"

uniform float pool_radius;

out vec4 color;

void main() {
    vec3 ray = normalize(camera_ray());
    vec3 miss = eye - ray * dot(eye, ray) - vec3(0.0, 0.4 * floor_level, 0.0);
    float pool = 1.0 / (1.0 + 0.4 * dot(miss, miss) / (pool_radius * pool_radius));
    vec3 paper = mix(vec3(0.009, 0.010, 0.013), vec3(0.170, 0.172, 0.180), pool * pool * pool * pool);
    float shadow = mix(1.0, floor_light_along(eye, ray), smoothstep(0.0, 0.3, eye.y - floor_level));
    color = vec4(encode_srgb(paper * (0.03 + 0.97 * shadow)) + dither(), 1.0);
}
