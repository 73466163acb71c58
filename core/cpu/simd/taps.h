// Finding the texels around samples, and their weights.
#ifndef SCNTEX_CPU_SIMD_TAPS_H
#define SCNTEX_CPU_SIMD_TAPS_H

#include "base/texture.h"
#include "cpu/simd/cells.h"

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
INLINE taps find_taps(const scntex_generator *generator, vfloat coordinate, int side) {
    vfloat t = v_clamp(coordinate * (float)side, -REACH, REACH);
    t = generator->nearest ? v_floor(t) : t - 0.5F;
    vfloat first = v_floor(t);
    taps found = {.weight = {1 - (t - first), t - first}};
    UNROLLED_FOR (int k = 0; k < 2; k++) {
        vfloat texel = first + (float)k;
        found.index[k] = wrap_texel(generator->wrap, texel, side);
        if (generator->wrap == SCNTEX_WRAP_ZERO)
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

INLINE rows find_rows(const scntex_generator *generator, vfloat v, vfloat w, int count) {
    const scntex_texture *texture = generator->texture;
    taps y = find_taps(generator, v, texture->height);
    taps z = find_taps(generator, w, texture->depth);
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

#endif
