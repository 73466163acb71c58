// What the two ways of splatting an artist's kernel off a grid share. Their pieces are all quads.
#ifndef SCNTEX_CPU_SIMD_SPLAT_H
#define SCNTEX_CPU_SIMD_SPLAT_H

#include "cpu/simd/body.h"
#include "cpu/simd/regions.h"

void SIMD(splat_gather)(const region_visitor *visitor, const piece *pieces, int count);

// A quad's results so far, the best key first.
typedef struct quad_totals {
    _Alignas(vfloat) float values[CHANNEL_EXPORTS + SCNTEX_MAX_SPLAT_CHANNELS][QUAD];
} quad_totals;

INLINE void clear_totals(const scntex_generator_step *step, quad_totals *totals) {
    memset(totals, 0, step->body->per_sample.export_count * sizeof totals->values[0]);
}

INLINE void store_totals(const scntex_generator_step *step, const quad_totals *totals, const piece *quad) {
    UNROLLED_FOR (size_t k = 0; k < QUAD_VECTORS; k++) {
        vfloat inputs[3];
        load_piece(step, quad, QUAD_SIDE, k, inputs);
        vfloat undefined = v_select(are_defined(inputs), v_splat(0), v_splat(NAN));
        for (size_t channel = CHANNEL_EXPORTS; channel < step->body->per_sample.export_count; channel++)
            store_piece(step->outputs[channel - CHANNEL_EXPORTS], quad, QUAD_SIDE, k,
                        v_load(totals->values[channel] + k * LANES) + undefined);
    }
}

#endif
