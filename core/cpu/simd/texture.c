// Looking up images and volumes.
#include "base/texture.h"
#include "cpu/simd/cells.h"

enum { WINDOW = 2 * LANES };
_Static_assert(SCNTEX_TEXTURE_SLACK >= WINDOW, "a window may start at the last texel");

INLINE double load_pair(const float *from) {
    double pair;
    memcpy(&pair, from, sizeof pair);
    return pair;
}

// table[index] and table[index + 1]. Plain loads beat the gather instructions at this.
INLINE void v_gather_pairs(const float *table, vint index, vfloat pairs[2]) {
    typedef double vpair __attribute__((vector_size(4 * LANES)));
    int32_t places[LANES];
    memcpy(places, &index, sizeof places);
    __asm__("" : "+m"(places)); // reloading lanes is cheaper than extracting them
    vpair halves[2];
    UNROLLED_FOR (int half = 0; half < 2; half++) {
        const int32_t *at = places + half * LANES / 2;
#define PAIR(k) load_pair(table + at[k])
#if LANES == 16
        halves[half] = (vpair){PAIR(0), PAIR(1), PAIR(2), PAIR(3), PAIR(4), PAIR(5), PAIR(6), PAIR(7)};
#elif LANES == 8
        halves[half] = (vpair){PAIR(0), PAIR(1), PAIR(2), PAIR(3)};
#else
        halves[half] = (vpair){PAIR(0), PAIR(1)};
#endif
    }
    vint evens = v_int(v_lane_numbers()) * 2;
    UNROLLED_FOR (int k = 0; k < 2; k++)
        pairs[k] = v_permute((vfloat)halves[0], (vfloat)halves[1], evens + k);
}

// The two texels around each lane along one axis.
typedef struct taps {
    vint index[2];
    vfloat weight[2];
} taps;

INLINE vint wrap_texel(scntex_wrap wrap, vfloat texel, int side) {
    if (wrap == SCNTEX_WRAP_REPEAT)
        return v_modulo(v_int(texel), side);
    if (wrap != SCNTEX_WRAP_MIRROR)
        return v_int(v_min(v_max(v_splat(0), texel), v_splat((float)side - 1)));
    vint index = v_modulo(v_int(texel), 2 * side);
    return v_select_int(v_less_int(index, (vint){0} + side), index, 2 * side - 1 - index);
}

// A NaN coordinate gives valid indices and NaN weights.
INLINE taps find_taps(scntex_wrap wrap, bool nearest, vfloat coordinate, int side) {
    vfloat t = v_clamp(coordinate * (float)side, -REACH, REACH);
    t = nearest ? v_floor(t) : t - 0.5F;
    vfloat first = v_floor(t);
    taps found = {.weight = {1 - (t - first), t - first}};
    UNROLLED_FOR (int k = 0; k < 2; k++) {
        vfloat texel = first + (float)k;
        found.index[k] = wrap_texel(wrap, texel, side);
        if (wrap == SCNTEX_WRAP_ZERO)
            found.weight[k] = v_select(v_less(v_abs(texel - v_float(found.index[k])), v_splat(0.5F)),
                                       found.weight[k], found.weight[k] * 0);
    }
    return found;
}

// The rows of texels around a sample, with their weights: two for an image, four for a volume.
typedef struct rows {
    vint first[4];
    vfloat weights[4];
} rows;

INLINE rows find_rows(const scntex_generator *generator, scntex_wrap wrap, vfloat v, vfloat w, int count) {
    const scntex_texture *texture = generator->texture;
    taps y = find_taps(wrap, generator->nearest, v, texture->height);
    taps z = find_taps(wrap, generator->nearest, w, texture->depth);
    rows found;
    UNROLLED_FOR (int k = 0; k < count; k++) {
        found.first[k] = y.index[k & 1] * texture->width;
        found.weights[k] = y.weight[k & 1];
        if (count > 2) {
            found.first[k] += z.index[k >> 1] * (texture->width * texture->height);
            found.weights[k] *= z.weight[k >> 1];
        }
    }
    return found;
}

