// The inputs of a generator that is linear in position, for a pass that runs its shader function.
#include "field/special.glsl"
#include "here.glsl"

// No other sampler: one left unset would share unit 0 with another type, if a driver counted it as active.
uniform sampler2D positions;
uniform mat3 input_from_position;

// An infinite coordinate would meet the matrix's zeros and make NaN.
vec3 finite_position() {
    vec4 position = here(positions);
    if (position.w == 0.0)
        discard;
    return sx_any_nan(position.xyz) ? position.xyz : clamp(position.xyz, -1e30, 1e30);
}
