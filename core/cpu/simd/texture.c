// Looking up images and volumes at any position.
#include "cpu/simd/taps.h"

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

INLINE void look_up_anywhere(const scntex_generator_step *step, size_t first, int row_count) {
    const scntex_generator *generator = step->generator;
    for (size_t at = first; at < first + SCNTEX_LEAF; at += LANES) {
        taps x = find_taps(generator, v_load(step->inputs[0] + at), generator->texture->width);
        rows around =
            find_rows(generator, v_load(step->inputs[1] + at), v_load(step->inputs[2] + at), row_count);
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

INLINE void look_up(const scntex_generator_step *step, size_t count, int row_count) {
    for (size_t first = 0; first < count; first += SCNTEX_LEAF) {
        if (is_upright(step, first))
            SIMD(texture_leaf)(step, first);
        else
            look_up_anywhere(step, first, row_count);
    }
}

void SIMD(texture)(const scntex_generator_step *step, const scntex_batch *batch) {
    if (step->generator->texture->depth > 1)
        look_up(step, batch->count, 4);
    else
        look_up(step, batch->count, 2);
}
