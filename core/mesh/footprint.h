// The cells of a grid that a chart and its gutter touch.
#ifndef SCNTEX_MESH_FOOTPRINT_H
#define SCNTEX_MESH_FOOTPRINT_H

#include "mesh/vec3.h"

#include <scntex/base.h>

typedef struct scntex_segment {
    float ends[2][2];
} scntex_segment;

// An outline, anticlockwise round its inside, and how to lay it on the grid.
typedef struct scntex_footprint_source {
    const scntex_segment *segments;
    size_t count;
    vec3 axis;     // the direction that is turned to lie along x
    double scale;  // cells to a unit
    double margin; // in cells
} scntex_footprint_source;

typedef struct scntex_cell_run {
    int row, start, length;
} scntex_cell_run;

// Start from {0}, and draw as often as you like.
typedef struct scntex_footprint {
    int width, height;
    vec3 origin; // where the outline's own origin lies, in cells
    scntex_cell_run *runs;
    size_t run_count, run_capacity;
    size_t stride; // steps of this many, going round, visit every run, and distant ones early
    double mean_row;
    int32_t *changes; // all zero between drawings
    size_t change_capacity;
} scntex_footprint;

// A footprint that is wider or higher than `side` gets its size, but no runs.
bool scntex_footprint_draw(scntex_footprint *footprint, const scntex_footprint_source *source, int side,
                           scntex_error *error);
void scntex_footprint_release(scntex_footprint *footprint);

#endif
