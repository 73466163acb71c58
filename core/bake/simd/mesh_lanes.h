// A few texels at a time, in the vectors of the instruction set being compiled for.
// Results do not depend on their width.
#ifndef SCNTEX_BAKE_SIMD_MESH_LANES_H
#define SCNTEX_BAKE_SIMD_MESH_LANES_H

#include "mesh/vec3.h"

#include <scntex/base.h>

#include <string.h>

#ifdef __AVX2__
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#if defined(SCNTEX_LEVEL_avx512)
enum { LANES = 16 };
#elif defined(SCNTEX_LEVEL_avx2)
enum { LANES = 8 };
#else
enum { LANES = 4 };
#endif

typedef float lanes __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t lane_mask __attribute__((vector_size(LANES * sizeof(float))));
typedef int8_t lane_bytes __attribute__((vector_size(LANES)));

typedef struct lanes3 {
    lanes x, y, z;
} lanes3;

static inline lanes lanes_of(float value) {
    return value - (lanes){0};
}

static inline lane_mask lanes_first(size_t count) {
    lane_mask places = {0};
    for (int k = 0; k < LANES; k++)
        places[k] = k;
    return places < (int32_t)count;
}

// Unlike memcpy, a store through this type is known to change only floats.
typedef lanes unaligned_lanes __attribute__((aligned(sizeof(float))));

static inline lanes lanes_load(const float *from) {
    return *(const unaligned_lanes *)from;
}

static inline void lanes_store(float *to, lanes values) {
    *(unaligned_lanes *)to = values;
}

static inline bool lanes_any(lane_mask mask) {
#if defined(SCNTEX_LEVEL_avx512)
    return _mm512_movepi32_mask((__m512i)mask) != 0;
#elif defined(SCNTEX_LEVEL_avx2)
    return _mm256_movemask_ps((__m256)mask) != 0;
#else
    uint64_t halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] | halves[1]) != 0;
#endif
}

static inline size_t lanes_count(lane_mask mask) {
    int32_t sum = 0;
    for (int k = 0; k < LANES; k++)
        sum -= mask[k];
    return (size_t)sum;
}

// The low byte of each lane.
static inline lane_bytes lanes_narrow(lane_mask values) {
#ifdef __aarch64__
    const int16x4_t halves = vmovn_s32(values);
    return (lane_bytes)vget_lane_s32((int32x2_t)vmovn_s16(vcombine_s16(halves, halves)), 0);
#else
    return __builtin_convertvector(values, lane_bytes);
#endif
}

static inline bool lanes_all_are(const uint32_t *from, uint32_t value) {
    lane_mask loaded;
    memcpy(&loaded, from, sizeof loaded);
    return !lanes_any(loaded != (int32_t)value);
}

static inline lanes lanes_select(lane_mask mask, lanes chosen, lanes otherwise) {
    return (lanes)(((lane_mask)chosen & mask) | ((lane_mask)otherwise & ~mask));
}

static inline lanes3 lanes3_of(float value) {
    return (lanes3){lanes_of(value), lanes_of(value), lanes_of(value)};
}

static inline lanes3 lanes3_load(float *const planes[3], size_t first) {
    return (lanes3){lanes_load(planes[0] + first), lanes_load(planes[1] + first),
                    lanes_load(planes[2] + first)};
}

static inline void lanes3_store(float *const planes[3], size_t first, lanes3 a) {
    lanes_store(planes[0] + first, a.x);
    lanes_store(planes[1] + first, a.y);
    lanes_store(planes[2] + first, a.z);
}

static inline lanes3 lanes3_select(lane_mask mask, lanes3 a, lanes3 b) {
    return (lanes3){lanes_select(mask, a.x, b.x), lanes_select(mask, a.y, b.y), lanes_select(mask, a.z, b.z)};
}

static inline lanes3 lanes3_add(lanes3 a, lanes3 b) {
    return (lanes3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline lanes3 lanes3_sub(lanes3 a, lanes3 b) {
    return (lanes3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline lanes3 lanes3_scale(lanes3 a, lanes factor) {
    return (lanes3){a.x * factor, a.y * factor, a.z * factor};
}

static inline lanes lanes3_dot(lanes3 a, lanes3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline lanes3 lanes3_cross(lanes3 a, lanes3 b) {
    return (lanes3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// Zero becomes +z. NaN stays NaN.
static inline lanes3 lanes3_unit(lanes3 a) {
    lanes square = lanes3_dot(a, a), length;
    a.z = lanes_select(square == 0, lanes_of(1), a.z);
    square = lanes_select(square == 0, lanes_of(1), square);
    for (int k = 0; k < LANES; k++)
        length[k] = sqrtf(square[k]);
    return lanes3_scale(a, 1 / length);
}

// One texel of three planes.
static inline vec3 planes_load(float *const planes[3], size_t index) {
    return (vec3){planes[0][index], planes[1][index], planes[2][index]};
}

static inline void planes_store(float *const planes[3], size_t index, vec3 value) {
    planes[0][index] = (float)value.x;
    planes[1][index] = (float)value.y;
    planes[2][index] = (float)value.z;
}

#endif
