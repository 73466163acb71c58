// Perlin and value noise, which both blend the eight corners of a cell.
//
// One vector lies under the last in its strip, so its lanes are mostly still in the same cells. Corners are
// hashed again only when one has moved on.
#include "cpu/simd/cells.h"
#include "cpu/simd/elementary.h"

enum { CORNERS = 8 };

typedef struct corners {
    vint cell[3];
    vfloat terms[CORNERS][3]; // a gradient, or a value
} corners;

INLINE void hash_corners(corners *cache, const scntex_lattice *lattice, bool gradients) {
    vuint sums[3][2];
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        vuint cell = wrap_cell(lattice, axis, cache->cell[axis]);
        sums[axis][0] = cell * axis_step(axis) + (axis == 0 ? lattice->seed : 0);
        sums[axis][1] = sums[axis][0] + (next_cell(lattice, axis, cell) - cell) * axis_step(axis);
    }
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

INLINE void cube_noise(const scntex_generator_step *step, size_t count, bool gradients,
                       scntex_interpolation curve) {
    const scntex_lattice lattice = step->generator->lattice;
    cell_map map = map_cells(step);
    float *output = step->outputs[0], gain = step->generator->gain * (gradients ? 1 : 0x1p-31F);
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

void SIMD(perlin)(const scntex_generator_step *step, const scntex_batch *batch) {
    cube_noise(step, batch->count, true, SCNTEX_INTERPOLATION_QUINTIC);
}

void SIMD(value)(const scntex_generator_step *step, const scntex_batch *batch) {
    cube_noise(step, batch->count, false, step->generator->interpolation);
}
