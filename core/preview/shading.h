// The CPU painter's loops, which simd/ provides for each instruction set.
#ifndef SCNTEX_PREVIEW_SHADING_H
#define SCNTEX_PREVIEW_SHADING_H

#include "preview/facet.h"
#include "preview/layers.h"
#include "preview/studio.h"

// Rows are read and written in whole vectors, so each needs this many samples to spare.
enum { SCNTEX_ROW_SLACK = 16 };

// One side of the model in one tile. All planes have the same stride.
typedef struct scntex_shading {
    scntex_studio studio;
    const scntex_probes *probes;
    const scntex_layers *layers;
    const scntex_look_slot *shown; // NULL for the lit picture
    bool wrapped, has_tangents;
    bool blends;    // by opacity
    bool is_lowest; // it lies on the backdrop, rather than on what `colors` holds

    int width, samples; // as in scntex_tile
    size_t stride;
    const float *surface[SCNTEX_SHADED_PLANES];
    const float *const *fields; // four for each layer
    uint32_t *colors;           // red, green and blue, from the lowest byte up
} scntex_shading;

#define SCNTEX_DECLARE_PAINTING(level)                                                            \
    void scntex_fill_facet_##level(const scntex_facet *facet, const scntex_surface_block *block); \
    void scntex_shade_rows_##level(const scntex_shading *shading, int first, int end)

// The first draws the facet where it is nearest. The second leaves out the tile's first and last columns.
SCNTEX_DECLARE_PAINTING(baseline);
SCNTEX_DECLARE_PAINTING(avx2);
SCNTEX_DECLARE_PAINTING(avx512);

#endif
