// The steps of a plan, in vectors. Each handles a whole batch.
#ifndef SCNTEX_CPU_SIMD_STEPS_H
#define SCNTEX_CPU_SIMD_STEPS_H

#include "cpu/dispatch.h"
#include "cpu/simd/vector.h"

void SIMD(run)(const scntex_step *steps, size_t count, const scntex_batch *batch);

void SIMD(arithmetic)(const scntex_step *steps, size_t step_count, uint32_t sample_count);

// Some rows of one column of vectors in a tile, and the sample of a batch at which their values start.
typedef struct stretch {
    int column, row, rows;
    uint32_t first;
} stretch;

// A look-up over the leaf at `first`, whose x follows its columns alone and y its rows alone, with one z.
void SIMD(texture_leaf)(const scntex_generator_step *step, size_t first);
// A look-up whose inputs, from `line` on, are x for each column of a tile, y for each row, and one z.
void SIMD(texture_stretches)(const scntex_generator_step *step, size_t line, const stretch *parts, int count);
// False, having done nothing, unless the batch is a grid that suits it.
bool SIMD(splat_grid)(const scntex_generator_step *step, const scntex_batch *batch);

typedef void generator_code(const scntex_generator_step *step, const scntex_batch *batch);
generator_code SIMD(noise), SIMD(noise_blocks), SIMD(noise_stamps), SIMD(splat), SIMD(perlin), SIMD(simplex),
    SIMD(value), SIMD(voronoi), SIMD(cell), SIMD(texture), SIMD(drawing);

void SIMD(fill_columns)(float *tile_data, scntex_tile tile, const float *columns);
void SIMD(fill_rows)(float *tile_data, scntex_tile tile, const float *rows);
void SIMD(load)(float *tile_data, scntex_tile tile, const float *rows, size_t stride);
void SIMD(store)(const float *tile_data, scntex_tile tile, float *rows, size_t stride);
scntex_bounds SIMD(measure)(scntex_tile tile, const float *rows, const float *x, size_t stride);

INLINE size_t place_in_tile(scntex_tile tile, int column, int row) {
    return (size_t)(column / SCNTEX_STRIP * tile.rows + row) * SCNTEX_STRIP + (size_t)(column % SCNTEX_STRIP);
}

// Asks for the caller's memory in step with `samples` of work, so that it arrives while we compute. Asking
// for much at once would stall.
INLINE void fetch_ahead(const scntex_batch *batch, int samples) {
    scntex_lookahead *ahead = batch->ahead;
    if (!ahead || ahead->row >= batch->tile.height)
        return;
    for (int k = 0; k < ahead->count; k++) {
        const float *from =
            ahead->arrays[k].first + (size_t)ahead->row * ahead->arrays[k].stride + ahead->column;
        for (int at = 0; at < samples; at += SCNTEX_STRIP)
            __builtin_prefetch(from + at, 0, 2);
    }
    ahead->column += samples;
    if (ahead->column >= batch->tile.width) {
        ahead->column = 0;
        ahead->row++;
    }
}

INLINE void store_output(const scntex_generator_step *step, int output, size_t at, vfloat value) {
    if (step->outputs[output])
        v_store(step->outputs[output] + at, value);
}

// 0, or NaN where an input is NaN: adding it keeps a mistake visible through table look-ups and hashes.
INLINE vfloat undefined_inputs(const scntex_generator_step *step, size_t at) {
    vfloat x = v_load(step->inputs[0] + at), y = v_load(step->inputs[1] + at),
           z = v_load(step->inputs[2] + at);
    return v_select(v_equal(x, x) & v_equal(y, y) & v_equal(z, z), v_splat(0), v_splat(NAN));
}

#endif
