// From light to the numbers in a picture, as shaders/preview/display.glsl.
#ifndef SCNTEX_PREVIEW_SIMD_DISPLAY_H
#define SCNTEX_PREVIEW_SIMD_DISPLAY_H

#include "preview/simd/triple.h"

// The power of 1 / 2.4 is a fit in the fourth root, within 0.003 of a code. It holds up to 1.
INLINE vfloat encode_part(vfloat c) {
    const vfloat curve =
        SERIES(v_sqrt(v_sqrt(c)), -0.06162971f, 0.164974f, 1.244214f, -0.5575556f, 0.2727522f, -0.06275899f);
    return v_select(v_less(c, v_splat(0.0031308f)), 12.92f * c, curve);
}

INLINE triple encode_srgb(triple c) {
    return (triple){encode_part(c.x), encode_part(c.y), encode_part(c.z)};
}

INLINE vfloat decode_part(vfloat c) {
    return v_select(v_less(c, v_splat(0.04045f)), c / 12.92f, v_exp(2.4f * v_log((c + 0.055f) / 1.055f)));
}

INLINE triple roll_off(triple light, float knee, float ceiling) {
    const vfloat peak = t_greatest(light), excess = v_positive(peak - knee);
    const vfloat loss = excess * excess / (excess + (ceiling - knee)), shown = peak - loss;
    return t_mix(t_scale(light, shown / v_max(peak, v_splat(1e-6f))), t_all(shown), loss / (loss + 5));
}

// `x` and `y` are the centres of samples in the tile.
INLINE vfloat dither(vfloat x, vfloat y, float samples) {
    const vfloat turns = v_settled(v_floor((x - 1) / samples) * 0.7548777f) +
                         v_settled(v_floor((y - 1) / samples) * 0.5698403f);
    return (turns - v_floor(turns) - 0.5f) * (1.0f / 255);
}

INLINE vuint to_byte(vfloat value) {
    return (vuint)v_int(v_unit(value) * 255 + 0.5f);
}

INLINE vuint to_bytes(triple color) {
    return to_byte(color.x) | to_byte(color.y) << 8 | to_byte(color.z) << 16;
}

// Mixes four bytes at once, by a share of 256.
INLINE vuint mix_bytes(vuint a, vuint b, vuint share) {
    const uint32_t even = 0x00ff00ff, halves = 0x00800080;
    const vuint low = (a & even) * (256 - share) + (b & even) * share + halves;
    const vuint high = (a >> 8 & even) * (256 - share) + (b >> 8 & even) * share + halves;
    return (low >> 8 & even) | (high & ~even);
}

#endif
