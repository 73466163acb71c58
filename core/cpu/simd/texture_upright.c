// Looking up a texture that lies square to a grid. One vector of x serves many rows of samples, so nothing is
// gathered: windows of texel rows are blended whole, and then permuted.
#include "base/integers.h"
#include "cpu/simd/taps.h"

enum {
    PAIR = 2 * LANES,  // the texels that one permutation picks from
    WIDEST_WINDOW = 4, // vectors: prefiltering leaves a kernel up to four texels a sample
};
_Static_assert(SCNTEX_TEXTURE_SLACK >= WIDEST_WINDOW * LANES, "a window may start at the last texel");

// The rows of texels around each row of samples in a tile.
typedef struct row_table {
    int32_t first[4][SCNTEX_TILE_SIDE];
    float weights[4][SCNTEX_TILE_SIDE];
} row_table;

INLINE void store_rows(row_table *table, int at, const rows *around, int count) {
    UNROLLED_FOR (int k = 0; k < count; k++) {
        memcpy(table->first[k] + at, &around->first[k], sizeof(vint));
        v_store(table->weights[k] + at, around->weights[k]);
    }
}

typedef struct sample_rows {
    int row, count;
    size_t first, stride; // in the outputs
} sample_rows;

INLINE vfloat pick_texels(const vfloat window[WIDEST_WINDOW], size_t vectors, vint index) {
    vfloat near = v_permute(window[0], window[1], index);
    if (vectors <= 2)
        return near;
    return v_select(v_less_int(index, (vint){0} + PAIR), near, v_permute(window[2], window[3], index));
}

// `adds` where `x` is only some of the taps, with a weight of 0 for the rest.
INLINE void blend_window(const float *window, const taps *x, const row_table *around, int count,
                         sample_rows samples, size_t vectors, bool adds, float *output) {
    const taps held = *x;
    for (int row = samples.row; row < samples.row + samples.count; row++, output += samples.stride) {
        vfloat nothing = v_splat(-0.0F); // the compiler may drop a sum with this, but not with 0
        vfloat texels[WIDEST_WINDOW] = {nothing, nothing, nothing, nothing},
               sum = adds ? v_load(output) : nothing;
        UNROLLED_FOR (int k = 0; k < count; k++) {
            const float *from = window + around->first[k][row];
            UNROLLED_FOR (size_t half = 0; half < vectors; half++)
                texels[half] += around->weights[k][row] * v_load(from + half * LANES);
        }
        UNROLLED_FOR (int k = 0; k < 2; k++) {
            vfloat more = sum + held.weight[k] * pick_texels(texels, vectors, held.index[k]);
            sum = adds ? v_select(v_equal(held.weight[k], v_splat(0)), sum, more) : more;
        }
        v_store(output, sum);
    }
}

INLINE vmask is_within(vint index, int start, int length) {
    return v_less_int((vint){0} + (start - 1), index) & v_less_int(index, (vint){0} + (start + length));
}

// For taps that wrap, or lie far apart. Each window starts at the lesser of the outermost texels still
// wanted, and so takes one at least.
INLINE void blend_windows(const float *plane, const taps *x, const row_table *around, int count,
                          sample_rows samples, float *output) {
    for (size_t row = 0; row < (size_t)samples.count; row++)
        v_store(output + row * samples.stride, v_splat(0));
    vint wanted[2] = {x->index[0], x->index[1]}, zero = {0};
    unsigned left[2] = {(1U << LANES) - 1, (1U << LANES) - 1};
    while (left[0] | left[1]) {
        int tap = left[0] ? 0 : 1, one = wanted[tap][__builtin_ctz(left[tap])],
            other = wanted[tap][31 - __builtin_clz(left[tap])];
        int start = scntex_min(one, other) / (LANES / 2) * (LANES / 2);
        taps within;
        UNROLLED_FOR (int k = 0; k < 2; k++) {
            vmask inside = is_within(wanted[k], start, PAIR);
            within.index[k] = v_select_int(inside, wanted[k] - start, zero);
            within.weight[k] = v_select(inside, x->weight[k], v_splat(0));
            wanted[k] = v_select_int(inside, zero - 1, wanted[k]);
            left[k] &= ~v_bits(inside);
        }
        blend_window(plane + start, &within, around, count, samples, 2, true, output);
    }
}

