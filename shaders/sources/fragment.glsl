// The fragment half of drawing sources.
#include "field/special.glsl"

uniform sampler2D positions;
uniform mat3 kernel_from_position;
uniform vec3 depth_axis;

flat in vec2 depth_interval;

// The surface under the fragment, in kernel space. GL's depth test cannot pass an interval, so this does.
vec3 surface_in_reach() {
    vec4 position = texelFetch(positions, ivec2(gl_FragCoord.xy), 0);
    vec3 surface = kernel_from_position * position.xyz;
    float depth = dot(depth_axis, surface);
    if (position.w == 0.0 || depth < depth_interval[0] || depth > depth_interval[1])
        discard;
    return surface;
}

// Keeps the order of positive keys exactly, from 2^-62 to 2^64, in the range of a depth buffer.
float depth_from_key(float key) {
    if (sx_is_nan(key) || key <= 0.0)
        discard;
    return clamp(key * exp2(-64.0), exp2(-126.0), 1.0);
}
