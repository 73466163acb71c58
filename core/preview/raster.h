// The CPU painter's way from a model to its facets: projected, clipped to a tile, and sorted into blocks.
//
// It follows OpenGL's rules, and rounds corners to 1/256 of a sample as drivers do, so that both painters
// cover the same samples.
#ifndef SCNTEX_PREVIEW_RASTER_H
#define SCNTEX_PREVIEW_RASTER_H

#include "preview/facet.h"
#include "preview/model.h"

typedef enum scntex_sides { SCNTEX_BOTH_SIDES, SCNTEX_FRONT_SIDE, SCNTEX_BACK_SIDE } scntex_sides;

// Zeros are an empty one.
typedef struct scntex_raster {
    const scntex_model *model;
    int width, height, blocks_across, block_count;
    scntex_sides sides;

    struct scntex_raster_corner *corners; // the model's vertices, then those that clipping made
    size_t corner_count, corner_capacity;
    float (*made)[SCNTEX_CARRIED_COUNT]; // what the latter carry
    size_t made_capacity;
    struct scntex_raster_piece *pieces; // the triangles that may cover a sample
    size_t piece_count, piece_capacity;
    size_t *block_starts; // in `listed`, and the end of the last
    size_t start_capacity;
    uint32_t *listed; // the pieces of each block in turn
    size_t listed_capacity;
} scntex_raster;

bool scntex_raster_sort(scntex_raster *raster, const scntex_model *model, mat4 clip_from_model,
                        const scntex_tile *tile, scntex_sides sides, scntex_error *error);
void scntex_raster_release(scntex_raster *raster);

// Makes the facet for an entry of `listed`. False if it covers no sample of the block.
bool scntex_raster_facet(const scntex_raster *raster, size_t entry, const scntex_surface_block *block,
                         scntex_facet *facet);

#endif
