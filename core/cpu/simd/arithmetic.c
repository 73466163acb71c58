// Runs of arithmetic; graph/arithmetic.c defines what each primitive means.
#include "cpu/simd/elementary.h"
#include "cpu/simd/steps.h"

#include <float.h>

enum { STRIDE = SCNTEX_UNIFORM_VECTORS * LANES };

INLINE vfloat apply(scntex_op op, vfloat a, vfloat b, vfloat c) {
    switch (op) {
    case SCNTEX_OP_NEG: return -a;
    case SCNTEX_OP_ABS: return v_abs(a);
    case SCNTEX_OP_FLOOR: return v_floor(a);
    case SCNTEX_OP_FRACT: return a - v_floor(a);
    case SCNTEX_OP_SQRT: return v_sqrt(a);
    case SCNTEX_OP_EXP: return v_exp(a);
    case SCNTEX_OP_LOG: return v_log(a);
    case SCNTEX_OP_SIN: return v_sin(a);
    case SCNTEX_OP_COS: return v_cos(a);
    case SCNTEX_OP_ADD: return a + b;
    case SCNTEX_OP_SUB: return a - b;
    case SCNTEX_OP_MUL: return a * b;
    case SCNTEX_OP_DIV: return a / b;
    case SCNTEX_OP_MOD: return a - b * v_floor(a / b);
    case SCNTEX_OP_POW: return v_pow(a, b);
    case SCNTEX_OP_ATAN: return v_atan(a, b);
    case SCNTEX_OP_MIN: return v_min(a, b);
    case SCNTEX_OP_MAX: return v_max(a, b);
    case SCNTEX_OP_STEP: return v_step(a, b);
    case SCNTEX_OP_MUL_ADD: return a * b + c;
    case SCNTEX_OP_MIX: return v_mix(a, b, c);
    case SCNTEX_OP_CLAMP: return v_min(v_max(a, b), c);
    case SCNTEX_OP_SMOOTHSTEP: return v_smoothstep(a, b, c);
    default: return v_select(v_less(v_splat(0), a), b, c);
    }
}

// Edges are nearly always constants, and then one division serves the chunk.
INLINE bool ease_between_constants(const scntex_step *step, uint32_t first, uint32_t count) {
    const scntex_operand *in = step->inputs;
    float from = in[0].data[0], inverse = 1 / (in[1].data[0] - from);
    if (in[0].mask || in[1].mask || !in[2].mask || !isnormal(inverse))
        return false;
    const float *x = in[2].data + (first & in[2].mask);
    float *out = step->output.data + (first & step->output.mask);
    inverse *= 1 + FLT_EPSILON; // so that rounding cannot leave the far edge short of 1
    for (uint32_t at = 0; at < count; at += LANES)
        v_store(out + at, v_ease(v_clamp((v_load(x + at) - from) * inverse, 0, 1)));
    return true;
}

// A constant is an operand that does not advance.
INLINE void apply_to_chunk(scntex_op op, const scntex_step *step, uint32_t first, uint32_t count) {
    if (op == SCNTEX_OP_SMOOTHSTEP && ease_between_constants(step, first, count))
        return;
    const scntex_operand *in = step->inputs;
    const float *a = in[0].data + (first & in[0].mask), *b = in[1].data + (first & in[1].mask),
                *c = in[2].data + (first & in[2].mask);
    size_t a_step = in[0].mask & STRIDE, b_step = in[1].mask & STRIDE, c_step = in[2].mask & STRIDE;
    float *out = step->output.data + (first & step->output.mask);
    for (const float *end = out + count; out < end; out += STRIDE, a += a_step, b += b_step, c += c_step)
        for (size_t at = 0; at < STRIDE; at += LANES)
            v_store(out + at, apply(op, v_load(a + at), v_load(b + at), v_load(c + at)));
}

// clang-format off
#define EACH_OP(X) \
    X(NEG) X(ABS) X(FLOOR) X(FRACT) X(SQRT) X(EXP) X(LOG) X(SIN) X(COS) X(ADD) X(SUB) X(MUL) X(DIV) X(MOD) \
    X(POW) X(ATAN) X(MIN) X(MAX) X(STEP) X(MUL_ADD) X(MIX) X(CLAMP) X(SMOOTHSTEP) X(SELECT)
// A function for each, so that a step pays for no other's constants.
#define DEFINE(name) \
    static void apply_##name(const scntex_step *step, uint32_t first, uint32_t count) { \
        apply_to_chunk(SCNTEX_OP_##name, step, first, count); \
    }
#define LIST(name) [SCNTEX_OP_##name] = apply_##name,
// clang-format on

EACH_OP(DEFINE)

void SIMD(arithmetic)(const scntex_step *steps, size_t step_count, uint32_t sample_count) {
    static void (*const functions[])(const scntex_step *, uint32_t, uint32_t) = {EACH_OP(LIST)};
    for (uint32_t first = 0; first < sample_count; first += SCNTEX_CHUNK) {
        uint32_t count = sample_count - first < SCNTEX_CHUNK ? sample_count - first : SCNTEX_CHUNK;
        for (const scntex_step *step = steps; step < steps + step_count; step++)
            functions[step->op](step, first, count);
    }
}
