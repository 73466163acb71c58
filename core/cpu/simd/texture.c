// Looking up images and volumes at any position. The time goes on fetching texels lane by lane, so neighbours
// along a row are fetched together.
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

// Unless a texture repeats, a sample's texels are a box within it, two along each side, and one index finds
// them all.
INLINE bool has_whole_boxes(const scntex_generator *generator) {
    return (generator->wrap == SCNTEX_WRAP_CLAMP || generator->wrap == SCNTEX_WRAP_ZERO) &&
           generator->texture->width > 1 && generator->texture->height > 1;
}

enum { LEAF_VECTORS = SCNTEX_LEAF / LANES };

// For each sample of a leaf, its box's first texel, and how far past that it lies along each axis.
typedef struct leaf_boxes {
    _Alignas(vint) uint32_t corners[SCNTEX_LEAF];
    vfloat past[3][LEAF_VECTORS];
} leaf_boxes;

// A NaN coordinate gives a valid box.
INLINE void find_boxes(leaf_boxes *boxes, const scntex_generator_step *step, size_t first, int axes) {
    const scntex_generator *generator = step->generator;
    int sides[3] = {generator->texture->width, generator->texture->height, generator->texture->depth},
        stride = 1;
    vint corners[LEAF_VECTORS] = {0};
    UNROLLED_FOR (int axis = 0; axis < axes; axis++) {
        float side = (float)sides[axis];
        UNROLLED_FOR (size_t k = 0; k < LEAF_VECTORS; k++) {
            vfloat t = v_load(step->inputs[axis] + first + k * LANES) * side;
            t = generator->nearest ? v_floor(t) : t - 0.5F;
            if (generator->wrap == SCNTEX_WRAP_CLAMP)
                t = v_clamp(t, 0, side - 1);
            vint texel = v_int(v_min(v_max(v_splat(0), t), v_splat(side - 2)));
            boxes->past[axis][k] = t - v_float(texel);
            corners[k] += texel * stride;
        }
        stride *= sides[axis];
    }
    memcpy(boxes->corners, corners, sizeof corners);
}

// A texel's weight falls from 1 at its centre to 0 one texel away, which also fades the edges to zero.
INLINE vfloat blend_pair(vfloat first, vfloat second, vfloat past) {
    return v_positive(1 - v_abs(past)) * first + v_positive(v_min(past, 2 - past)) * second;
}

// Texels are copied side by side in memory first, which is cheaper than putting them into lanes.
INLINE void blend_boxes(const scntex_texture *texture, const float *plane, const leaf_boxes *boxes,
                        int row_count, float *output) {
    _Alignas(vfloat) float pairs[4][2 * SCNTEX_LEAF];
    size_t width = (size_t)texture->width, slice = row_count > 2 ? width * (size_t)texture->height : 0;
    const float *starts[4] = {plane, plane + width, plane + slice, plane + slice + width};
    UNROLLED_FOR (size_t lane = 0; lane < SCNTEX_LEAF; lane++) {
        size_t corner = boxes->corners[lane];
        __asm__("" : "+r"(corner)); // or the compiler turns this into vectors again
        UNROLLED_FOR (int row = 0; row < row_count; row++)
            memcpy(pairs[row] + 2 * lane, starts[row] + corner, 2 * sizeof(float));
    }
    vint evens = v_int(v_lane_numbers()) * 2;
    for (size_t k = 0; k < LEAF_VECTORS; k++) {
        vfloat along[4];
        UNROLLED_FOR (int row = 0; row < row_count; row++) {
            vfloat low = v_load(pairs[row] + 2 * k * LANES), high = v_load(pairs[row] + (2 * k + 1) * LANES);
            along[row] =
                blend_pair(v_permute(low, high, evens), v_permute(low, high, evens + 1), boxes->past[0][k]);
        }
        vfloat sum = blend_pair(along[0], along[1], boxes->past[1][k]);
        if (row_count > 2)
            sum = blend_pair(sum, blend_pair(along[2], along[3], boxes->past[1][k]), boxes->past[2][k]);
        v_store(output + k * LANES, sum);
    }
}

INLINE void look_up_boxes(const scntex_generator_step *step, size_t first, int row_count) {
    const scntex_texture *texture = step->generator->texture;
    leaf_boxes boxes;
    find_boxes(&boxes, step, first, row_count > 2 ? 3 : 2);
    for (int channel = 0; channel < texture->channels; channel++)
        if (step->outputs[channel])
            blend_boxes(texture, scntex_texture_plane(texture, channel), &boxes, row_count,
                        step->outputs[channel] + first);
}

// Whether x follows the leaf's columns alone and y its rows alone, as on an unturned flat bake.
INLINE bool is_upright(const scntex_generator_step *step, size_t first) {
    const float *x = step->inputs[0] + first, *y = step->inputs[1] + first, *z = step->inputs[2] + first;
    if (x[0] != x[SCNTEX_STRIP] || y[0] != y[1])
        return false;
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
        else if (has_whole_boxes(step->generator))
            look_up_boxes(step, first, row_count);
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
