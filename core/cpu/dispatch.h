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
        const float *first;
        size_t stride;
    } arrays[8];
    int count;
    int row, column; // how far fetching has come
} scntex_lookahead;

typedef struct scntex_batch {
    size_t count;            // whole leaves
    const scntex_grid *grid; // where the samples of a tile lie, if on a grid
    scntex_tile tile;
    scntex_scratch *scratch;
    scntex_lookahead *ahead; // optional
} scntex_batch;

// Whether a generator's lattice lies along the grid, with kernels at least `narrowest` samples wide.
static inline bool scntex_fits_grid(const scntex_generator_step *step, const scntex_grid *grid,
                                    double narrowest) {
    if (!grid || !step->on_axes)
        return false;
    const double *scale = step->generator->lattice.scale;
    double extent = fabs(grid->origin[0] * scale[0]) + fabs(grid->origin[1] * scale[1]) +
                    fabs(grid->origin[2] * scale[2]);
    return extent < SCNTEX_LATTICE_REACH / 2 && fabs(grid->step[0] * scale[0]) * narrowest <= 1 &&
           fabs(grid->step[1] * scale[1]) * narrowest <= 1;
}

// Noise on a grid reads no inputs. Where kernels are hardly wider than samples, too few sources are shared
// for that to pay.
typedef enum scntex_noise_path {
    SCNTEX_PATH_ANYWHERE,
    SCNTEX_PATH_BLOCKS,
    SCNTEX_PATH_STAMPS
} scntex_noise_path;

static inline scntex_noise_path scntex_path_of(const scntex_step *step, const scntex_grid *grid) {
    if (step->op != SCNTEX_OP_NOISE || !scntex_fits_grid(step->generator, grid, 1.5))
        return SCNTEX_PATH_ANYWHERE;
    const double *scale = step->generator->generator->lattice.scale;
    double fewest = 1 / fmax(fabs(grid->step[0] * scale[0]), fabs(grid->step[1] * scale[1])),
           most = 1 /
                  fmin(fabs(grid->step[0] * scale[0]), fabs(grid->step[1] * scale[1])); // samples to a kernel
    if (fewest > SCNTEX_NARROWEST_BLOCKS)
        return SCNTEX_PATH_BLOCKS;
    return most <= SCNTEX_WIDEST_STAMP ? SCNTEX_PATH_STAMPS : SCNTEX_PATH_ANYWHERE;
}

typedef struct scntex_vector_code {
    void (*run)(const scntex_step *steps, size_t count, const scntex_batch *batch);
    // Every row of a tile gets `columns`, or every column gets `rows`.
    void (*fill_columns)(float *tile_data, scntex_tile tile, const float *columns);
    void (*fill_rows)(float *tile_data, scntex_tile tile, const float *rows);
    // Between a tile and rows in memory. Samples beyond the edges become NaN.
    void (*load)(float *tile_data, scntex_tile tile, const float *rows, size_t stride);
    void (*store)(const float *tile_data, scntex_tile tile, float *rows, size_t stride);
    // Of the samples in such rows, less the holes, which are where `x` is NaN.
    scntex_bounds (*measure)(scntex_tile tile, const float *rows, const float *x, size_t stride);
} scntex_vector_code;

extern const scntex_vector_code scntex_vector_code_baseline, scntex_vector_code_avx2,
    scntex_vector_code_avx512;

const scntex_vector_code *scntex_vector_code_for(scntex_simd cap);

#endif
