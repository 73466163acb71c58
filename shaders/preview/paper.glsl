// What lies behind the model: a seamless sweep with a pool of light.
#include "preview/studio.glsl"

uniform float pool_radius;

// Along a unit ray from the eye.
vec3 paper_along(vec3 ray) {
    vec3 miss = eye - ray * dot(eye, ray) - vec3(0.0, 0.4 * floor_level, 0.0);
    float pool = 1.0 / (1.0 + 0.4 * dot(miss, miss) / (pool_radius * pool_radius));
    vec3 paper = mix(vec3(0.009, 0.010, 0.013), vec3(0.170, 0.172, 0.180), pool * pool * pool * pool);
    float shadow = mix(1.0, floor_light_along(eye, ray), smoothstep(0.0, 0.3, eye.y - floor_level));
    return paper * (0.03 + 0.97 * shadow);
}
