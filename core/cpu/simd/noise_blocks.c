// Sparse convolution noise on a grid, for kernels many samples wide. There the squared distance is a term
// for the column plus a term for the row, so a source costs one subtraction a vector before its cube.
//
// A tile's sources are culled for each strip, then for each square panel of the strip, which works out their
// row terms, and last for each block of the panel, whose sums stay in registers.
#include "base/integers.h"
#include "cpu/simd/elementary.h"
#include "cpu/simd/sources.h"

enum {
    PANEL_ROWS = SCNTEX_STRIP,
    BLOCK_ROWS = SCNTEX_LEAF_ROWS,
    MOST_ROW_VECTORS = LANES < 8 ? 2 : 1,
    PANEL_BLOCKS = PANEL_ROWS / BLOCK_ROWS, // one above another
    ROSTER = 128,
};

// A source's 1 - dy^2 - dz^2 for each row of a panel, or 0 if that is less, and its dx^2 for each column.
// With one channel both are scaled by its weight, the cube root of its value, which saves a product for each
// sample.
typedef struct source_terms {
    _Alignas(vfloat) float rows[PANEL_ROWS], columns[SCNTEX_STRIP];
} source_terms;

// Some of a panel's sources. With one channel, the list holds weights in place of hashes.
typedef struct roster {
    source_terms terms[ROSTER];
    float depths[ROSTER]; // 1 - dz^2
    float values[NOISE_CHANNELS][ROSTER];
    source_list list;
    int first_row, first_column;
    bool adds; // to what earlier rosters left
} roster;

// Those of a roster that reach a block. Numbers are kept as the bits of floats.
typedef struct shortlist {
    float numbers[ROSTER + LANES];
    size_t count;
} shortlist;

// Across a block: the narrowest vectors go in pairs where there are registers for their sums.
INLINE int row_vectors(int channels) {
    return channels == 1 ? MOST_ROW_VECTORS : 1;
}

static void weigh_sources(const source_list *list, float gain) {
    for (int at = 0; at < list->count; at += LANES) {
        vfloat value = raw_source_value((vuint)v_load(list->hashes + at), 0) * gain;
        v_store(list->hashes + at, v_flip(v_cube_root(v_abs(value)), (vuint)value));
    }
}

INLINE void fill_roster(roster *sources, const grid_frame *frame, float gain, int channels) {
    const source_list list = sources->list;
    for (int at = 0; at < list.count; at += LANES) {
        vfloat dz = v_load(list.axes[2] + at) - frame->origin[2];
        v_store(sources->depths + at, 1 - dz * dz);
        if (channels == 1)
            continue;
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            v_store(sources->values[channel] + at,
                    raw_source_value((vuint)v_load(list.hashes + at), channel) * gain);
    }
    vfloat x[SCNTEX_STRIP / LANES], y[SCNTEX_STRIP / LANES];
    UNROLLED_FOR (int k = 0; k < SCNTEX_STRIP / LANES; k++) {
        vfloat steps = v_lane_numbers() + (float)(k * LANES);
        x[k] = frame->origin[0] + frame->step[0] * (steps + (float)sources->first_column);
        y[k] = frame->origin[1] + frame->step[1] * (steps + (float)sources->first_row);
    }
    for (int source = 0; source < list.count; source++) {
        float left = list.axes[0][source], top = list.axes[1][source], depth = sources->depths[source];
        float weight = channels == 1 ? list.hashes[source] : 1;
        UNROLLED_FOR (size_t k = 0; k < SCNTEX_STRIP / LANES; k++) {
            vfloat dx = x[k] - left, dy = y[k] - top;
            v_store(sources->terms[source].columns + k * LANES, dx * dx * weight);
            v_store(sources->terms[source].rows + k * LANES, v_positive(depth - dy * dy) * weight);
        }
    }
}

// For the blocks down one column of a panel.
INLINE void fill_shortlists(shortlist chosen[PANEL_BLOCKS], const roster *sources, const grid_frame *frame,
                            int column, int columns) {
    const source_list list = sources->list;
    box top = box_of(frame, sources->first_column + column, columns, sources->first_row, BLOCK_ROWS);
    vint numbers = v_int(v_lane_numbers());
    size_t counts[PANEL_BLOCKS] = {0};
    for (int at = 0; at < list.count; at += LANES, numbers += LANES) {
        vfloat dx = v_positive(v_abs(v_load(list.axes[0] + at) - top.centre[0]) - top.half[0]);
        vfloat section = v_load(sources->depths + at) - dx * dx,
               dy = v_load(list.axes[1] + at) - top.centre[1];
        vfloat reach = v_sqrt(section) + top.half[1]; // NaN for a source that misses the column
        UNROLLED_FOR (int k = 0; k < PANEL_BLOCKS; k++) {
            vmask reaches = v_less(v_abs(dy - (float)(k * BLOCK_ROWS) * frame->step[1]), reach);
            v_pack(chosen[k].numbers + counts[k], reaches, (vfloat)numbers);
            counts[k] += (size_t)v_count(reaches);
        }
    }
    UNROLLED_FOR (int k = 0; k < PANEL_BLOCKS; k++)
        chosen[k].count = counts[k];
}

