// Values for the texels that show no surface, so that no mipmap level mixes in a background.
//
// They come from a small bake of the same part in which every texel copies the nearest one that is covered.
// The maps can then stream block by block, however far a gutter is from a chart.
#ifndef SCNTEX_BAKE_SIMD_MESH_GUTTER_H
#define SCNTEX_BAKE_SIMD_MESH_GUTTER_H

#include "bake/simd/mesh_surface.h"

typedef struct scntex_gutter {
    scntex_atlas atlas;
    double scale[2];                  // its texels for each of the maps'
    float *planes[SCNTEX_MAX_VALUES]; // NULL for the values that no map holds
    float *weights;                   // of a cut-out, whose colours the planes hold multiplied by these
    int value_count;
    struct scntex_gutter_source *sources;
    float steepest; // of all the small bake's patches
} scntex_gutter;

// Release the gutter whether or not this succeeds.
bool scntex_gutter_init(scntex_gutter *gutter, scntex_surface *surface, const scntex_bake_settings *options,
                        scntex_error *error);
void scntex_gutter_release(scntex_gutter *gutter);

void scntex_gutter_fill(const scntex_gutter *gutter, const scntex_bake_plan *plan, const scntex_block *block,
                        const scntex_patch *patch);
// As a sampler's find_nonfinite, for a texel in the gutter.
const char *scntex_gutter_find_nonfinite(const scntex_gutter *gutter, scntex_surface *surface, int worker,
                                         const scntex_block *texel, size_t field);

#endif
