// Vectors as wide as the instruction set that this folder is being compiled for. Arithmetic uses the
// compiler's vector operators; this is everything that they lack.
#ifndef SCNTEX_CPU_SIMD_VECTOR_H
#define SCNTEX_CPU_SIMD_VECTOR_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifdef __SSE2__
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#define HAS_NEON // used only where the compiler would take the vector apart
#endif

// Gives each instruction set's copy of a function its own name.
#define SIMD_JOIN(name, level) scntex_##name##_##level
#define SIMD_EXPAND(name, level) SIMD_JOIN(name, level)
#define SIMD(name) SIMD_EXPAND(name, SCNTEX_LEVEL)

// For functions whose constant arguments must shape the code.
#define INLINE static inline __attribute__((always_inline))

// A loop with a constant count, unrolled so that arrays of vectors live in registers.
// Under a sanitizer they cannot, and unrolling would only multiply its checks and the time to compile.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define UNROLLED_FOR for
#else
#define UNROLLED_FOR _Pragma("GCC unroll 16") for
#endif

#if defined(SCNTEX_LEVEL_avx512)
#define LANES 16
#define INTRINSIC(name) _mm512_##name
#elif defined(SCNTEX_LEVEL_avx2)
#define LANES 8
#define INTRINSIC(name) _mm256_##name
#else
#define LANES 4
#ifdef __SSE2__
#define INTRINSIC(name) _mm_##name
#endif
#endif

typedef float vfloat __attribute__((vector_size(4 * LANES)));
typedef int32_t vint __attribute__((vector_size(4 * LANES)));
typedef uint32_t vuint __attribute__((vector_size(4 * LANES)));

#define SIGN_BIT 0x80000000U

INLINE vfloat v_splat(float value) {
    return value - (vfloat){0};
}

INLINE vfloat v_load(const float *from) {
    vfloat value;
    memcpy(&value, from, sizeof value);
    return value;
}

// Typed, unlike memcpy, so that the compiler knows that only floats change.
INLINE void v_store(float *to, vfloat value) {
    typedef float unaligned __attribute__((vector_size(4 * LANES), aligned(4)));
    *(unaligned *)to = value;
}

INLINE vfloat v_lane_numbers(void) {
    static const float numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return v_load(numbers);
}

INLINE vfloat v_float(vint whole) {
    return __builtin_convertvector(whole, vfloat);
}

// Towards zero. Out of range, or for NaN, the result is some integer.
INLINE vint v_int(vfloat value) {
#ifdef INTRINSIC
    return (vint)INTRINSIC(cvttps_epi32)(value);
#else
    return __builtin_convertvector(value, vint);
#endif
}

// Stops a product being fused into each of its uses, where it would crowd the multipliers.
INLINE vfloat v_settled(vfloat value) {
#if LANES > 4
    __asm__("" : "+v"(value));
#endif
    return value;
}

INLINE vfloat v_abs(vfloat value) {
    return (vfloat)((vuint)value & ~SIGN_BIT);
}

// Negated where the top bit of `bits` is set.
INLINE vfloat v_flip(vfloat value, vuint bits) {
    return (vfloat)((vuint)value ^ (bits & SIGN_BIT));
}

// Masks combine with &, | and ~. Comparisons with NaN are false.
#if LANES == 16
typedef __mmask16 vmask;

INLINE vmask v_less(vfloat a, vfloat b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

INLINE vmask v_equal(vfloat a, vfloat b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ);
}

