// Where a bake puts its blocks.
#ifndef SCNTEX_BAKE_CANVAS_H
#define SCNTEX_BAKE_CANVAS_H

#include "bake/bleed.h"

// The first member of each kind of canvas. Workers put blocks at the same time, each pixel once.
typedef struct scntex_canvas scntex_canvas;
struct scntex_canvas {
    bool (*put)(scntex_canvas *self, const scntex_block *block, const scntex_block_values *values,
                scntex_error *error);
    float clear;            // the greatest opacity that is stored as 0
    scntex_mean_color mean; // of the last cut-out that was surveyed, for pictures in which nothing shows
};

// Some pixels of a block's row, from `offset` in its planes, as a map's channel holds them. They are written
// to `spare` unless the block has them already.
const float *scntex_channel_row(const scntex_channel *channel, const scntex_block_values *values,
                                size_t offset, int count, float *restrict spare);
// The same for a format that holds only 0 to 1: see scntex_channel_kind.
const float *scntex_integer_channel_row(const scntex_channel *channel, const scntex_block_values *values,
                                        size_t offset, int count, float *spare);
// The first, always written to `out`.
void scntex_copy_channel_row(const scntex_channel *channel, const scntex_block_values *values, size_t offset,
                             int count, float *out);

// A texture for each map, whose slice 0 is the bake's `first_slice`.
typedef struct scntex_texture_canvas {
    scntex_canvas base;
    const scntex_bake_settings *options;
    scntex_texture **textures;
    int first_slice;
} scntex_texture_canvas;

// The options must have their defaults filled in, and outlive the canvas. On failure it holds nothing.
bool scntex_texture_canvas_init(scntex_texture_canvas *canvas, const scntex_bake_settings *options,
                                int slices, scntex_error *error);
void scntex_texture_canvas_release(scntex_texture_canvas *canvas);

#endif
