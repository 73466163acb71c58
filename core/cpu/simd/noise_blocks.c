// Sparse convolution noise on a grid, for kernels many samples wide. There the squared distance is a term
// for the column plus a term for the row, so a source costs one subtraction a vector before its cube.
#include "cpu/simd/elementary.h"
#include "cpu/simd/sources.h"

enum { BLOCK_ROWS = 8, ROSTER = 64 };

// As many of a strip's sources as a mask has bits. With one channel, a source's terms are scaled by the
// cube root of its value, which saves a product for each sample; its sign picks one of two loops.
typedef struct roster {
    float rows[ROSTER][SCNTEX_TILE_SIDE];      // weight x (1 - dy^2 - dz^2)
    float x[ROSTER], y[ROSTER], depth[ROSTER]; // depth is 1 - dz^2
    float weights[ROSTER], values[NOISE_CHANNELS][ROSTER];
    uint64_t negative;
    int count;
} roster;

typedef struct block_sums {
    vfloat rows[BLOCK_ROWS][NOISE_CHANNELS];
} block_sums;

INLINE void fill_roster(roster *sources, const source_list *list, int first, const grid_frame *frame,
                        float gain, int channels) {
    sources->count = list->count - first < ROSTER ? list->count - first : ROSTER;
    sources->negative = 0;
    for (int at = 0; at < sources->count; at += LANES) {
        vfloat place[3];
        load_sources(list, first + at, place);
        vfloat dz = place[2] - frame->origin[2];
        v_store(sources->x + at, place[0]);
        v_store(sources->y + at, place[1]);
        v_store(sources->depth + at, 1 - dz * dz);
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            v_store(sources->values[channel] + at,
                    raw_source_value((vuint)v_load(list->hashes + first + at), channel) * gain);
        vfloat value = v_load(sources->values[0] + at);
        v_store(sources->weights + at, channels == 1 ? v_cube_root(v_abs(value)) : v_splat(1));
        sources->negative |= channels == 1 ? (uint64_t)v_bits(v_less(value, v_splat(0))) << at : 0;
    }
    for (int source = 0; source < sources->count; source++) {
        float y = sources->y[source], depth = sources->depth[source], weight = sources->weights[source];
        UNROLLED_FOR (int row = 0; row < SCNTEX_TILE_SIDE; row += LANES) {
            vfloat dy = frame->origin[1] + frame->step[1] * (v_lane_numbers() + (float)row) - y;
            v_store(sources->rows[source] + row, (depth - dy * dy) * weight);
        }
    }
}

INLINE uint64_t sources_reaching(const roster *sources, const box *block) {
    uint64_t reaching = 0;
    for (int at = 0; at < sources->count; at += LANES) {
        vfloat dx = v_positive(v_abs(v_load(sources->x + at) - block->centre[0]) - block->half[0]);
        vfloat dy = v_positive(v_abs(v_load(sources->y + at) - block->centre[1]) - block->half[1]);
        reaching |= (uint64_t)v_bits(v_less(dx * dx + dy * dy, v_load(sources->depth + at))) << at;
    }
    return reaching;
}

INLINE void splat_sources(block_sums *sums, const roster *sources, uint64_t chosen, vfloat x, int row,
                          float sign, int channels) {
    for (; chosen; chosen &= chosen - 1) {
        int source = __builtin_ctzll(chosen);
        const float *rows = sources->rows[source] + row;
        vfloat dx = x - sources->x[source];
        vfloat column = v_settled(channels == 1 ? dx * dx * sources->weights[source] : dx * dx);
        UNROLLED_FOR (int k = 0; k < BLOCK_ROWS; k++) {
            vfloat t = v_positive(rows[k] - column), square = t * t;
            UNROLLED_FOR (int channel = 0; channel < channels; channel++)
                sums->rows[k][channel] +=
                    square * t * (channels == 1 ? sign : sources->values[channel][source]);
        }
    }
}

// The first roster starts the sums, and later ones add to them.
INLINE void splat_block(const scntex_generator_step *step, scntex_tile tile, const grid_frame *frame,
                        const roster *sources, bool starts, int column, int row, int channels) {
    box reach = box_of(frame, column, LANES, row, BLOCK_ROWS);
    uint64_t reaching = sources_reaching(sources, &reach);
    if (!reaching && !starts)
        return;
    vfloat x = frame->origin[0] + frame->step[0] * (v_lane_numbers() + (float)column);
    block_sums sums = {0};
    splat_sources(&sums, sources, reaching & ~sources->negative, x, row, 1, channels);
    if (channels == 1)
        splat_sources(&sums, sources, reaching & sources->negative, x, row, -1, channels);

    size_t first = place_in_tile(tile, column, row);
    UNROLLED_FOR (int channel = 0; channel < channels; channel++) {
        float *output = step->outputs[channel];
        UNROLLED_FOR (size_t k = 0; k < BLOCK_ROWS; k++) {
            size_t at = first + k * SCNTEX_STRIP;
            if (output && (k < SCNTEX_LEAF_ROWS || row + BLOCK_ROWS <= tile.rows))
                v_store(output + at,
                        starts ? sums.rows[k][channel] : v_load(output + at) + sums.rows[k][channel]);
        }
    }
}

INLINE void splat_tile(const scntex_generator_step *step, const scntex_batch *batch, int channels) {
    scntex_tile tile = batch->tile;
    const grid_frame frame = frame_grid(step, batch);
    source_list all = scratch_list(batch->scratch, 0), in_strip = scratch_list(batch->scratch, 1);
    box reach = box_of(&frame, 0, tile.strips * SCNTEX_STRIP, 0, tile.rows);
    SIMD(make_sources)(&step->generator->lattice, &frame.span, &reach, &all);
    _Alignas(vfloat) roster sources;
    for (int strip = 0; strip < tile.strips * SCNTEX_STRIP; strip += SCNTEX_STRIP) {
        reach = box_of(&frame, strip, SCNTEX_STRIP, 0, tile.rows);
        cull_sources(&all, &reach, &in_strip);
        for (int first = 0; first == 0 || first < in_strip.count; first += ROSTER) {
            fill_roster(&sources, &in_strip, first, &frame, step->generator->gain * RAW_VALUE_UNIT, channels);
            for (int row = 0; row < tile.rows; row += BLOCK_ROWS) {
                for (int done = 0; done < SCNTEX_STRIP * BLOCK_ROWS; done += SCNTEX_TILE_SIDE)
                    fetch_ahead(batch, SCNTEX_TILE_SIDE);
                for (int column = strip; column < strip + SCNTEX_STRIP; column += LANES)
                    splat_block(step, tile, &frame, &sources, first == 0, column, row, channels);
            }
        }
    }
}

void SIMD(noise_blocks)(const scntex_generator_step *step, const scntex_batch *batch) {
    if (wants_all_channels(step))
        splat_tile(step, batch, NOISE_CHANNELS);
    else
        splat_tile(step, batch, 1);
}
