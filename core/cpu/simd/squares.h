// Squares of neighbouring samples in a batch: a quad is 4 x 4, the most compact set that fills the widest
// vector, and a block 8 x 8. Lanes count along a square's rows, and on through its vectors.
#ifndef SCNTEX_CPU_SIMD_SQUARES_H
#define SCNTEX_CPU_SIMD_SQUARES_H

#include "cpu/simd/steps.h"

enum { QUAD_SIDE = 4, BLOCK_SIDE = 8, QUAD = QUAD_SIDE * QUAD_SIDE, QUAD_VECTORS = QUAD / LANES };

// A point, whose fourth lane is spare; or a row of a quad.
typedef float xyz __attribute__((vector_size(16)));

INLINE xyz xyz_min(xyz a, xyz b) {
#ifdef __SSE2__
    return _mm_min_ps(a, b);
#else
    return v_min(b, a);
#endif
}

INLINE xyz xyz_max(xyz a, xyz b) {
#ifdef __SSE2__
    return _mm_max_ps(a, b);
#else
    return v_max(b, a);
#endif
}

INLINE xyz xyz_abs(xyz a) {
    return xyz_max(a, -a);
}

INLINE float xyz_dot(xyz a, xyz b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

// The greatest lane of each of three vectors.
INLINE xyz greatest_lanes(const vfloat vectors[3]) {
    xyz parts[3];
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
#if LANES == 16
        __m256 half =
            _mm256_max_ps(_mm512_castps512_ps256(vectors[axis]), _mm512_extractf32x8_ps(vectors[axis], 1));
#elif LANES == 8
        __m256 half = vectors[axis];
#endif
#if LANES > 4
        parts[axis] = xyz_max(_mm256_castps256_ps128(half), _mm256_extractf128_ps(half, 1));
#else
        parts[axis] = vectors[axis];
#endif
    }
    xyz xy = xyz_max(__builtin_shufflevector(parts[0], parts[1], 0, 4, 1, 5),
                     __builtin_shufflevector(parts[0], parts[1], 2, 6, 3, 7));
    xyz zz = xyz_max(parts[2], __builtin_shufflevector(parts[2], parts[2], 2, 3, 0, 1));
    return xyz_max(__builtin_shufflevector(xy, zz, 0, 1, 4, 4), __builtin_shufflevector(xy, zz, 2, 3, 5, 5));
}

// From a square's first sample.
INLINE size_t place_in_square(size_t side, size_t lane) {
    return side == QUAD_SIDE ? lane / QUAD_SIDE * SCNTEX_STRIP + lane % QUAD_SIDE
                             : lane / BLOCK_SIDE * SCNTEX_STRIP + lane % BLOCK_SIDE;
}

// Vector k of the square whose first sample is at `first`.
INLINE vfloat load_square(const float *first, size_t side, size_t k) {
    const float *from = first + place_in_square(side, k * LANES);
    if (side >= LANES)
        return v_load(from);
#if LANES == 16
    if (side == BLOCK_SIDE)
        return _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_loadu_ps(from)),
                                  _mm256_loadu_ps(from + SCNTEX_STRIP), 1);
    vfloat rows = _mm512_castps128_ps512(_mm_loadu_ps(from));
    rows = _mm512_insertf32x4(rows, _mm_loadu_ps(from + SCNTEX_STRIP), 1);
    rows = _mm512_insertf32x4(rows, _mm_loadu_ps(from + 2 * SCNTEX_STRIP), 2);
    return _mm512_insertf32x4(rows, _mm_loadu_ps(from + 3 * SCNTEX_STRIP), 3);
#elif LANES == 8
    return _mm256_loadu2_m128(from + SCNTEX_STRIP, from);
#else
    __builtin_unreachable();
#endif
}

INLINE void store_square(float *first, size_t side, size_t k, vfloat value) {
    float *to = first + place_in_square(side, k * LANES);
    if (side >= LANES) {
        v_store(to, value);
        return;
    }
#if LANES == 16
    if (side == BLOCK_SIDE) {
        _mm256_storeu_ps(to, _mm512_castps512_ps256(value));
        _mm256_storeu_ps(to + SCNTEX_STRIP, _mm512_extractf32x8_ps(value, 1));
        return;
    }
    _mm_storeu_ps(to, _mm512_castps512_ps128(value));
    _mm_storeu_ps(to + SCNTEX_STRIP, _mm512_extractf32x4_ps(value, 1));
    _mm_storeu_ps(to + 2 * SCNTEX_STRIP, _mm512_extractf32x4_ps(value, 2));
    _mm_storeu_ps(to + 3 * SCNTEX_STRIP, _mm512_extractf32x4_ps(value, 3));
#elif LANES == 8
    _mm256_storeu2_m128(to + SCNTEX_STRIP, to, value);
#endif
}

// The mask for vector k, from a bit for each of a quad's lanes.
INLINE vmask quad_mask(unsigned lanes, size_t k) {
#if LANES == 16
    return (vmask)(lanes >> k * LANES);
#else
    static const int32_t bits[] = {1, 2, 4, 8, 16, 32, 64, 128};
    vint each;
    memcpy(&each, bits, sizeof each);
    return v_less_int((vint){0}, each & (int32_t)(lanes >> k * LANES));
#endif
}

#endif
