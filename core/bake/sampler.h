// The seam between finding a material's values at pixels and making maps of them.
//
// The pipeline asks a sampler for blocks, from all its workers at once and always in the same division.
// Supersampling, packing, quantising, compressing, warnings and progress are the pipeline's.
#ifndef SCNTEX_BAKE_SAMPLER_H
#define SCNTEX_BAKE_SAMPLER_H

#include "bake/plan.h"

// Blocks of this size stay in a core's cache.
#define SCNTEX_MAX_BLOCK_WIDTH 256
#define SCNTEX_MAX_BLOCK_HEIGHT 64

typedef struct scntex_block {
    int x, y, z; // the first pixel, with y counted from the top
    int width, height;
    double shift[3]; // from each pixel's centre to its sample, in pixels: right, down and to the next slice
} scntex_block;

// Value v of a block's pixel (i, j) is planes[v][j * stride + i]. The memory is the sampler's, and stays
// good until the same worker asks again.
typedef struct scntex_block_values {
    const float *planes[SCNTEX_MAX_VALUES]; // those with an output in the plan, and the normal if it asks
    size_t stride;
} scntex_block_values;

// The first member of each kind of sampler.
typedef struct scntex_sampler scntex_sampler;
struct scntex_sampler {
    int value_count;               // the plan's
    int block_width, block_height; // blocks start at multiples of these
    bool (*sample)(scntex_sampler *self, int worker, const scntex_block *block, scntex_block_values *values,
                   scntex_error *error);
    // "file:line" of what makes one of the plan's fields NaN or infinite at a block of one pixel, or NULL.
    const char *(*find_nonfinite)(scntex_sampler *self, int worker, const scntex_block *pixel, size_t field);
    void (*destroy)(scntex_sampler *self);
};

// The blocks that cover an area whose corner is pixel (0, 0), in reading order. Indices past the count go on
// into the next slices.
size_t scntex_block_count(const scntex_sampler *sampler, const scntex_block *area);
scntex_block scntex_block_at(const scntex_sampler *sampler, const scntex_block *area, size_t index);

// The distance between samples, in pixels: N in a pixel stand for a bake with N times as many pixels.
double scntex_sample_spacing(const scntex_bake_settings *options);

// How many workers may sample at once. A GL context serves only the thread that made it.
int scntex_bake_workers(const scntex_bake_settings *options);

// The options have every default filled in, so that workers are below options->threads. The plan and the
// options outlive the sampler.
scntex_sampler *scntex_flat_sampler_create(const scntex_bake_plan *plan, const scntex_bake_settings *options,
                                           scntex_error *error);
// For options->mesh.
scntex_sampler *scntex_mesh_sampler_create(const scntex_bake_plan *plan, const scntex_bake_settings *options,
                                           scntex_error *error);

#endif
