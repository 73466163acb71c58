#include "field/special.glsl"
#include "field/hash.glsl"

// From a generator's inputs to the cells that it hashes.

struct sx_lattice {
    vec3 scale, scale_rest; // the leading 12 bits, and what they lack
    vec3 phase;
    ivec3 first, period; // a period of 0 is none
    uint seed;
};

struct sx_place {
    ivec3 cell;    // counted from the lattice's first, and not wrapped
    ivec3 wrapped; // as it is hashed
    vec3 local;    // in [0, 1)
};

ivec3 sx_fold(ivec3 cell, ivec3 period) {
    return cell - period * ivec3(floor((vec3(cell) + 0.5) / vec3(max(period, 1))));
}

// Wraps a cell that is at most some thousands outside its period. Floats are exact enough for that excess,
// and many GPUs have no integer division.
ivec3 sx_wrap_near(ivec3 cell, ivec3 period) {
    ivec3 excess = cell - period * ivec3(greaterThanEqual(cell, period));
    ivec3 outside = ivec3(lessThan(cell, ivec3(0))) | ivec3(greaterThanEqual(cell, period));
    return cell + outside * (sx_fold(excess, period) - cell);
}

ivec3 sx_wrap(sx_lattice lattice, ivec3 cell) {
    return sx_wrap_near(sx_fold(cell + lattice.first, lattice.period), lattice.period);
}

// The product of two numbers of 12 bits is exact, so the fraction keeps its precision far from zero.
sx_place sx_locate(sx_lattice lattice, vec3 at) {
    at = sx_any_nan(at) ? vec3(0.0) : clamp(at, -1e30, 1e30);
    vec3 leading = uintBitsToFloat(floatBitsToUint(at) & 0xfffff000u), product = leading * lattice.scale;
    vec3 rest = (at - leading) * lattice.scale + at * lattice.scale_rest + lattice.phase;
    bvec3 in_reach = lessThan(abs(product + rest), vec3(5e8));
    vec3 corner = mix(sign(product) * 5e8, floor(product + rest), in_reach);
    vec3 local = mix(vec3(0.0), (product - corner) + rest, in_reach);
    ivec3 cell = ivec3(corner) + ivec3(floor(local));
    return sx_place(cell, sx_wrap(lattice, cell), local - floor(local));
}

uint sx_hash_neighbour(sx_lattice lattice, sx_place place, ivec3 offset) {
    return sx_hash_cell(lattice.seed, sx_wrap_near(place.wrapped + offset, lattice.period));
}
