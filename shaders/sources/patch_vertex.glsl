// Makes the sources of noise that touch one square of the screen, and draws them as one point.
// The includer defines CAPACITY, LATTICE, GAIN and IS_VECTOR.
#include "field/sources.glsl"

uniform isamplerBuffer list; // of scntex_gl_patch
uniform mat3 kernel_from_position;
uniform vec3 kernel_from_lattice;
uniform vec2 viewport;

// The matrix, with the gain below its first column: llvmpipe reads a varying much faster than a uniform.
flat out mat3x4 constants;
// The centre in kernel space, and the value; or the bits of three values, as a whole number.
flat out vec4 sources[CAPACITY];

const int PATCH_TEXELS = 8;
const float NOWHERE = 1e9;

void main() {
    int start = gl_VertexID * PATCH_TEXELS;
    vec3 square = vec3(texelFetch(list, start + 1).xyz);
    gl_Position = vec4((square.xy + 0.5 * square.z) / viewport * 2.0 - 1.0, 0.0, 1.0);
    gl_PointSize = square.z;

    constants = mat3x4(kernel_from_position);
    constants[0].w = GAIN;

    sx_lattice lattice = LATTICE;
    ivec4 cell_and_count = texelFetch(list, start);
    ivec3 wrapped = sx_wrap(lattice, cell_and_count.xyz);
    for (int i = 0; i < CAPACITY; i++) {
        int bits = texelFetch(list, start + 2 + (i >> 2))[i & 3];
        ivec3 steps = ivec3(bits, bits >> 8, bits >> 16) & ivec3(255, 255, 65535);
        uint source = sx_source_in(lattice, sx_wrap_near(wrapped + steps, lattice.period));
        vec3 centre = sx_source_centre(lattice, cell_and_count.xyz + steps, source) * kernel_from_lattice;
        sources[i] = vec4(i < cell_and_count.w ? centre : vec3(NOWHERE),
                          IS_VECTOR ? float(sx_source_value_bits(source)) : sx_source_value(source));
    }
}
