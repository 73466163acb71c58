#include "field/sources.glsl"

// Sparse convolution noise as a function, before its gain. Without `is_vector` only x is computed.

vec3 sx_noise(sx_lattice lattice, vec3 at, float density, bool is_vector) {
    sx_reach reach = sx_reach_of(lattice, density, at);
    vec3 sum = vec3(0.0), q;
    for (int column = 0; column < 4; column++) {
        sx_walk walk = sx_walk_from(lattice, reach, ivec3(column & 1, column >> 1, 0));
        for (int slab = 0; slab < reach.slabs; slab++) {
            uint source = sx_walk_on(lattice, reach, walk, slab, q);
            sum += sx_cubic(q) * (is_vector ? sx_unpack_values(sx_source_value_bits(source))
                                            : vec3(sx_source_value(source), 0.0, 0.0));
        }
    }
    return sum;
}
