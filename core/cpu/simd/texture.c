// Looking up images and volumes.
#include "base/texture.h"
#include "cpu/simd/cells.h"

_Static_assert(SCNTEX_TEXTURE_SLACK >= 2 * LANES, "rows are read two vectors at a time");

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

// Gathers are slow. When a vector runs along a short stretch of one row, as on an unturned flat bake,
// whole rows are blended and then permuted.
INLINE bool runs_along_a_row(const taps *x, vfloat y, vfloat z) {
    vint span = (x->index[0] - x->index[0][0]) | (x->index[1] - x->index[0][0]);
    return v_all(v_equal(y, v_splat(y[0])) & v_equal(z, v_splat(z[0])) &
                 v_less_int((vint)((vuint)span / (2 * LANES)), (vint){0} + 1));
}

INLINE vfloat blend_along_row(const float *plane, const taps *x, const vint *rows, const vfloat *weights,
                              int count) {
    int32_t first = x->index[0][0];
    vfloat low = v_splat(0), high = low;
    UNROLLED_FOR (int k = 0; k < count; k++) {
        const float *row = plane + rows[k][0] + first;
        low += weights[k] * v_load(row);
        high += weights[k] * v_load(row + LANES);
    }
    return x->weight[0] * v_permute(low, high, x->index[0] - first) +
           x->weight[1] * v_permute(low, high, x->index[1] - first);
}

INLINE vfloat blend_gathered(const float *plane, const taps *x, const vint *rows, const vfloat *weights,
                             int count) {
    vfloat sum = v_splat(0);
    UNROLLED_FOR (int k = 0; k < count; k++)
        sum += weights[k] * (x->weight[0] * v_gather(plane, rows[k] + x->index[0]) +
                             x->weight[1] * v_gather(plane, rows[k] + x->index[1]));
    return sum;
}

INLINE void look_up(const scntex_generator_step *step, size_t count, scntex_wrap wrap, int slices) {
    const scntex_texture texture = *step->generator->texture;
    bool nearest = step->generator->nearest;
    for (size_t at = 0; at < count; at += LANES) {
        vfloat v = v_load(step->inputs[1] + at), w = v_load(step->inputs[2] + at);
        taps x = find_taps(wrap, nearest, v_load(step->inputs[0] + at), texture.width);
        taps y = find_taps(wrap, nearest, v, texture.height), z = find_taps(wrap, nearest, w, texture.depth);
        vint rows[4];
        vfloat weights[4];
        UNROLLED_FOR (int k = 0; k < 2 * slices; k++) {
            rows[k] = y.index[k & 1] * texture.width;
            weights[k] = y.weight[k & 1];
            if (slices > 1) {
                rows[k] += z.index[k >> 1] * (texture.width * texture.height);
                weights[k] *= z.weight[k >> 1];
            }
        }
        bool along_row = runs_along_a_row(&x, v, w);
        for (int channel = 0; channel < texture.channels; channel++) {
            const float *plane = scntex_texture_plane(&texture, channel);
            if (step->outputs[channel])
                v_store(step->outputs[channel] + at,
                        along_row ? blend_along_row(plane, &x, rows, weights, 2 * slices)
                                  : blend_gathered(plane, &x, rows, weights, 2 * slices));
        }
    }
}

void SIMD(texture)(const scntex_generator_step *step, const scntex_batch *batch) {
    scntex_wrap wrap = step->generator->wrap;
    bool solid = step->generator->texture->depth > 1;
    if (solid && wrap == SCNTEX_WRAP_CLAMP)
        look_up(step, batch->count, SCNTEX_WRAP_CLAMP, 2);
    else if (solid)
        look_up(step, batch->count, wrap, 2);
    else
        look_up(step, batch->count, wrap, 1);
}
