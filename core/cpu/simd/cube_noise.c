// Perlin and value noise, which both blend the eight corners of a cell.
//
// One vector lies under the last in its strip, so its lanes are mostly still in the same cells. Corners are
// hashed again only when one has moved on. On a grid only y changes down a strip, so the blends along x and z
// are made once for each row of cells.
#include "cpu/simd/cells.h"
#include "cpu/simd/elementary.h"

enum { CORNERS = 8 };

typedef struct corners {
    vint cell[3];
    vfloat terms[CORNERS][3]; // a gradient, or a value
} corners;

// The shares of the hash for a cell's two corners along an axis.
INLINE void sum_corners(const scntex_lattice *lattice, int axis, vint cell, vuint sums[2]) {
    vuint wrapped = wrap_cell(lattice, axis, cell);
    uint32_t seed = axis == 0 ? lattice->seed : 0;
    sums[0] = wrapped * axis_step(axis) + seed;
    sums[1] = next_cell(lattice, axis, wrapped) * axis_step(axis) + seed;
}

INLINE float gain_of(const scntex_generator_step *step, bool gradients) {
    return step->generator->gain * (gradients ? 1 : 0x1p-31F);
}

INLINE void hash_corners(corners *cache, const scntex_lattice *lattice, bool gradients) {
    vuint sums[3][2];
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        sum_corners(lattice, axis, cache->cell[axis], sums[axis]);
    UNROLLED_FOR (int corner = 0; corner < CORNERS; corner++) {
        vuint hash = v_hash_mix(sums[0][corner & 1] + sums[1][corner >> 1 & 1] + sums[2][corner >> 2]);
        if (gradients)
            UNROLLED_FOR (int axis = 0; axis < 3; axis++)
                cache->terms[corner][axis] = v_flip(gradient_axis(hash, axis), hash);
        else
            cache->terms[corner][0] = v_float((vint)hash);
    }
}

INLINE vfloat fade(scntex_interpolation curve, vfloat t) {
    if (curve == SCNTEX_INTERPOLATION_QUINTIC)
        return t * t * t * (t * (t * 6 - 15) + 10);
    return curve == SCNTEX_INTERPOLATION_SMOOTH ? v_ease(t) : t;
}

INLINE vfloat blend_corners(const corners *cache, const vfloat local[3], bool gradients,
                            scntex_interpolation curve) {
    vfloat values[CORNERS];
    UNROLLED_FOR (int corner = 0; corner < CORNERS; corner++) {
        const vfloat *term = cache->terms[corner];
        values[corner] = term[0];
        if (gradients)
            values[corner] = term[0] * (local[0] - (float)(corner & 1)) +
                             term[1] * (local[1] - (float)(corner >> 1 & 1)) +
                             term[2] * (local[2] - (float)(corner >> 2));
    }
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        vfloat weight = fade(curve, local[axis]);
        UNROLLED_FOR (size_t pair = 0; pair < (size_t)(CORNERS / 2) >> axis; pair++)
            values[pair] = v_mix(values[2 * pair], values[2 * pair + 1], weight);
    }
    return values[0];
}

INLINE void blend_anywhere(const scntex_generator_step *step, size_t count, bool gradients,
                           scntex_interpolation curve) {
    const scntex_lattice lattice = step->generator->lattice;
    cell_map map = map_cells(step);
    float *output = step->outputs[0], gain = gain_of(step, gradients);
    for (size_t column = 0; column < SCNTEX_STRIP; column += LANES) {
        corners cache = {.cell = {(vint){0} + INT32_MAX}}; // beyond any lattice's reach
        for (size_t at = column; at < count; at += SCNTEX_STRIP) {
            vint cell[3], moved = {0};
            vfloat local[3];
            UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
                local[axis] = locate_in_cell(&map, axis, at, &cell[axis]);
                moved |= cell[axis] ^ cache.cell[axis];
            }
            if (v_any(moved)) {
                UNROLLED_FOR (int axis = 0; axis < 3; axis++)
                    cache.cell[axis] = cell[axis];
                hash_corners(&cache, &lattice, gradients);
            }
            v_store(output + at, blend_corners(&cache, local, gradients, curve) * gain);
        }
    }
}

// The blend of a cell's four corners at one y, as `level + slope * (y - the corners' y)`.
typedef struct side {
    vfloat level, slope;
} side;

// What a column of vectors keeps all the way down, along x and then z.
typedef struct upright {
    vuint sums[2][2]; // the share of the hash for each of two corners
    vfloat local[2], weights[2];
} upright;

