// The inputs of a generator that is linear in position, for a pass that runs its shader function.
#include "field/special.glsl"
#include "sample.glsl"

uniform mat3 input_from_position;

// An infinite coordinate would meet the matrix's zeros and make NaN.
vec3 finite_position() {
    if (is_hole())
        discard;
    vec3 position = here(positions).xyz;
    return sx_any_nan(position) ? position : clamp(position, -1e30, 1e30);
}