INLINE vmask v_less_int(vint a, vint b) {
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE vfloat v_select(vmask mask, vfloat chosen, vfloat otherwise) {
    return _mm512_mask_blend_ps(mask, otherwise, chosen);
}

INLINE unsigned v_bits(vmask mask) {
    return mask;
}
#else
typedef vint vmask;

INLINE vmask v_less(vfloat a, vfloat b) {
    return a < b;
}

INLINE vmask v_equal(vfloat a, vfloat b) {
    return a == b;
}

INLINE vmask v_less_int(vint a, vint b) {
    return a < b;
}

INLINE vfloat v_select(vmask mask, vfloat chosen, vfloat otherwise) {
#if LANES == 8
    return _mm256_blendv_ps(otherwise, chosen, (vfloat)mask);
#else
    return (vfloat)((mask & (vint)chosen) | (~mask & (vint)otherwise));
#endif
}

INLINE unsigned v_bits(vmask mask) {
#ifdef INTRINSIC
    return (unsigned)INTRINSIC(movemask_ps)((vfloat)mask);
#elif defined(HAS_NEON)
    return vaddvq_u32((vuint)mask & (vuint){1, 2, 4, 8});
#else
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
#endif
}
#endif

INLINE bool v_all(vmask mask) {
#ifdef HAS_NEON
    return vminvq_u32((vuint)mask) != 0;
#else
    return v_bits(mask) == (1U << LANES) - 1;
#endif
}

INLINE bool v_any(vint bits) {
#ifdef HAS_NEON
    return vmaxvq_u32((vuint)bits) != 0;
#else
    return v_bits(v_less_int(bits, (vint){0}) | v_less_int((vint){0}, bits)) != 0;
#endif
}

INLINE vint v_select_int(vmask mask, vint chosen, vint otherwise) {
    return (vint)v_select(mask, (vfloat)chosen, (vfloat)otherwise);
}

// If either is NaN, these give `a`.
INLINE vfloat v_min(vfloat a, vfloat b) {
#ifdef INTRINSIC
    return INTRINSIC(min_ps)(b, a);
#else
    return v_select(v_less(b, a), b, a);
#endif
}

INLINE vfloat v_max(vfloat a, vfloat b) {
#ifdef INTRINSIC
    return INTRINSIC(max_ps)(b, a);
#else
    return v_select(v_less(a, b), b, a);
#endif
}

INLINE vfloat v_clamp(vfloat value, float low, float high) {
    return v_min(v_max(value, v_splat(low)), v_splat(high));
}

INLINE vfloat v_positive(vfloat value) {
#ifdef HAS_NEON
    return vmaxq_f32(value, v_splat(0)); // gives NaN if either is, which here is the same
#else
    return v_max(value, v_splat(0));
#endif
}

INLINE vfloat v_sqrt(vfloat value) {
#ifdef INTRINSIC
    return INTRINSIC(sqrt_ps)(value);
#else
    return (vfloat){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
}

INLINE vfloat v_floor(vfloat value) {
#if LANES > 4
    return INTRINSIC(floor_ps)(value);
#elif defined(HAS_NEON)
    return vrndmq_f32(value);
#else
    vfloat whole = v_float(v_int(value));
    whole += v_float(v_less(value, whole));
    return v_select(v_less(v_abs(value), v_splat(0x1p23F)), whole, value);
#endif
}

INLINE vfloat v_mix(vfloat a, vfloat b, vfloat t) {
    return a + (b - a) * t;
}

#ifdef HAS_NEON
// NEON's tables hold bytes. These are the four of each float.
INLINE uint8x16_t v_bytes_of_entries(vint index) {
    return (uint8x16_t)((vuint)index * 0x04040404U + 0x03020100U);
}
#endif

// Entry `index` modulo 2 x LANES of the table that `low` and `high` make together.
INLINE vfloat v_permute(vfloat low, vfloat high, vint index) {
#if LANES == 16
    return _mm512_permutex2var_ps(low, (__m512i)index, high);
#elif LANES == 8
    return _mm256_blendv_ps(_mm256_permutevar8x32_ps(low, (__m256i)index),
                            _mm256_permutevar8x32_ps(high, (__m256i)index), (vfloat)((vuint)index << 28));
#elif defined(HAS_NEON)
    return (vfloat)vqtbl2q_u8((uint8x16x2_t){{(uint8x16_t)low, (uint8x16_t)high}},
                              v_bytes_of_entries(index & 7));
#else
    vfloat table[2] = {low, high};
    const float *entries = (const float *)table;
    return (vfloat){entries[index[0] & 7], entries[index[1] & 7], entries[index[2] & 7],
                    entries[index[3] & 7]};
#endif
}

INLINE vfloat v_gather(const float *table, vint index) {
#if LANES == 16
    return _mm512_i32gather_ps((__m512i)index, table, 4);
#elif LANES == 8
    return _mm256_i32gather_ps(table, (__m256i)index, 4);
#else
    return (vfloat){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
#endif
}

// Entry `index` modulo 16.
INLINE vfloat v_lookup16(const float table[16], vint index) {
#if LANES == 16
    return _mm512_permutexvar_ps((__m512i)index, v_load(table));
#elif LANES == 8
    return v_permute(v_load(table), v_load(table + 8), index);
#elif defined(HAS_NEON)
    return (vfloat)vqtbl4q_u8(vld1q_u8_x4((const uint8_t *)table), v_bytes_of_entries(index & 15));
#else
    return v_gather(table, index & 15);
#endif
}

// Stores the lanes that `mask` picks side by side, and may write over a whole vector.
INLINE void v_pack(float *to, vmask mask, vfloat value) {
#if LANES == 16
    v_store(to, _mm512_mask_compress_ps(value, mask, value));
#elif LANES == 8
    uint64_t picked = _pext_u64(0x0706050403020100U, _pdep_u64(v_bits(mask), 0x0101010101010101U) * 255);
    v_store(to, _mm256_permutevar8x32_ps(value, _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)picked))));
#else
    for (int lane = 0; lane < LANES; lane++) {
        *to = value[lane];
        to -= mask[lane];
    }
#endif
}

INLINE int v_count(vmask mask) {
#if LANES > 4
    return __builtin_popcount(v_bits(mask));
#elif defined(HAS_NEON)
    return -vaddvq_s32(mask);
#else
    return (int)(0x4332322132212110U >> (4 * v_bits(mask))) & 7;
#endif
}

#endif
