// What the two ways of finding Voronoi cells share.
#ifndef SCNTEX_CPU_SIMD_VORONOI_H
#define SCNTEX_CPU_SIMD_VORONOI_H

#include "cpu/simd/cells.h"

#define NO_CENTRE 1e6F     // a distance, or its square, before any centre is found
#define SAME_CENTRE 1e-10F // the squared distance below which two centres have no edge between them

// What a vector of samples has found. The offset leads to the nearest centre, and the hash is that centre's.
typedef struct nearby {
    vfloat nearest, second_squared, edge, offset[3];
    vuint hash;
} nearby;

// From the middle of its cell to a centre.
INLINE vfloat centre_offset(const scntex_generator *generator, vuint hash, int axis, vfloat middle) {
    return (v_float((vint)(hash >> (10 * axis)) & 1023) - 511.5F) * (generator->jitter[axis] / 1024) + middle;
}

INLINE void store_nearby(const scntex_generator_step *step, size_t at, const nearby *found,
                         cell_randoms *randoms) {
    vfloat undefined = undefined_inputs(step, at);
    store_output(step, SCNTEX_VORONOI_NEAREST, at, found->nearest + undefined);
    if (step->outputs[SCNTEX_VORONOI_SECOND])
        store_output(step, SCNTEX_VORONOI_SECOND, at, v_sqrt(found->second_squared) + undefined);
    store_output(step, SCNTEX_VORONOI_EDGE, at, v_positive(found->edge) + undefined);
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        store_output(step, SCNTEX_VORONOI_OFFSET_X + axis, at,
                     found->offset[axis] * step->generator->offset_scale[axis] + undefined);
    if (v_any((vint)(found->hash ^ randoms->hash)))
        draw_randoms(randoms, step, SCNTEX_VORONOI_RANDOM, found->hash);
    store_randoms(randoms, step, SCNTEX_VORONOI_RANDOM, at, undefined);
}

// Each lane by itself, for the samples from `first` to before `end`.
void SIMD(voronoi_search)(const scntex_generator_step *step, size_t first, size_t end, cell_randoms *randoms);

#endif
