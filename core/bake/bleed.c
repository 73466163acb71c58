#include "bake/bleed.h"

#include "bake/color_grid.h"
#include "bake/scratch.h"
#include "base/integers.h"
#include "base/memory.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CELLS = 1 << 20, MAX_CELL_FLOATS = 1 + SCNTEX_MAX_COLOR_VALUES };

struct scntex_bleed {
    scntex_sampler *sampler;
    const scntex_bake_settings *options;
    float clear;
    scntex_value colors[SCNTEX_MAX_COLOR_VALUES]; // in the order that a cell holds them
    int color_count;
    int cell_side; // in pixels; a power of two, so that cells are the texels of a mipmap level
    scntex_color_grid grid;
    scntex_sampler parts;   // only a block size: whole cells, so that no two workers add to the same one
    scntex_scratch scratch; // a plane for each colour
};

static void choose_cells(scntex_bleed *bleed) {
    const int pixels[3] = {bleed->options->width, bleed->options->height, bleed->options->depth};
    int *sides = bleed->grid.sides;
    bleed->cell_side = 1;
    do {
        bleed->cell_side *= 2;
        for (int axis = 0; axis < 3; axis++)
            sides[axis] = scntex_divide_up(pixels[axis], bleed->cell_side);
    } while (sides[0] * sides[1] * sides[2] > MAX_CELLS);
}

// No cell is larger than a block, unless that block spans the picture.
static int whole_cells(const scntex_bleed *bleed, int block_side, int picture_side) {
    return block_side >= picture_side ? block_side : block_side - block_side % bleed->cell_side;
}

scntex_bleed *scntex_bleed_create(scntex_sampler *sampler, const scntex_bake_plan *plan,
                                  const scntex_bake_settings *options, float clear, scntex_error *error) {
    scntex_bleed *bleed = scntex_alloc(1, sizeof *bleed, error);
    if (!bleed)
        return NULL;
    *bleed = (scntex_bleed){.sampler = sampler, .options = options, .clear = clear};
    for (int value = 0; value < plan->value_count; value++)
        if (scntex_bake_plan_weighs(plan, value)) {
            assert(bleed->color_count < SCNTEX_MAX_COLOR_VALUES);
            bleed->colors[bleed->color_count++] = value;
        }
    choose_cells(bleed);
    bleed->parts.block_width = whole_cells(bleed, sampler->block_width, options->width);
    bleed->parts.block_height = whole_cells(bleed, sampler->block_height, options->height);
    bleed->scratch.plane_count = (size_t)bleed->color_count;
    // The copies keep the stride of the sampler's planes, which may have a pixel of apron on each side.
    bleed->scratch.plane_size = (size_t)(sampler->block_width + 2) * (size_t)sampler->block_height;
    for (int axis = 0; axis < 3; axis++)
        bleed->grid.wraps[axis] = plan->tile[axis] && !options->mesh;
    bleed->grid.floats = 1 + bleed->color_count;
    bleed->grid.cells = scntex_alloc(scntex_color_grid_size(&bleed->grid), sizeof(float), error);
    if (bleed->grid.cells)
        return bleed;
    free(bleed);
    return NULL;
}

void scntex_bleed_destroy(scntex_bleed *bleed) {
    if (!bleed)
        return;
    scntex_scratch_release(&bleed->scratch);
    free(bleed->grid.cells);
    free(bleed);
}

// Adds a pixel to a cell if it shows. One that is NaN or infinite must not spread.
static inline void add_pixel(const scntex_bleed *bleed, const scntex_block_values *values, size_t at,
                             float *cell) {
    float opacity = values->planes[SCNTEX_VALUE_OPACITY][at], all = 0;
    if (!(opacity > bleed->clear))
        return;
    for (int k = 0; k < bleed->color_count; k++)
        all += values->planes[bleed->colors[k]][at];
    if (!isfinite(all))
        return;
    float weight = scntex_opacity_weight(opacity);
    cell[0] += weight;
    for (int k = 0; k < bleed->color_count; k++)
        cell[1 + k] += weight * values->planes[bleed->colors[k]][at];
}

static scntex_block whole_slice(const scntex_bleed *bleed) {
    return (scntex_block){.width = bleed->options->width, .height = bleed->options->height};
}

size_t scntex_bleed_part_count(const scntex_bleed *bleed) {
    scntex_block slice = whole_slice(bleed);
    return scntex_block_count(&bleed->parts, &slice) * (size_t)bleed->grid.sides[2];
}

