// What each instruction set provides.
#ifndef SCNTEX_CPU_DISPATCH_H
#define SCNTEX_CPU_DISPATCH_H

#include "cpu/machine.h"

#include <scntex/cpu.h>

#include <math.h>

// A tile is stored as upright strips 16 samples wide, so every run of samples is compact in space: a leaf
// is 16 x 4. Sample (i, j) is at (i / 16 * rows + j) * 16 + i % 16.
enum { SCNTEX_STRIP = 16, SCNTEX_LEAF_ROWS = SCNTEX_LEAF / SCNTEX_STRIP };

typedef struct scntex_tile {
    int width, height;
    int strips, rows; // rounded up to whole leaves
} scntex_tile;

// The rows of the caller's arrays that will be wanted next. A tile touches too little of each row for the
// processor to see that coming.
typedef struct scntex_lookahead {
    struct {
        const float *row;
        size_t stride;
    } arrays[8];
    int count, rows;
} scntex_lookahead;

typedef struct scntex_batch {
    size_t count;            // whole leaves
    const scntex_grid *grid; // where the samples of a tile lie, if on a grid
    scntex_tile tile;
    scntex_scratch *scratch;
    scntex_lookahead *ahead; // optional
} scntex_batch;

// Whether noise takes its positions from the grid itself, and so reads no inputs. Where cells are hardly
// wider than samples, too few sources are shared for that to pay.
static inline bool scntex_runs_on_grid(const scntex_step *step, const scntex_grid *grid) {
    if (!grid || step->op != SCNTEX_OP_NOISE || !step->generator->on_axes)
        return false;
    const double *scale = step->generator->generator->lattice.scale;
    double extent = fabs(grid->origin[0] * scale[0]) + fabs(grid->origin[1] * scale[1]) +
                    fabs(grid->origin[2] * scale[2]);
    double across = fabs(grid->step[0] * scale[0]), down = fabs(grid->step[1] * scale[1]);
    double finer = fmax(across, down), coarser = fmin(across, down);
    bool stamps = coarser * SCNTEX_WIDEST_STAMP >= 1;
    return extent < SCNTEX_LATTICE_REACH / 2 && finer <= (stamps ? 0.67 : 1.0 / SCNTEX_WIDEST_STAMP);
}

typedef struct scntex_vector_code {
    void (*run)(const scntex_step *steps, size_t count, const scntex_batch *batch);
    // Every row of a tile gets `columns`, or every column gets `rows`.
    void (*fill_columns)(float *tile_data, scntex_tile tile, const float *columns);
    void (*fill_rows)(float *tile_data, scntex_tile tile, const float *rows);
    // Between a tile and rows in memory. Samples beyond the edges, and where `x` is NaN, become NaN.
    void (*load)(float *tile_data, scntex_tile tile, const float *rows, const float *x, size_t stride);
    void (*store)(const float *tile_data, scntex_tile tile, float *rows, size_t stride);
} scntex_vector_code;

extern const scntex_vector_code scntex_vector_code_baseline, scntex_vector_code_avx2,
    scntex_vector_code_avx512;

const scntex_vector_code *scntex_vector_code_for(scntex_simd cap);

#endif
