// The fragment half of drawing a splat's source as a point.
#include "field/special.glsl"
#include "here.glsl"

uniform sampler2D positions;
uniform mat3 kernel_from_position;
uniform vec3 depth_axis; // a unit vector

flat in vec4 ball; // the centre and the radius

// The surface under the fragment, in kernel space. GL's depth test cannot pass an interval, so this does.
vec3 surface_in_reach() {
    vec4 position = here(positions);
    vec3 surface = kernel_from_position * position.xyz;
    if (position.w == 0.0 || abs(dot(depth_axis, surface - ball.xyz)) > 1.001 * ball.w)
        discard;
    return surface;
}

// Keeps the order of positive keys exactly, from 2^-62 to 2^64, in the range of a depth buffer.
float depth_from_key(float key) {
    if (sx_is_nan(key) || key <= 0.0)
        discard;
    return clamp(key * exp2(-64.0), exp2(-126.0), 1.0);
}
