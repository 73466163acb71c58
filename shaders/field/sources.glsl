#include "field/lattice.glsl"

// The sources of sparse convolution noise: one in each slab, 1 / density of a cell thick, of every column.

uint sx_hash_column(uint seed, ivec3 wrapped) {
    return sx_hash_cell(seed, ivec3(wrapped.xy, 0));
}

uint sx_hash_source(uint column, int slab) {
    return sx_mix(column + uint(slab) * sx_cell_steps.z);
}

uint sx_source_in(sx_lattice lattice, ivec3 wrapped) {
    return sx_hash_source(sx_hash_column(lattice.seed, wrapped), wrapped.z);
}

vec3 sx_bytes(uint bits) {
    return vec3(ivec3(uvec3(bits, bits >> 8, bits >> 16) & 255u));
}

vec3 sx_source_offset(uint source) {
    return (sx_bytes(source) + 0.5) / 256.0;
}

// In steps of the lattice from the inputs' zero.
vec3 sx_source_centre(sx_lattice lattice, ivec3 cell, uint source) {
    return vec3(cell) + (sx_source_offset(source) - lattice.phase);
}

// A source's three values, a byte each.
uint sx_source_value_bits(uint source) {
    uint more = sx_hash_stream(source, 0);
    return (source >> 24) | ((more >> 24) << 8) | (more & 0xff0000u);
}

vec3 sx_unpack_values(uint bits) {
    return (sx_bytes(bits) - 127.5) / 128.0;
}

float sx_source_value(uint source) {
    return (float(int(source >> 24)) - 127.5) / 128.0;
}

// The paper's kernel, in the unit ball.
float sx_cubic(vec3 q) {
    float t = max(1.0 - dot(q, q), 0.0);
    return t * t * t;
}

// The 2 x 2 columns of slabs whose sources can reach a sample.
struct sx_reach {
    sx_place place; // the first slab of the first column; `local` is the sample, seen from there
    vec3 to_kernel; // from columns and slabs to a kernel's unit ball
    int slabs;
};

sx_reach sx_reach_of(sx_lattice lattice, float density, vec3 at) {
    sx_place place = sx_locate(lattice, at);
    vec3 radius = 0.5 * vec3(1.0, 1.0, density), back = floor(place.local - radius);
    place = sx_place(place.cell + ivec3(back), sx_wrap_near(place.wrapped + ivec3(back), lattice.period),
                     place.local - back);
    return sx_reach(place, 1.0 / radius, int(ceil(density)) + 1);
}

// A walk up one column.
struct sx_walk {
    uint column;
    int slab;
    vec3 q; // the sample in the kernel of a source whose offset bytes are 0
};

sx_walk sx_walk_from(sx_lattice lattice, sx_reach reach, ivec3 start) {
    ivec3 wrapped = sx_wrap_near(reach.place.wrapped + start, lattice.period);
    return sx_walk(sx_hash_column(lattice.seed, wrapped), wrapped.z,
                   (reach.place.local - vec3(start) - 0.5 / 256.0) * reach.to_kernel);
}

// The source `climbed` slabs above the start, with the sample in its kernel. Call it for each slab in turn.
uint sx_walk_on(sx_lattice lattice, sx_reach reach, inout sx_walk walk, int climbed, out vec3 q) {
    uint source = sx_hash_source(walk.column, walk.slab);
    q = walk.q - (sx_bytes(source) + vec3(0.0, 0.0, float(256 * climbed))) * (reach.to_kernel / 256.0);
    walk.slab = walk.slab + 1 == lattice.period.z ? 0 : walk.slab + 1;
    return source;
}
