// Makes a run of BALLS sources of noise and draws them as one point. The includer defines LATTICE and
// IS_VECTOR.
#include "sources/footprint.glsl"

// The centre and the value; or the bits of three values, as a whole number.
flat out vec4 sources[BALLS];

void main() {
    run where = this_run();
    ivec3 first = sx_wrap(LATTICE, where.cell);
    vec4 balls[BALLS];
    for (int i = 0; i < BALLS; i++) {
        uint source = sx_source_in(LATTICE, sx_wrap_near(first + ivec3(0, 0, i), LATTICE.period));
        balls[i] = vec4(kernel_centre(LATTICE, where.cell + ivec3(0, 0, i), source), 1.0);
        sources[i] = vec4(balls[i].xyz, IS_VECTOR ? float(sx_source_value_bits(source)) : sx_source_value(source));
    }
    cover(where, balls);
}
