// The sRGB curve.
#ifndef SCNTEX_BASE_SRGB_H
#define SCNTEX_BASE_SRGB_H

#include <math.h>

#define SCNTEX_SRGB_TOE_END 0.0031308
#define SCNTEX_SRGB_TOE_SLOPE 12.92
#define SCNTEX_SRGB_OFFSET 0.055
#define SCNTEX_SRGB_GAMMA 2.4

static inline double scntex_srgb_to_linear(double encoded) {
    return encoded <= SCNTEX_SRGB_TOE_END * SCNTEX_SRGB_TOE_SLOPE
               ? encoded / SCNTEX_SRGB_TOE_SLOPE
               : pow((encoded + SCNTEX_SRGB_OFFSET) / (1 + SCNTEX_SRGB_OFFSET), SCNTEX_SRGB_GAMMA);
}

static inline double scntex_linear_to_srgb(double linear) {
    return linear <= SCNTEX_SRGB_TOE_END
               ? linear * SCNTEX_SRGB_TOE_SLOPE
               : (1 + SCNTEX_SRGB_OFFSET) * pow(linear, 1 / SCNTEX_SRGB_GAMMA) - SCNTEX_SRGB_OFFSET;
}

#endif