INLINE bool fits_window(const taps *x, int start, int length) {
    return v_all(is_within(x->index[0], start, length) & is_within(x->index[1], start, length));
}

// One window nearly always serves, and is faster the better it is aligned.
INLINE void blend_upright(const float *plane, const taps *x, const row_table *around, int count,
                          sample_rows samples, float *output) {
    int least = scntex_min(x->index[0][0], x->index[0][LANES - 1]), aligned = least / LANES * LANES;
    int start = fits_window(x, aligned, PAIR) ? aligned : least;
    taps within = {{x->index[0] - start, x->index[1] - start}, {x->weight[0], x->weight[1]}};
    if (fits_window(x, start, LANES))
        blend_window(plane + start, &within, around, count, samples, 1, false, output);
    else if (fits_window(x, start, PAIR))
        blend_window(plane + start, &within, around, count, samples, 2, false, output);
    else if (fits_window(x, start, 3 * LANES))
        blend_window(plane + start, &within, around, count, samples, 3, false, output);
    else if (fits_window(x, start, WIDEST_WINDOW * LANES))
        blend_window(plane + start, &within, around, count, samples, WIDEST_WINDOW, false, output);
    else
        blend_windows(plane, x, around, count, samples, output);
}

INLINE void look_up_upright(const scntex_generator_step *step, const taps *x, const row_table *around,
                            int row_count, sample_rows samples) {
    const scntex_texture *texture = step->generator->texture;
    for (int channel = 0; channel < texture->channels; channel++)
        if (step->outputs[channel])
            blend_upright(scntex_texture_plane(texture, channel), x, around, row_count, samples,
                          step->outputs[channel] + samples.first);
}

INLINE void look_up_leaf(const scntex_generator_step *step, size_t first, int row_count) {
    const scntex_generator *generator = step->generator;
    vfloat heights = {0};
    UNROLLED_FOR (size_t row = 0; row < SCNTEX_LEAF_ROWS; row++)
        heights[row] = step->inputs[1][first + row * SCNTEX_STRIP];
    rows around = find_rows(generator, heights, v_splat(step->inputs[2][first]), row_count);
    row_table table;
    store_rows(&table, 0, &around, row_count);
    for (size_t at = first; at < first + SCNTEX_STRIP; at += LANES) {
        taps x = find_taps(generator, v_load(step->inputs[0] + at), generator->texture->width);
        look_up_upright(step, &x, &table, row_count, (sample_rows){0, SCNTEX_LEAF_ROWS, at, SCNTEX_STRIP});
    }
}

void SIMD(texture_leaf)(const scntex_generator_step *step, size_t first) {
    if (step->generator->texture->depth > 1)
        look_up_leaf(step, first, 4);
    else
        look_up_leaf(step, first, 2);
}

INLINE void look_up_stretches(const scntex_generator_step *step, size_t line, const stretch *parts, int count,
                              int row_count) {
    const scntex_generator *generator = step->generator;
    int top = SCNTEX_TILE_SIDE, bottom = 0;
    taps x[SCNTEX_TILE_SIDE / LANES];
    for (int k = 0; k < count; k++) {
        x[k] =
            find_taps(generator, v_load(step->inputs[0] + line + parts[k].column), generator->texture->width);
        top = scntex_min(top, parts[k].row);
        bottom = scntex_max(bottom, parts[k].row + parts[k].rows);
    }
    row_table table;
    for (int at = top / LANES * LANES; at < bottom; at += LANES) {
        rows around = find_rows(generator, v_load(step->inputs[1] + line + at),
                                v_load(step->inputs[2] + line), row_count);
        store_rows(&table, at, &around, row_count);
    }
    for (int k = 0; k < count; k++)
        look_up_upright(step, &x[k], &table, row_count,
                        (sample_rows){parts[k].row, parts[k].rows, parts[k].first, LANES});
}

void SIMD(texture_stretches)(const scntex_generator_step *step, size_t line, const stretch *parts,
                             int count) {
    if (step->generator->texture->depth > 1)
        look_up_stretches(step, line, parts, count, 4);
    else
        look_up_stretches(step, line, parts, count, 2);
}
