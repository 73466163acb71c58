#include "bake/color_grid.h"

#include "base/integers.h"

#include <math.h>

#define BORROWED_WEIGHT 0x1p-40f

static size_t floats_in(const scntex_color_grid *grid) {
    return (size_t)grid->sides[0] * (size_t)grid->sides[1] * (size_t)grid->sides[2] * (size_t)grid->floats;
}

static bool is_one_cell(const scntex_color_grid *grid) {
    return floats_in(grid) == (size_t)grid->floats;
}

static void halve_sides(scntex_color_grid *grid) {
    for (int axis = 0; axis < 3; axis++)
        grid->sides[axis] = scntex_divide_up(grid->sides[axis], 2);
}

size_t scntex_color_grid_size(const scntex_color_grid *grid) {
    size_t size = (size_t)grid->floats;
    for (scntex_color_grid level = *grid; !is_one_cell(&level); halve_sides(&level))
        size += floats_in(&level);
    return size;
}

scntex_cell_pair scntex_color_grid_pair(const scntex_color_grid *grid, int axis, int pixel, int cell_side) {
    int side = grid->sides[axis];
    if (side == 1)
        return (scntex_cell_pair){.share = {1, 0}};
    float place = ((float)pixel + 0.5f) / (float)cell_side - 0.5f, share = place - floorf(place);
    int first = (int)floorf(place);
    if (grid->wraps[axis])
        return (scntex_cell_pair){{(first + side) % side, (first + 1) % side}, {1 - share, share}};
    return (scntex_cell_pair){{scntex_max(first, 0), scntex_min(first + 1, side - 1)}, {1 - share, share}};
}

void scntex_color_grid_blend(const scntex_color_grid *grid, const scntex_cell_pair around[3], float *sum) {
    const scntex_cell_pair *x = &around[0], *y = &around[1], *z = &around[2];
    for (int k = 0; k < 2 && z->share[k] > 0; k++)
        for (int j = 0; j < 2; j++)
            for (int i = 0; i < 2; i++)
                scntex_color_cell_add(sum, scntex_color_cell(grid, x->index[i], y->index[j], z->index[k]),
                                      x->share[i] * y->share[j] * z->share[k], grid->floats);
}

static void pull(const scntex_color_grid *fine, const scntex_color_grid *coarse) {
    for (int z = 0; z < fine->sides[2]; z++)
        for (int y = 0; y < fine->sides[1]; y++)
            for (int x = 0; x < fine->sides[0]; x++)
                scntex_color_cell_add(scntex_color_cell(coarse, x / 2, y / 2, z / 2),
                                      scntex_color_cell(fine, x, y, z), 1, fine->floats);
}

static void borrow(float *cell, const scntex_color_grid *coarse, const int place[3]) {
    scntex_cell_pair around[3];
    for (int axis = 0; axis < 3; axis++)
        around[axis] = scntex_color_grid_pair(coarse, axis, place[axis], 2);
    scntex_color_grid_blend(coarse, around, cell);
    float scale = BORROWED_WEIGHT / cell[0];
    for (int k = 0; k < coarse->floats; k++)
        cell[k] *= scale;
}

static void push(const scntex_color_grid *fine, const scntex_color_grid *coarse) {
    for (int z = 0; z < fine->sides[2]; z++)
        for (int y = 0; y < fine->sides[1]; y++)
            for (int x = 0; x < fine->sides[0]; x++)
                if (*scntex_color_cell(fine, x, y, z) == 0)
                    borrow(scntex_color_cell(fine, x, y, z), coarse, (int[]){x, y, z});
}

const float *scntex_color_grid_spread(const scntex_color_grid *grid) {
    if (is_one_cell(grid))
        return grid->cells;
    scntex_color_grid coarse = *grid;
    coarse.cells += floats_in(grid);
    halve_sides(&coarse);
    pull(grid, &coarse);
    const float *total = scntex_color_grid_spread(&coarse);
    if (total[0] > 0)
        push(grid, &coarse);
    return total;
}
