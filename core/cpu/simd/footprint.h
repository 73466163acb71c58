// The samples of a tile that a source's ball covers.
#ifndef SCNTEX_CPU_SIMD_FOOTPRINT_H
#define SCNTEX_CPU_SIMD_FOOTPRINT_H

#include "base/integers.h"
#include "cpu/simd/arithmetic.h"
#include "cpu/simd/sources.h"

enum { COLUMNS = SCNTEX_TILE_SIDE / LANES, COLUMN_BLOCKS = SCNTEX_TILE_SIDE / BLOCK };

// As stretches, and again as the blocks that hold those. Blocks may run past the tile's last row.
typedef struct footprint {
    stretch stretches[COLUMNS];
    uint16_t columns[COLUMNS * COLUMN_BLOCKS], rows[COLUMNS * COLUMN_BLOCKS];
    int stretch_count, block_count;
} footprint;

// Writes all that it might need, since a branch would be a guess.
INLINE void add_stretch(footprint *covered, int line, int column, int row, int rows) {
    int first = covered->block_count;
    covered->stretches[covered->stretch_count] =
        (stretch){column, row, rows, (uint32_t)first * BLOCK * LANES};
    for (int block = 0; block < COLUMN_BLOCKS; block++) {
        covered->columns[first + block] = (uint16_t)(line + column);
        covered->rows[first + block] = (uint16_t)(line + row + block * BLOCK);
    }
    covered->stretch_count += rows > 0;
    covered->block_count += scntex_divide_up(rows, BLOCK);
}

// For each lane, the rows within a reach of height y: from range[0] to before range[1].
INLINE void rows_near(const grid_frame *frame, int rows, float y, vfloat reach_squared, vint range[2]) {
    float per_radius = 1 / frame->step[1], middle = (y - frame->origin[1]) * per_radius + 1;
    vfloat half = v_sqrt(v_positive(reach_squared)) * fabsf(per_radius) + 0.01F;
    range[0] = v_int(v_clamp(middle - half, 0, (float)rows));
    range[1] = v_int(v_clamp(middle + half, 0, (float)rows));
}

// The columns and rows of blocks count from `line`.
INLINE void find_footprint(footprint *covered, const grid_frame *frame, scntex_tile tile, xyz centre,
                           float radius, int line) {
    box first = box_of(frame, 0, LANES, 0, 1);
    xyz to_first = first.centre - centre;
    covered->stretch_count = covered->block_count = 0;
    UNROLLED_FOR (int at = 0; at < COLUMNS; at += LANES) {
        vfloat columns = (v_lane_numbers() + (float)at) * LANES;
        vfloat gap = v_positive(v_abs(to_first[0] + columns * frame->step[0]) - first.half[0]);
        vfloat section = radius * radius - to_first[2] * to_first[2] - gap * gap;
        vmask reached = v_less(v_splat(0), section) & v_less(columns, v_splat((float)tile.width));
        vint rows[2];
        rows_near(frame, tile.rows, centre[1], section, rows);
        vint last_start = SCNTEX_TILE_SIDE - ((rows[1] - rows[0] + BLOCK - 1) & -BLOCK);
        vint start = v_select_int(v_less_int(last_start, rows[0]), last_start, rows[0]);
        vint length = v_select_int(reached, rows[1] - start, (vint){0});
        UNROLLED_FOR (int lane = 0; lane < scntex_min(LANES, COLUMNS); lane++)
            add_stretch(covered, line, (at + lane) * LANES, start[lane], length[lane]);
    }
}

#endif
