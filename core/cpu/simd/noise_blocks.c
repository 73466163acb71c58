// Sparse convolution noise on a grid, for kernels many samples wide. There the squared distance is a term
// for the column plus a term for the row, so a source costs one subtraction a vector before its cube.
#include "cpu/simd/sources.h"

enum { BLOCK_ROWS = 8 };

// What a block needs of LANES sources. Each row's term is 1 - dy^2 - dz^2.
typedef struct block_sources {
    vfloat x, rows[BLOCK_ROWS], values[NOISE_CHANNELS];
} block_sources;

enum { GROUPS_AT_ONCE = 64 / LANES };

INLINE box box_of(const grid_frame *frame, int column, int columns, int row, int rows) {
    xyz half = frame->step * (xyz){(float)columns - 1, (float)rows - 1, 0, 0} * 0.5F;
    xyz centre = frame->origin + frame->step * (xyz){(float)column, (float)row, 0, 0} + half;
    return (box){centre, {fabsf(half[0]), fabsf(half[1]), 0, 0}};
}

INLINE void prepare_group(block_sources *group, const source_list *list, int first, const grid_frame *frame,
                          int row, int channels) {
    vfloat at[3];
    load_sources(list, first, at);
    vfloat dz = at[2] - frame->origin[2], base = 1 - dz * dz;
    vfloat dy = frame->origin[1] + frame->step[1] * (float)row - at[1];
    group->x = at[0];
    UNROLLED_FOR (int k = 0; k < BLOCK_ROWS; k++) {
        vfloat down = dy + frame->step[1] * (float)k;
        group->rows[k] = base - down * down;
    }
    UNROLLED_FOR (int channel = 0; channel < channels; channel++)
        group->values[channel] = raw_source_value((vuint)v_load(list->hashes + first), channel);
}

typedef struct block_sums {
    vfloat rows[BLOCK_ROWS][NOISE_CHANNELS];
} block_sums;

INLINE void splat_groups(block_sums *totals, const block_sources *groups, int count, vfloat x, int channels) {
    block_sums sums = *totals;
    for (unsigned source = 0; source < (unsigned)count; source++) {
        const float *group = (const float *)&groups[source / LANES] + source % LANES;
        const float *rows = group + LANES, *values = rows + (size_t)BLOCK_ROWS * LANES;
        vfloat dx = x - group[0], column = dx * dx;
        column = v_settled(column);
        UNROLLED_FOR (size_t k = 0; k < BLOCK_ROWS; k++) {
            vfloat t = v_positive(rows[k * LANES] - column);
            if (channels == 1)
                sums.rows[k][0] += t * t * (t * values[0]);
            else
                UNROLLED_FOR (size_t channel = 0; channel < (size_t)channels; channel++)
                    sums.rows[k][channel] += t * t * t * values[channel * LANES];
        }
    }
    *totals = sums;
}

INLINE void splat_block(const scntex_generator_step *step, scntex_tile tile, const grid_frame *frame,
                        const source_list *list, int column, int row, int channels) {
    vfloat x = frame->origin[0] + frame->step[0] * (v_lane_numbers() + (float)column);
    block_sums sums;
    UNROLLED_FOR (int k = 0; k < BLOCK_ROWS; k++)
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            sums.rows[k][channel] = v_splat(0);
    for (int first = 0; first < list->count; first += GROUPS_AT_ONCE * LANES) {
        block_sources groups[GROUPS_AT_ONCE];
        int count =
            list->count - first < GROUPS_AT_ONCE * LANES ? list->count - first : GROUPS_AT_ONCE * LANES;
        for (int index = 0; index < count; index += LANES)
            prepare_group(&groups[index / LANES], list, first + index, frame, row, channels);
        splat_groups(&sums, groups, count, x, channels);
    }
    size_t at =
        (size_t)(column / SCNTEX_STRIP * tile.rows + row) * SCNTEX_STRIP + (size_t)(column % SCNTEX_STRIP);
    UNROLLED_FOR (int k = 0; k < BLOCK_ROWS; k++)
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            if (row + k < tile.rows)
                store_output(step, channel, at + (size_t)k * SCNTEX_STRIP,
                             sums.rows[k][channel] * (step->generator->gain / 128));
}

INLINE void splat_tile(const scntex_generator_step *step, const scntex_batch *batch, int channels) {
    scntex_tile tile = batch->tile;
    grid_frame frame = frame_grid(step, batch);
    source_list all = scratch_list(batch->scratch, 0), in_strip = scratch_list(batch->scratch, 1),
                in_block = scratch_list(batch->scratch, 2);
    box reach = box_of(&frame, 0, tile.strips * SCNTEX_STRIP, 0, tile.rows);
    SIMD(make_sources)(&step->generator->lattice, &frame.span, &reach, &all);
    for (int column = 0; column < tile.strips * SCNTEX_STRIP; column += LANES) {
        reach = box_of(&frame, column, LANES, 0, tile.rows);
        cull_sources(&all, &reach, &in_strip);
        for (int row = 0; row < tile.rows; row += BLOCK_ROWS) {
            reach = box_of(&frame, column, LANES, row, BLOCK_ROWS);
            cull_sources(&in_strip, &reach, &in_block);
            splat_block(step, tile, &frame, &in_block, column, row, channels);
        }
    }
}

void SIMD(noise_blocks)(const scntex_generator_step *step, const scntex_batch *batch) {
    if (wants_all_channels(step))
        splat_tile(step, batch, NOISE_CHANNELS);
    else
        splat_tile(step, batch, 1);
}
