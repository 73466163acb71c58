// From a generator's inputs to the cells that it hashes.
#include "field/special.glsl"

#include "field/hash.glsl"

struct sx_lattice {
    vec3 scale, phase;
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

sx_place sx_locate(sx_lattice lattice, vec3 at) {
    vec3 t = sx_any_nan(at) ? vec3(0.0) : clamp(at * lattice.scale + lattice.phase, -5e8, 5e8);
    ivec3 cell = ivec3(floor(t));
    return sx_place(cell, sx_wrap(lattice, cell), t - floor(t));
}

uint sx_hash_neighbour(sx_lattice lattice, sx_place place, ivec3 offset) {
    return sx_hash_cell(lattice.seed, sx_wrap_near(place.wrapped + offset, lattice.period));
}
