#include "field/sources.glsl"

// Finding the sources that reach a sample, 32 slabs at a time. Neighbouring samples run in lockstep, so
// a costly kernel is cheaper run over a list of these than under a test of each candidate.

struct sx_batch {
    ivec3 start;
    uint reaching; // a bit for each slab
};

int sx_batch_count(sx_reach reach) {
    return 4 * ((reach.slabs + 31) >> 5);
}

sx_batch sx_find_batch(sx_lattice lattice, sx_reach reach, int index) {
    sx_batch batch = sx_batch(ivec3(index & 1, (index >> 1) & 1, (index >> 2) * 32), 0u);
    sx_walk walk = sx_walk_from(lattice, reach, batch.start);
    int slabs = min(reach.slabs - batch.start.z, 32);
    vec3 q;
    for (int slab = 0; slab < slabs; slab++) {
        sx_walk_on(lattice, reach, walk, slab, q);
        batch.reaching |= uint(dot(q, q) < 1.0) << slab;
    }
    return batch;
}

// Removes the batch's lowest source. Gives its cell, and the sample in its kernel at full radius.
uint sx_take_source(sx_lattice lattice, sx_reach reach, inout sx_batch batch, out ivec3 cell,
                    out vec3 offset) {
    uint lowest = batch.reaching & (~batch.reaching + 1u);
    batch.reaching ^= lowest;
    ivec3 steps = batch.start + ivec3(0, 0, (floatBitsToInt(float(lowest)) >> 23) - 127);
    uint source = sx_source_in(lattice, sx_wrap_near(reach.place.wrapped + steps, lattice.period));
    cell = reach.place.cell + steps;
    offset = (reach.place.local - vec3(steps) - sx_source_offset(source)) * reach.to_kernel;
    return source;
}

float sx_source_radius(float asked) {
    return sx_is_nan(asked) ? 0.0 : clamp(asked, 0.0, 1.0);
}

// Of equal keys the source in the lowest slab wins, then the first found.
bool sx_source_wins(float key, int slab, float best_key, int best_slab) {
    return !sx_is_nan(key) && key > 0.0 && (key > best_key || (key == best_key && slab < best_slab));
}
