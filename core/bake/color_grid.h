// A coarse grid of weighted colours, and the filling of its empty cells from those around them.
#ifndef SCNTEX_BAKE_COLOR_GRID_H
#define SCNTEX_BAKE_COLOR_GRID_H

#include <scntex/base.h>

// A cell is `floats` numbers: a weight, and then each value times that weight. So cells are merged by adding.
typedef struct scntex_color_grid {
    int sides[3];
    bool wraps[3];
    int floats;
    float *cells; // x fastest
} scntex_color_grid;

// The floats in the grid and in the coarser ones that spreading keeps after it.
size_t scntex_color_grid_size(const scntex_color_grid *grid);

static inline float *scntex_color_cell(const scntex_color_grid *grid, int x, int y, int z) {
    return grid->cells + (((size_t)z * grid->sides[1] + y) * grid->sides[0] + x) * grid->floats;
}

static inline void scntex_color_cell_add(float *restrict sum, const float *cell, float share, int floats) {
    for (int k = 0; k < floats; k++)
        sum[k] += share * cell[k];
}

// Gives each empty cell the colour of the nearest that are not, with a weight too faint to tint those.
// Returns the sum of all the cells as they were. Recurses once for each halving of the longest side.
const float *scntex_color_grid_spread(const scntex_color_grid *grid);

// The two cells on either side of a pixel's centre along one axis.
typedef struct scntex_cell_pair {
    int index[2];
    float share[2];
} scntex_cell_pair;

scntex_cell_pair scntex_color_grid_pair(const scntex_color_grid *grid, int axis, int pixel, int cell_side);
// Adds the blend of the cells around a place to `sum`.
void scntex_color_grid_blend(const scntex_color_grid *grid, const scntex_cell_pair around[3], float *sum);

#endif