// A part is one cell deep.
bool scntex_bleed_survey(scntex_bleed *bleed, size_t part, int worker, scntex_error *error) {
    scntex_block slice = whole_slice(bleed), block = scntex_block_at(&bleed->parts, &slice, part);
    int side = bleed->cell_side, layer = block.z, end = scntex_min((layer + 1) * side, bleed->options->depth);
    for (block.z = layer * side; block.z < end; block.z++) {
        scntex_block_values values;
        if (!bleed->sampler->sample(bleed->sampler, worker, &block, &values, error))
            return false;
        for (int j = 0; j < block.height; j++)
            for (int i = 0; i < block.width; i++)
                add_pixel(bleed, &values, (size_t)j * values.stride + (size_t)i,
                          scntex_color_cell(&bleed->grid, (block.x + i) / side, (block.y + j) / side, layer));
    }
    return true;
}

void scntex_bleed_spread(scntex_bleed *bleed, scntex_mean_color *mean) {
    scntex_color_grid *grid = &bleed->grid;
    const float *total = scntex_color_grid_spread(grid);
    if (total[0] > 0) {
        mean->known = true;
        for (int k = 0; k < bleed->color_count; k++)
            mean->values[bleed->colors[k]] = total[1 + k] / total[0];
    } else if (mean->known) {
        grid->sides[0] = grid->sides[1] = grid->sides[2] = 1;
        grid->cells[0] = 1;
        for (int k = 0; k < bleed->color_count; k++)
            grid->cells[1 + k] = mean->values[bleed->colors[k]];
    }
}

bool scntex_has_clear_pixels(const scntex_block *block, const scntex_block_values *values, float clear) {
    const float *opacity = values->planes[SCNTEX_VALUE_OPACITY];
    int count = 0;
    for (int j = 0; j < block->height && count == 0; j++, opacity += values->stride)
        for (int i = 0; i < block->width; i++)
            count += opacity[i] <= clear;
    return count > 0;
}

// The pixels that touch one say more than the grid: they are what an engine blends it with.
static void add_neighbours(const scntex_bleed *bleed, const scntex_block *block,
                           const scntex_block_values *values, int column, int row, float *sum) {
    for (int j = scntex_max(row - 1, 0); j <= scntex_min(row + 1, block->height - 1); j++)
        for (int i = scntex_max(column - 1, 0); i <= scntex_min(column + 1, block->width - 1); i++)
            add_pixel(bleed, values, (size_t)j * values->stride + (size_t)i, sum);
}

static void fill_row(const scntex_bleed *bleed, const scntex_block *block, const scntex_block_values *values,
                     int row, float *const *filled) {
    const scntex_color_grid *grid = &bleed->grid;
    scntex_cell_pair around[3] = {[1] = scntex_color_grid_pair(grid, 1, block->y + row, bleed->cell_side),
                                  [2] = scntex_color_grid_pair(grid, 2, block->z, bleed->cell_side)};
    size_t start = (size_t)row * values->stride;
    for (int k = 0; k < bleed->color_count; k++)
        memcpy(filled[k] + start, values->planes[bleed->colors[k]] + start, block->width * sizeof(float));
    for (int i = 0; i < block->width; i++) {
        if (!(values->planes[SCNTEX_VALUE_OPACITY][start + i] <= bleed->clear))
            continue;
        float sum[MAX_CELL_FLOATS] = {0};
        add_neighbours(bleed, block, values, i, row, sum);
        if (sum[0] == 0) {
            around[0] = scntex_color_grid_pair(grid, 0, block->x + i, bleed->cell_side);
            scntex_color_grid_blend(grid, around, sum);
        }
        for (int k = 0; k < bleed->color_count && sum[0] > 0; k++)
            filled[k][start + i] = sum[1 + k] / sum[0];
    }
}

bool scntex_bleed_fill(scntex_bleed *bleed, int worker, const scntex_block *block,
                       scntex_block_values *values, scntex_error *error) {
    float **filled = scntex_scratch_planes(&bleed->scratch, worker, error);
    if (!filled)
        return false;
    for (int row = 0; row < block->height; row++)
        fill_row(bleed, block, values, row, filled);
    for (int k = 0; k < bleed->color_count; k++)
        values->planes[bleed->colors[k]] = filled[k];
    return true;
}
