// Work across the lanes of one vector.
#ifndef SCNTEX_CPU_SIMD_ACROSS_H
#define SCNTEX_CPU_SIMD_ACROSS_H

#include "cpu/simd/vector.h"

// No lane may be NaN.
INLINE float v_least_lane(vfloat value) {
#if LANES == 16
    return _mm512_reduce_min_ps(value);
#else
#if LANES == 8
    value = v_min(value, __builtin_shufflevector(value, value, 4, 5, 6, 7, 0, 1, 2, 3));
#endif
    float first = value[1] < value[0] ? value[1] : value[0],
          second = value[3] < value[2] ? value[3] : value[2];
    return second < first ? second : first;
#endif
}

#endif
