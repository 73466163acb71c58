#include "field/special.glsl"

// The arithmetic that GLSL leaves undefined somewhere, with the answers that scntex gives on the CPU.

float sx_sqrt(float x) {
    return x < 0.0 || sx_is_nan(x) ? sx_nan() : sqrt(x);
}

float sx_exp(float x) {
    return sx_is_nan(x) ? x : x > 88.7228 ? sx_infinity() : x < -87.4 ? 0.0 : exp(x);
}

float sx_log(float x) {
    return x < 0.0 ? sx_nan() : !sx_is_finite(x) ? x : x == 0.0 ? -sx_infinity() : log(x);
}

// GPUs are accurate only within a turn of zero. The first part of 2 pi is short, so its multiples are exact.
float sx_within_turn(float angle) {
    float turns = round(angle * 0.15915494);
    return clamp(angle - turns * 6.28125 - turns * 0.0019353072, -4.0, 4.0);
}

float sx_sin(float angle) {
    return sx_is_finite(angle) ? sin(sx_within_turn(angle)) : sx_nan();
}

float sx_cos(float angle) {
    return sx_is_finite(angle) ? cos(sx_within_turn(angle)) : sx_nan();
}

// GLSL leaves this undefined, and a compiler that can see the zero makes use of that.
float sx_over_zero(float a, float zero) {
    uint sign_bit = (floatBitsToUint(a) ^ floatBitsToUint(zero)) & 0x80000000u;
    return a == 0.0 || sx_is_nan(a) ? sx_nan() : uintBitsToFloat(sign_bit | 0x7f800000u);
}

// GPUs multiply by a reciprocal, which would make floor(41 / 41) zero.
float sx_div(float a, float b) {
    float quotient = b == 0.0 ? sx_over_zero(a, b) : a / b, whole = round(quotient);
    return sx_is_finite(quotient) && whole != 0.0 && whole * b == a ? whole : quotient;
}

float sx_mod(float a, float b) {
    return b == 0.0 ? sx_nan() : a - b * floor(sx_div(a, b));
}

float sx_pow(float base, float exponent) {
    if (sx_is_nan(base))
        return !sx_is_nan(exponent) && exponent == 0.0 ? 1.0 : base;
    if (sx_is_nan(exponent))
        return base == 1.0 ? 1.0 : exponent;
    if (base < 0.0 && sx_is_finite(base) && floor(exponent) != exponent)
        return sx_nan();
    float size = abs(base) == 1.0 || exponent == 0.0 ? 1.0 : sx_exp(exponent * sx_log(abs(base)));
    bool is_odd = sx_is_finite(exponent) && fract(0.5 * exponent) == 0.5 && floor(exponent) == exponent;
    return is_odd && floatBitsToInt(base) < 0 ? -size : size;
}

float sx_atan(float y, float x) {
    if (sx_is_nan(y) || sx_is_nan(x))
        return sx_nan();
    return y != 0.0 ? atan(y, x) : x < 0.0 ? 3.14159265 : 0.0;
}

// These keep a NaN in their first argument, and pass over one in their second.
float sx_min(float a, float b) {
    return sx_is_nan(a) || sx_is_nan(b) ? a : min(a, b);
}

float sx_max(float a, float b) {
    return sx_is_nan(a) || sx_is_nan(b) ? a : max(a, b);
}

float sx_clamp(float x, float low, float high) {
    return sx_min(sx_max(x, low), high);
}

float sx_step(float edge, float x) {
    return sx_is_nan(edge) || sx_is_nan(x) ? 1.0 : step(edge, x);
}

float sx_smoothstep(float from, float to, float x) {
    float t = sx_clamp((x - from) / (to - from), 0.0, 1.0);
    return from == to && !sx_is_nan(from) ? sx_step(from, x) : t * t * (3.0 - 2.0 * t);
}

float sx_select(float condition, float a, float b) {
    return condition > 0.0 && !sx_is_nan(condition) ? a : b;
}
