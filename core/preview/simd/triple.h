// A vec3 of GLSL for each lane, and GLSL's functions on it.
#ifndef SCNTEX_PREVIEW_SIMD_TRIPLE_H
#define SCNTEX_PREVIEW_SIMD_TRIPLE_H

#include "cpu/simd/elementary.h"

typedef struct triple {
    vfloat x, y, z;
} triple;

// Three directions, as the columns of a mat3.
typedef struct triad {
    triple x, y, z;
} triad;

INLINE triple t_all(vfloat value) {
    return (triple){value, value, value};
}

INLINE triple t_of(float x, float y, float z) {
    return (triple){v_splat(x), v_splat(y), v_splat(z)};
}

INLINE triple t_splat(const float parts[3]) {
    return t_of(parts[0], parts[1], parts[2]);
}

INLINE triple t_add(triple a, triple b) {
    return (triple){a.x + b.x, a.y + b.y, a.z + b.z};
}

INLINE triple t_sub(triple a, triple b) {
    return (triple){a.x - b.x, a.y - b.y, a.z - b.z};
}

INLINE triple t_mul(triple a, triple b) {
    return (triple){a.x * b.x, a.y * b.y, a.z * b.z};
}

INLINE triple t_negate(triple a) {
    return (triple){-a.x, -a.y, -a.z};
}

INLINE triple t_scale(triple a, vfloat factor) {
    return t_mul(a, t_all(factor));
}

// a + b x factor
INLINE triple t_step(triple a, triple b, vfloat factor) {
    return t_add(a, t_scale(b, factor));
}

INLINE triple t_mix(triple a, triple b, vfloat share) {
    return t_step(a, t_sub(b, a), share);
}

INLINE triple t_select(vmask mask, triple chosen, triple otherwise) {
    return (triple){v_select(mask, chosen.x, otherwise.x), v_select(mask, chosen.y, otherwise.y),
                    v_select(mask, chosen.z, otherwise.z)};
}

INLINE vfloat t_dot(triple a, triple b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE triple t_cross(triple a, triple b) {
    return (triple){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

INLINE vfloat t_length(triple a) {
    return v_sqrt(t_dot(a, a));
}

INLINE triple t_unit(triple a) {
    return t_scale(a, 1 / t_length(a));
}

INLINE vfloat t_greatest(triple a) {
    return v_max(a.x, v_max(a.y, a.z));
}

// What is left of `a` in the plane of a unit normal.
INLINE triple t_flatten(triple a, triple normal) {
    return t_step(a, normal, -t_dot(a, normal));
}

// frame * a
INLINE triple t_from(triad frame, triple a) {
    return t_step(t_step(t_scale(frame.x, a.x), frame.y, a.y), frame.z, a.z);
}

// a * frame
INLINE triple t_into(triad frame, triple a) {
    return (triple){t_dot(a, frame.x), t_dot(a, frame.y), t_dot(a, frame.z)};
}

INLINE triad t_matrix(const float columns[3][3]) {
    return (triad){t_splat(columns[0]), t_splat(columns[1]), t_splat(columns[2])};
}

INLINE triple t_load(const float *const *planes, size_t at) {
    return (triple){v_load(planes[0] + at), v_load(planes[1] + at), v_load(planes[2] + at)};
}

INLINE vfloat v_sign(vfloat value) {
    return v_select(v_equal(value, v_splat(0)), value, v_flip(v_splat(1), (vuint)value));
}

// Unlike v_clamp's, its result for NaN is 0.
INLINE vfloat v_unit(vfloat value) {
    return v_min(v_max(v_splat(0), value), v_splat(1));
}

INLINE vfloat v_fade(float from, float to, vfloat value) {
    return v_ease(v_unit((value - from) * (1 / (to - from))));
}

INLINE vfloat v_between(float from, float to, vfloat share) {
    return from + (to - from) * share;
}

#endif
