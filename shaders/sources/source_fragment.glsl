// What one source of noise adds to the surface under its point.
#include "field/sources.glsl"
#include "here.glsl"

uniform sampler2D positions;
uniform mat3 kernel_from_position;

flat in vec4 ball, pixels;
flat in vec3 value;

layout(location = 0) out vec4 result0;

void main() {
    // A point is square, so it may spill into a tile that draws this source for itself.
    if (any(lessThan(gl_FragCoord.xy, pixels.xy)) || any(greaterThan(gl_FragCoord.xy, pixels.zw)))
        discard;
    vec4 position = here(positions);
    float weight = sx_cubic(kernel_from_position * position.xyz - ball.xyz);
    if (position.w == 0.0 || weight == 0.0)
        discard;
    result0 = vec4(weight * value, 0.0);
}
