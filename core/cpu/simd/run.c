#include "cpu/simd/smooth.h"

static generator_code *code_for(const scntex_step *step, const scntex_grid *grid) {
    scntex_noise_path path = scntex_path_of(step, grid);
    if (path != SCNTEX_PATH_ANYWHERE)
        return path == SCNTEX_PATH_STAMPS ? SIMD(noise_stamps) : SIMD(noise_blocks);
    switch (step->op) {
    case SCNTEX_OP_NOISE: return SIMD(noise);
    case SCNTEX_OP_SPLAT: return SIMD(splat);
    case SCNTEX_OP_PERLIN: return SIMD(perlin);
    case SCNTEX_OP_SIMPLEX: return SIMD(simplex);
    case SCNTEX_OP_VALUE: return SIMD(value);
    case SCNTEX_OP_VORONOI: return SIMD(voronoi);
    case SCNTEX_OP_CELL: return SIMD(cell);
    case SCNTEX_OP_DRAWING: return SIMD(drawing);
    default: return SIMD(texture);
    }
}

void SIMD(run)(const scntex_step *steps, size_t count, const scntex_batch *batch) {
    for (const scntex_step *step = steps; step < steps + count; step += step->generator ? 1 : step->run) {
        if (!step->generator)
            SIMD(arithmetic)(step, step->run, (uint32_t)batch->count);
        else if (!SIMD(interpolate_smooth)(step, batch, code_for))
            code_for(step, batch->grid)(step->generator, batch);
    }
}

const scntex_vector_code SIMD(vector_code) = {SIMD(run),  SIMD(fill_columns), SIMD(fill_rows),
                                              SIMD(load), SIMD(store),        SIMD(measure)};