// Unless the row wraps between them, a lane's two texels are the same or neighbours, and one load.
INLINE vfloat blend_anywhere(const float *plane, const taps *x, const rows *around, int count) {
    vint apart = x->index[1] - x->index[0];
    bool paired = v_all(v_less_int((vint)((vuint)apart >> 1), (vint){0} + 1));
    vfloat sum = v_splat(0);
    UNROLLED_FOR (int k = 0; k < count; k++) {
        vfloat texels[2];
        v_gather_pairs(plane, around->first[k] + x->index[0], texels);
        texels[1] = paired ? v_select(v_less_int(apart, (vint){0} + 1), texels[0], texels[1])
                           : v_gather(plane, around->first[k] + x->index[1]);
        sum += around->weights[k] * (x->weight[0] * texels[0] + x->weight[1] * texels[1]);
    }
    return sum;
}

INLINE void look_up_anywhere(const scntex_generator_step *step, size_t first, scntex_wrap wrap,
                             int row_count) {
    const scntex_generator *generator = step->generator;
    for (size_t at = first; at < first + SCNTEX_LEAF; at += LANES) {
        taps x = find_taps(wrap, generator->nearest, v_load(step->inputs[0] + at), generator->texture->width);
        rows around =
            find_rows(generator, wrap, v_load(step->inputs[1] + at), v_load(step->inputs[2] + at), row_count);
        for (int channel = 0; channel < generator->texture->channels; channel++)
            if (step->outputs[channel])
                v_store(step->outputs[channel] + at,
                        blend_anywhere(scntex_texture_plane(generator->texture, channel), &x, &around,
                                       row_count));
    }
}

// Whether x follows the leaf's columns alone and y its rows alone, as on an unturned flat bake.
INLINE bool is_upright(const scntex_generator_step *step, size_t first) {
    const float *x = step->inputs[0] + first, *y = step->inputs[1] + first, *z = step->inputs[2] + first;
    vmask alike = v_equal(v_load(z), v_splat(*z));
    UNROLLED_FOR (size_t at = 0; at < SCNTEX_LEAF; at += LANES)
        alike &= v_equal(v_load(x + at), v_load(x + at % SCNTEX_STRIP)) &
                 v_equal(v_load(y + at), v_splat(y[at - at % SCNTEX_STRIP])) &
                 v_equal(v_load(z + at), v_splat(*z));
    return v_all(alike);
}

// Where each lane of `around` is a row of samples, and `x` serves them all, nothing is gathered: stretches of
// texel rows are blended whole, a window at a time, and permuted.
typedef struct sample_rows {
    int count;
    size_t first, stride; // in the outputs
} sample_rows;

INLINE void blend_window(const float *window, const taps *x, const rows *around, int count,
                         sample_rows samples, bool starts, int vectors, float *output) {
    for (int row = 0; row < samples.count; row++, output += samples.stride) {
        vfloat texels[2] = {0};
        UNROLLED_FOR (int k = 0; k < count; k++)
            UNROLLED_FOR (int half = 0; half < vectors; half++)
                texels[half] +=
                    around->weights[k][row] * v_load(window + around->first[k][row] + half * LANES);
        vfloat sum = starts ? v_splat(0) : v_load(output);
        UNROLLED_FOR (int k = 0; k < 2; k++)
            sum = v_select(v_equal(x->weight[k], v_splat(0)), sum,
                           sum + x->weight[k] * v_permute(texels[0], texels[1], x->index[k]));
        v_store(output, sum);
    }
}

