// Elementary functions on vectors, to a few units in the last place. Each reduces its argument and sums a
// Taylor series.
#ifndef SCNTEX_CPU_SIMD_ELEMENTARY_H
#define SCNTEX_CPU_SIMD_ELEMENTARY_H

#include "cpu/simd/vector.h"

#define SERIES(x, ...) \
    v_series((x), (const float[]){__VA_ARGS__}, sizeof((const float[]){__VA_ARGS__}) / sizeof(float))

// Coefficients from the lowest power up.
INLINE vfloat v_series(vfloat x, const float *coefficients, int count) {
    vfloat sum = v_splat(coefficients[count - 1]);
    UNROLLED_FOR (int k = count - 2; k >= 0; k--)
        sum = sum * x + coefficients[k];
    return sum;
}

// sin(x - half_turns x pi). Pi comes in parts short enough that their products are exact. Far from zero,
// where floats are further apart than the period, the result is merely bounded.
INLINE vfloat v_reduced_sine(vfloat x, vfloat half_turns) {
    vfloat r = x - half_turns * 3.140625F - half_turns * 9.67502593994140625e-4F -
               half_turns * 1.509957990978376e-7F;
    r = v_clamp(r, -1.6F, 1.6F);
    vfloat square = r * r;
    vfloat tail = SERIES(square, -1.0F / 6, 1.0F / 120, -1.0F / 5040, 1.0F / 362880, -1.0F / 39916800,
                         1 / 6227020800.0F);
    return v_clamp(r + r * square * tail, -1, 1);
}

INLINE vfloat v_sin(vfloat x) {
    vfloat half_turns = v_floor(x * (float)M_1_PI + 0.5F);
    return v_flip(v_reduced_sine(x, half_turns), (vuint)v_int(half_turns) << 31);
}

INLINE vfloat v_cos(vfloat x) {
    vfloat half_turns = v_floor(x * (float)M_1_PI);
    return v_flip(v_reduced_sine(x, half_turns + 0.5F), ~(vuint)v_int(half_turns) << 31);
}

INLINE vfloat v_power_of_two(vint exponent) {
    return (vfloat)(((vuint)exponent + 127) << 23);
}

// The power of two is applied in halves, so that it overflows and underflows as the result would.
INLINE vfloat v_exp(vfloat x) {
    x = v_clamp(x, -110, 90);
    vfloat twos = v_floor(x * (float)M_LOG2E + 0.5F);
    vfloat r = x - twos * 0.693359375F + twos * 2.12194440e-4F;
    vint whole = v_int(twos), half = whole >> 1;
    return SERIES(r, 1, 1, 1.0F / 2, 1.0F / 6, 1.0F / 24, 1.0F / 120, 1.0F / 720, 1.0F / 5040) *
           v_power_of_two(half) * v_power_of_two(whole - half);
}

INLINE vfloat v_log(vfloat x) {
    const uint32_t root_half = 0x3f3504f3;
    vmask subnormal = v_less(x, v_splat(0x1p-126F));
    vuint bits = (vuint)v_select(subnormal, x * 0x1p24F, x) - root_half;
    vfloat twos = v_float((vint)bits >> 23) - v_select(subnormal, v_splat(24), v_splat(0));
    vfloat mantissa = (vfloat)((bits & 0x7fffff) + root_half);
    vfloat s = (mantissa - 1) / (mantissa + 1);
    vfloat result = s * SERIES(s * s, 2, 2.0F / 3, 2.0F / 5, 2.0F / 7, 2.0F / 9) + twos * (float)M_LN2;
    result = v_select(v_less(x, v_splat(INFINITY)), result, x);
    return v_select(v_less(v_splat(0), x), result,
                    v_select(v_equal(x, v_splat(0)), v_splat(-INFINITY), v_splat(NAN)));
}

// For ordinary positive numbers: a third of the exponent's bits, then Halley's iteration.
INLINE vfloat v_cube_root(vfloat x) {
    vfloat root = (vfloat)(v_int(v_float((vint)x) * (1.0F / 3)) + 0x2a555555);
    UNROLLED_FOR (int pass = 0; pass < 2; pass++) {
        vfloat cube = root * root * root;
        root *= (cube + x + x) / (cube + cube + x);
    }
    return root;
}

// As C's pow: a negative base needs a whole exponent.
INLINE vfloat v_pow(vfloat base, vfloat exponent) {
    vfloat one = v_splat(1), size = v_abs(base), half = exponent * 0.5F;
    vfloat result =
        v_select(v_equal(size, one) | v_equal(exponent, v_splat(0)), one, v_exp(exponent * v_log(size)));
    vmask whole = v_equal(v_floor(exponent), exponent);
    result = v_select(whole & ~v_equal(v_floor(half), half), v_flip(result, (vuint)base), result);
    return v_select(v_less(base, v_splat(0)) & v_less(size, v_splat(INFINITY)) & ~whole, v_splat(NAN),
                    result);
}

INLINE vfloat v_atan(vfloat y, vfloat x) {
    vfloat zero = v_splat(0), run = v_abs(x), rise = v_abs(y);
    vmask steep = v_less(run, rise);
    vfloat ratio = v_select(steep, run, rise) / v_select(steep, rise, run);
    ratio = v_select(v_equal(run, rise), v_select(v_equal(run, zero), zero, v_splat(1)), ratio);
    vmask past_eighth = v_less(v_splat(0.41421356F), ratio);
    vfloat t = v_select(past_eighth, (ratio - 1) / (ratio + 1), ratio);
    vfloat angle =
        t * SERIES(t * t, 1, -1.0F / 3, 1.0F / 5, -1.0F / 7, 1.0F / 9, -1.0F / 11, 1.0F / 13, -1.0F / 15);
    angle = v_select(past_eighth, angle + (float)M_PI_4, angle);
    angle = v_select(steep, (float)M_PI_2 - angle, angle);
    angle = v_select(v_less(x, zero), (float)M_PI - angle, angle);
    return v_select(v_less(y, zero), -angle, angle);
}

INLINE vfloat v_step(vfloat edge, vfloat x) {
    return v_select(v_less(x, edge), v_splat(0), v_splat(1));
}

INLINE vfloat v_ease(vfloat t) {
    return t * t * (3 - 2 * t);
}

INLINE vfloat v_smoothstep(vfloat from, vfloat to, vfloat x) {
    return v_select(v_equal(from, to), v_step(from, x), v_ease(v_clamp((x - from) / (to - from), 0, 1)));
}

#endif
