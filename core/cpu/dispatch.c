#include "cpu/dispatch.h"

#include <stdlib.h>
#include <string.h>

const char *scntex_simd_name(scntex_simd simd) {
    switch (simd) {
    case SCNTEX_SIMD_BASELINE: return "baseline";
    case SCNTEX_SIMD_AVX2: return "avx2";
    case SCNTEX_SIMD_AVX512: return "avx512";
    default: return "best";
    }
}

static scntex_simd widest_supported(void) {
#ifdef SCNTEX_X86_LEVELS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2")) {
        bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
        return avx512 ? SCNTEX_SIMD_AVX512 : SCNTEX_SIMD_AVX2;
    }
#endif
    return SCNTEX_SIMD_BASELINE;
}

scntex_simd scntex_simd_resolve(scntex_simd cap) {
    const char *named = cap == SCNTEX_SIMD_BEST ? getenv("SCNTEX_SIMD") : NULL;
    for (scntex_simd level = SCNTEX_SIMD_BASELINE; named && level <= SCNTEX_SIMD_AVX512; level++)
        if (strcmp(named, scntex_simd_name(level)) == 0)
            cap = level;
    scntex_simd widest = widest_supported();
    return cap == SCNTEX_SIMD_BEST || cap > widest ? widest : cap;
}

const scntex_vector_code *scntex_vector_code_for(scntex_simd cap) {
    switch (scntex_simd_resolve(cap)) {
#ifdef SCNTEX_X86_LEVELS
    case SCNTEX_SIMD_AVX512: return &scntex_vector_code_avx512;
    case SCNTEX_SIMD_AVX2: return &scntex_vector_code_avx2;
#endif
    default: return &scntex_vector_code_baseline;
    }
}