INLINE side blend_side(const upright *column, uint32_t row_sum, bool gradients, float gain) {
    vfloat levels[4], slopes[4];
    UNROLLED_FOR (int corner = 0; corner < 4; corner++) {
        vuint hash = v_hash_mix(column->sums[0][corner & 1] + column->sums[1][corner >> 1] + row_sum);
        vfloat level = gradient_axis(hash, 0) * (column->local[0] - (float)(corner & 1)) +
                       gradient_axis(hash, 2) * (column->local[1] - (float)(corner >> 1));
        levels[corner] = gradients ? v_flip(level, hash) : v_float((vint)hash);
        slopes[corner] = gradients ? v_flip(gradient_axis(hash, 1), hash) : v_splat(0);
    }
    const vfloat x = column->weights[0], z = column->weights[1];
    return (side){v_mix(v_mix(levels[0], levels[1], x), v_mix(levels[2], levels[3], x), z) * gain,
                  v_mix(v_mix(slopes[0], slopes[1], x), v_mix(slopes[2], slopes[3], x), z) * gain};
}

// For each row of a tile: its place in its cell, the weight of the cell's far side, and both sides' sums.
typedef struct row_terms {
    float local[SCNTEX_TILE_SIDE], weight[SCNTEX_TILE_SIDE];
    uint32_t sums[2][SCNTEX_TILE_SIDE];
} row_terms;

INLINE void find_rows(row_terms *rows, const scntex_generator_step *step, int count,
                      scntex_interpolation curve) {
    float heights[SCNTEX_TILE_SIDE] = {0};
    for (int row = 0; row < count; row++)
        heights[row] = step->inputs[1][(size_t)row * SCNTEX_STRIP];
    cell_map map = map_cells(step);
    map.inputs[1] = heights;
    for (int row = 0; row < count; row += LANES) {
        vint cell;
        vfloat local = locate_in_cell(&map, 1, (size_t)row, &cell);
        v_store(rows->local + row, local);
        v_store(rows->weight + row, fade(curve, local));
        vuint sums[2];
        sum_corners(map.lattice, 1, cell, sums);
        for (int k = 0; k < 2; k++)
            memcpy(rows->sums[k] + row, &sums[k], sizeof sums[k]);
    }
}

INLINE void blend_on_grid(const scntex_generator_step *step, scntex_tile tile, bool gradients,
                          scntex_interpolation curve) {
    row_terms rows;
    find_rows(&rows, step, tile.rows, curve);
    cell_map map = map_cells(step);
    float gain = gain_of(step, gradients);
    for (int left = 0; left < tile.strips * SCNTEX_STRIP; left += LANES) {
        size_t top = place_in_tile(tile, left, 0);
        upright column;
        UNROLLED_FOR (int k = 0; k < 2; k++) {
            vint cell;
            column.local[k] = locate_in_cell(&map, 2 * k, top, &cell);
            column.weights[k] = fade(curve, column.local[k]);
            sum_corners(map.lattice, 2 * k, cell, column.sums[k]);
        }
        side near = {0}, far = {0};
        float *output = step->outputs[0] + top;
        for (int row = 0; row < tile.rows; row++, output += SCNTEX_STRIP) {
            if (row == 0 || rows.sums[0][row] != rows.sums[0][row - 1]) {
                // Rows run down the picture, so the last cell's near side is usually this one's far side.
                bool adjoins = row > 0 && rows.sums[1][row] == rows.sums[0][row - 1];
                far = adjoins ? near : blend_side(&column, rows.sums[1][row], gradients, gain);
                near = blend_side(&column, rows.sums[0][row], gradients, gain);
            }
            float y = rows.local[row];
            v_store(output, v_mix(near.level + near.slope * y, far.level + far.slope * (y - 1),
                                  v_splat(rows.weight[row])));
        }
    }
}

INLINE void cube_noise(const scntex_generator_step *step, const scntex_batch *batch, bool gradients,
                       scntex_interpolation curve) {
    if (batch->grid && step->on_axes)
        blend_on_grid(step, batch->tile, gradients, curve);
    else
        blend_anywhere(step, batch->count, gradients, curve);
}

void SIMD(perlin)(const scntex_generator_step *step, const scntex_batch *batch) {
    cube_noise(step, batch, true, SCNTEX_INTERPOLATION_QUINTIC);
}

void SIMD(value)(const scntex_generator_step *step, const scntex_batch *batch) {
    cube_noise(step, batch, false, step->generator->interpolation);
}
