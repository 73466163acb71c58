// Blocks of samples that lie close enough on a lattice to share its points. All distances are in cells.
//
// A *neighbourhood* is the points around a box. It is made for a group of leaves, a little too large, and
// serves until a block falls outside it. Each block then picks the few that matter to it.
#ifndef SCNTEX_CPU_SIMD_BLOCKS_H
#define SCNTEX_CPU_SIMD_BLOCKS_H

#include "cpu/simd/across.h"
#include "cpu/simd/cells.h"

enum { GROUP = 4 * SCNTEX_LEAF };

typedef struct cell_box {
    float low[3], high[3];
} cell_box;

typedef struct neighbourhood_frame {
    cell_box served;
    float origin[3],
        sides[3]; // the cells that reach it: the first, from which points are measured, and how many
} neighbourhood_frame;

#define SERVES_NOTHING ((cell_box){.low = {INFINITY}})

INLINE vfloat lattice_place(const cell_map *map, int axis, size_t at) {
    return v_load(map->inputs[axis] + at) * map->scale[axis] + map->phase[axis];
}

// Leaves out samples with a NaN. If all have one, low is above high.
INLINE cell_box bound_samples(const cell_map *map, size_t first, size_t end) {
    vfloat low[3], high[3];
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        low[axis] = v_splat(INFINITY);
        high[axis] = -low[axis];
    }
    for (size_t at = first; at < end; at += LANES) {
        vfloat place[3] = {lattice_place(map, 0, at), lattice_place(map, 1, at), lattice_place(map, 2, at)};
        vmask defined =
            v_equal(place[0], place[0]) & v_equal(place[1], place[1]) & v_equal(place[2], place[2]);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            low[axis] = v_select(defined, v_min(low[axis], place[axis]), low[axis]);
            high[axis] = v_select(defined, v_max(high[axis], place[axis]), high[axis]);
        }
    }
    cell_box bounds;
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        bounds.low[axis] = v_least_lane(low[axis]);
        bounds.high[axis] = -v_least_lane(-high[axis]);
    }
    return bounds;
}

// The sum of the sides; infinite for a box that is empty, or too far out for single precision.
INLINE float width_of(const cell_box *bounds) {
    float width = 0;
    bool is_near = true;
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        width += bounds->high[axis] - bounds->low[axis];
        is_near &= fabsf(bounds->low[axis]) < PRECISE_REACH && fabsf(bounds->high[axis]) < PRECISE_REACH;
    }
    return is_near ? width : INFINITY;
}

INLINE bool serves(const neighbourhood_frame *frame, const cell_box *bounds) {
    bool inside = true;
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        inside &=
            frame->served.low[axis] <= bounds->low[axis] && bounds->high[axis] <= frame->served.high[axis];
    return inside;
}

// For points that matter up to `reach` away.
INLINE neighbourhood_frame frame_around(const cell_box *bounds, float reach) {
    const float snap = 0.25F;
    neighbourhood_frame frame;
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        frame.served.low[axis] = floorf(bounds->low[axis] / snap) * snap;
        frame.served.high[axis] = ceilf(bounds->high[axis] / snap) * snap;
        frame.origin[axis] = floorf(frame.served.low[axis] - reach);
        frame.sides[axis] = ceilf(frame.served.high[axis] + reach) - frame.origin[axis];
    }
    return frame;
}

INLINE int cells_in(const neighbourhood_frame *frame) {
    return (int)(frame->sides[0] * frame->sides[1] * frame->sides[2]);
}

// A vector of a frame's cells in reading order, from its origin. Those past the last are out of reach.
INLINE void list_cells(const neighbourhood_frame *frame, int first, vfloat cell[3]) {
    vfloat number = v_lane_numbers() + (float)first, row = v_floor((number + 0.5F) * (1 / frame->sides[0]));
    cell[0] = number - row * frame->sides[0];
    cell[2] = v_floor((row + 0.5F) * (1 / frame->sides[1]));
    cell[1] = row - cell[2] * frame->sides[1];
}

// Whether points, measured from the frame's origin, are within reach of a box.
INLINE vmask reaches(const neighbourhood_frame *frame, const vfloat at[3], const cell_box *bounds,
                     float reach_squared) {
    vfloat square = v_splat(-0.0F);
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        vfloat gap = at[axis] - v_clamp(at[axis], bounds->low[axis] - frame->origin[axis],
                                        bounds->high[axis] - frame->origin[axis]);
        square += gap * gap;
    }
    return v_less(square, v_splat(reach_squared));
}

#endif