// row - column where the row's term is the larger in size, and else 0. The two have the same sign, so their
// bits compare as their sizes do, and one loop serves both signs.
INLINE vfloat excess(vfloat row, vfloat column) {
#if LANES > 4
    typedef long long vbits __attribute__((vector_size(4 * LANES)));
    return (vfloat)INTRINSIC(max_epi32)((vbits)row, (vbits)column) - column;
#else
    return v_select(v_less_int((vint)column, (vint)row), row - column, v_splat(0));
#endif
}

INLINE void splat_block(const scntex_generator_step *step, scntex_tile tile, const roster *sources,
                        const shortlist *chosen, int column, int row, int channels) {
    size_t width = (size_t)row_vectors(channels), vectors = BLOCK_ROWS * width;
    vfloat sums[BLOCK_ROWS * MOST_ROW_VECTORS][NOISE_CHANNELS];
    UNROLLED_FOR (size_t k = 0; k < vectors; k++)
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            sums[k][channel] = v_splat(0);
    for (size_t at = 0; at < chosen->count; at++) {
        uint32_t source;
        memcpy(&source, chosen->numbers + at, sizeof source);
        const float *rows = sources->terms[source].rows + row,
                    *columns = sources->terms[source].columns + column;
        __asm__("" : "+r"(rows)); // or the compiler keeps an address for each row
        UNROLLED_FOR (size_t k = 0; k < vectors; k++) {
            vfloat down = v_splat(rows[k / width]), across = v_load(columns + k % width * LANES);
            vfloat t = channels == 1 ? excess(down, across) : v_positive(down - across);
            UNROLLED_FOR (int channel = 0; channel < channels; channel++)
                sums[k][channel] += t * t * t * (channels == 1 ? 1 : sources->values[channel][source]);
        }
    }
    size_t first = place_in_tile(tile, sources->first_column + column, sources->first_row + row);
    UNROLLED_FOR (int channel = 0; channel < channels; channel++) {
        float *output = step->outputs[channel];
        UNROLLED_FOR (size_t k = 0; k < vectors; k++) {
            size_t at = first + k / width * SCNTEX_STRIP + k % width * LANES;
            if (output)
                v_store(output + at,
                        sources->adds ? v_load(output + at) + sums[k][channel] : sums[k][channel]);
        }
    }
}

INLINE void splat_panel(const scntex_generator_step *step, const scntex_batch *batch, const grid_frame *frame,
                        const roster *sources, int channels) {
    int columns = row_vectors(channels) * LANES;
    int blocks = scntex_min((batch->tile.rows - sources->first_row) / BLOCK_ROWS, PANEL_BLOCKS);
    for (int column = 0; column < SCNTEX_STRIP; column += columns) {
        shortlist chosen[PANEL_BLOCKS];
        fill_shortlists(chosen, sources, frame, column, columns);
        for (int k = 0; k < blocks; k++) {
            if (column == 0)
                fetch_ahead(batch, SCNTEX_LEAF);
            splat_block(step, batch->tile, sources, &chosen[k], column, k * BLOCK_ROWS, channels);
        }
    }
}

INLINE void splat_tile(const scntex_generator_step *step, const scntex_batch *batch, int channels) {
    scntex_tile tile = batch->tile;
    const grid_frame frame = frame_grid(step, batch);
    float gain = step->generator->gain * RAW_VALUE_UNIT;
    source_list all = scratch_list(batch->scratch, 0), in_strip = scratch_list(batch->scratch, 1),
                in_panel = scratch_list(batch->scratch, 2);
    box reach = box_of(&frame, 0, tile.strips * SCNTEX_STRIP, 0, tile.rows);
    SIMD(make_sources)(&step->generator->lattice, &frame.span, &reach, &all);
    if (channels == 1)
        weigh_sources(&all, gain);
    roster sources;
    for (int strip = 0; strip < tile.strips * SCNTEX_STRIP; strip += SCNTEX_STRIP) {
        reach = box_of(&frame, strip, SCNTEX_STRIP, 0, tile.rows);
        cull_sources(&all, &reach, &in_strip);
        for (int row = 0; row < tile.rows; row += PANEL_ROWS) {
            reach = box_of(&frame, strip, SCNTEX_STRIP, row, PANEL_ROWS);
            cull_sources(&in_strip, &reach, &in_panel);
            sources.first_column = strip;
            sources.first_row = row;
            for (int first = 0; first == 0 || first < in_panel.count; first += ROSTER) {
                sources.list = part_of_list(&in_panel, first, ROSTER);
                sources.adds = first > 0;
                fill_roster(&sources, &frame, gain, channels);
                splat_panel(step, batch, &frame, &sources, channels);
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
