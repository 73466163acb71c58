// A generated shader's numbers, kept out of its text so that editing one compiles nothing. A buffer texture
// holds any count of them, and llvmpipe takes minutes to compile a few hundred reads of uniforms.
#include "field/lattice.glsl"

uniform isamplerBuffer sx_numbers;

vec4 sx_vector(int texel) {
    return intBitsToFloat(texelFetch(sx_numbers, texel));
}

float sx_number(int index) {
    return sx_vector(index / 4)[index % 4];
}

sx_lattice sx_lattice_at(int texel) {
    ivec4 last = texelFetch(sx_numbers, texel + 4);
    return sx_lattice(sx_vector(texel).xyz, sx_vector(texel + 1).xyz, sx_vector(texel + 2).xyz,
                      texelFetch(sx_numbers, texel + 3).xyz, last.xyz, uint(last.w));
}
