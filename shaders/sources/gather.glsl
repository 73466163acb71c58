// The inputs of a generator that is linear in position, for a pass that runs its shader function.
#include "field/special.glsl"
#include "sample.glsl"

uniform mat3 input_from_position;

// An infinite coordinate would meet the matrix's zeros and make NaN.
vec3 finite_position() {
    vec3 position = sample_position();
    return sx_any_nan(position) ? position : clamp(position, -1e30, 1e30);
}
