// 16-bit floats.
#ifndef SCNTEX_IO_IMAGE_HALF_H
#define SCNTEX_IO_IMAGE_HALF_H

#include <math.h>
#include <stdint.h>
#include <string.h>

static inline float scntex_float_of_half(uint32_t half) {
    uint32_t exponent = half >> 10 & 31, mantissa = half & 1023;
    float size = exponent == 31  ? (mantissa ? NAN : INFINITY)
                 : exponent == 0 ? (float)mantissa * 0x1p-24F
                                 : (float)(mantissa + 1024) * (float)(1U << exponent) * 0x1p-25F;
    return half & 0x8000 ? -size : size;
}

// The nearest, with ties to even. NaN becomes infinity.
static inline uint16_t scntex_half_of_float(float value) {
    enum { SIGN = 0x8000, HALF_INFINITY = 0x7c00, DROPPED_BITS = 13, EXPONENT_SHIFT = (127 - 15) << 10 };
    float size = fabsf(value);
    uint32_t bits;
    memcpy(&bits, &size, sizeof bits);
    uint32_t rounded = (bits + (1U << (DROPPED_BITS - 1)) - 1 + (bits >> DROPPED_BITS & 1)) >> DROPPED_BITS;
    uint32_t half = size < 0x1p-14F  ? (uint32_t)lrintf(size * 0x1p24F)
                    : size < 0x1p16F ? rounded - EXPONENT_SHIFT
                                     : HALF_INFINITY;
    return (uint16_t)(signbit(value) ? half | SIGN : half);
}

#endif