INLINE void blend_upright(const float *plane, const taps *x, const rows *around, int count,
                          sample_rows samples, float *output) {
    vint wanted[2] = {x->index[0], x->index[1]}, zero = {0};
    unsigned left[2] = {(1U << LANES) - 1, (1U << LANES) - 1};
    for (bool starts = true; left[0] | left[1]; starts = false) {
        // The window starts at the lesser of the outermost texels still wanted, and so takes one at least.
        int tap = left[0] ? 0 : 1, one = wanted[tap][__builtin_ctz(left[tap])],
            other = wanted[tap][31 - __builtin_clz(left[tap])];
        int start = (one < other ? one : other) / (LANES / 2) * (LANES / 2); // aligned, if rows are
        taps within;
        vint furthest = zero;
        UNROLLED_FOR (int k = 0; k < 2; k++) {
            vmask inside = v_less_int((vint)((vuint)(wanted[k] - start) / WINDOW), zero + 1);
            within.index[k] = v_select_int(inside, wanted[k] - start, zero);
            within.weight[k] = v_select(inside, x->weight[k], v_splat(0));
            furthest |= within.index[k];
            wanted[k] = v_select_int(inside, zero - 1, wanted[k]);
            left[k] &= ~v_bits(inside);
        }
        if (v_all(v_less_int(furthest, zero + LANES)))
            blend_window(plane + start, &within, around, count, samples, starts, 1, output);
        else
            blend_window(plane + start, &within, around, count, samples, starts, 2, output);
    }
}

INLINE void look_up_upright(const scntex_generator_step *step, const taps *x, const rows *around,
                            int row_count, sample_rows samples) {
    const scntex_texture *texture = step->generator->texture;
    for (int channel = 0; channel < texture->channels; channel++)
        if (step->outputs[channel])
            blend_upright(scntex_texture_plane(texture, channel), x, around, row_count, samples,
                          step->outputs[channel] + samples.first);
}

INLINE void look_up_leaf(const scntex_generator_step *step, size_t first, scntex_wrap wrap, int row_count) {
    const scntex_generator *generator = step->generator;
    vfloat heights = {0};
    UNROLLED_FOR (size_t row = 0; row < SCNTEX_LEAF_ROWS; row++)
        heights[row] = step->inputs[1][first + row * SCNTEX_STRIP];
    rows around = find_rows(generator, wrap, heights, v_splat(step->inputs[2][first]), row_count);
    for (size_t at = first; at < first + SCNTEX_STRIP; at += LANES) {
        taps x = find_taps(wrap, generator->nearest, v_load(step->inputs[0] + at), generator->texture->width);
        look_up_upright(step, &x, &around, row_count, (sample_rows){SCNTEX_LEAF_ROWS, at, SCNTEX_STRIP});
    }
}

INLINE void look_up_column(const scntex_generator_step *step, int vectors, int row_count) {
    const scntex_generator *generator = step->generator;
    taps x =
        find_taps(generator->wrap, generator->nearest, v_load(step->inputs[0]), generator->texture->width);
    for (int first = 0; first < vectors; first += LANES) {
        sample_rows samples = {vectors - first < LANES ? vectors - first : LANES, (size_t)first * LANES,
                               LANES};
        vfloat heights = v_splat(0);
        UNROLLED_FOR (int row = 0; row < LANES; row++)
            heights = v_select(v_equal(v_lane_numbers(), v_splat((float)row)),
                               v_load(step->inputs[1] + (size_t)(first + row) * LANES), heights);
        rows around = find_rows(generator, generator->wrap, heights, v_load(step->inputs[2]), row_count);
        look_up_upright(step, &x, &around, row_count, samples);
    }
}

void SIMD(texture_column)(const scntex_generator_step *step, int vectors) {
    if (step->generator->texture->depth > 1)
        look_up_column(step, vectors, 4);
    else
        look_up_column(step, vectors, 2);
}

INLINE void look_up(const scntex_generator_step *step, size_t count, int row_count) {
    for (size_t first = 0; first < count; first += SCNTEX_LEAF) {
        if (is_upright(step, first))
            look_up_leaf(step, first, step->generator->wrap, row_count);
        else
            look_up_anywhere(step, first, step->generator->wrap, row_count);
    }
}

void SIMD(texture)(const scntex_generator_step *step, const scntex_batch *batch) {
    if (step->generator->texture->depth > 1)
        look_up(step, batch->count, 4);
    else
        look_up(step, batch->count, 2);
}
