// Runs of arithmetic; graph/arithmetic.c defines what each primitive means.
#include "cpu/simd/elementary.h"
#include "cpu/simd/steps.h"

#include <float.h>

enum { BLOCK = SCNTEX_BLOCK_VECTORS };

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

// Vector k of the block that starts at sample `first`. A uniform operand does not advance.
INLINE float *vector_of(scntex_operand operand, uint32_t first, size_t k) {
    return operand.data + (first & operand.mask) + k * (operand.mask & LANES);
}

// `chained` has a bit for each input that is in `held`, where the result goes too.
INLINE void apply_to_held(scntex_op op, unsigned chained, const scntex_step *step, uint32_t first,
                          vfloat held[BLOCK]) {
    UNROLLED_FOR (size_t k = 0; k < BLOCK; k++) {
        vfloat in[3];
        UNROLLED_FOR (int input = 0; input < 3; input++)
            in[input] = chained >> input & 1 ? held[k] : v_load(vector_of(step->inputs[input], first, k));
        held[k] = apply(op, in[0], in[1], in[2]);
    }
}

INLINE void apply_in_memory(scntex_op op, const scntex_step *step, uint32_t first) {
    const scntex_operand a = step->inputs[0], b = step->inputs[1], c = step->inputs[2];
    float *out = vector_of(step->output, first, 0);
#pragma GCC unroll 2
    for (size_t k = 0; k < BLOCK; k++)
        v_store(out + k * LANES, apply(op, v_load(vector_of(a, first, k)), v_load(vector_of(b, first, k)),
                                       v_load(vector_of(c, first, k))));
}

// Edges are nearly always constants, and then one division serves the block.
INLINE bool ease_between_constants(const scntex_step *step, uint32_t first) {
    const scntex_operand *in = step->inputs, x = in[2];
    vfloat from = v_load(in[0].data), width = v_load(in[1].data) - from;
    if (in[0].mask || in[1].mask ||
        !v_all(v_less(v_splat(1e-30F), v_abs(width)) & v_less(v_abs(width), v_splat(1e30F))))
        return false;
    float *out = vector_of(step->output, first, 0);
    vfloat inverse = (1 + 2 * FLT_EPSILON) / width; // rounding must not leave the far edge short of 1
    for (size_t k = 0; k < BLOCK; k++)
        v_store(out + k * LANES, v_ease(v_clamp((v_load(vector_of(x, first, k)) - from) * inverse, 0, 1)));
    return true;
}

// clang-format off
#define IN_MEMORY(name) case SCNTEX_OP_##name: apply_in_memory(SCNTEX_OP_##name, step, first); break;

// Apart, so that its constants do not crowd the registers of the light steps.
static __attribute__((noinline)) void apply_heavy(const scntex_step *step, uint32_t first) {
    if (step->op == SCNTEX_OP_SMOOTHSTEP && ease_between_constants(step, first))
        return;
    switch (step->op) {
    IN_MEMORY(SQRT) IN_MEMORY(EXP) IN_MEMORY(LOG) IN_MEMORY(SIN) IN_MEMORY(COS) IN_MEMORY(DIV) IN_MEMORY(MOD)
    IN_MEMORY(POW) IN_MEMORY(ATAN) IN_MEMORY(SMOOTHSTEP)
    default: break;
    }
}

#define FORM(op, chained) ((unsigned)(op) * 5 + (chained))
#define HELD(name, chained) \
    case FORM(SCNTEX_OP_##name, chained): apply_to_held(SCNTEX_OP_##name, chained, step, first, held); break;
#define UNARY(name) HELD(name, 0) HELD(name, 1)
#define BINARY(name) UNARY(name) HELD(name, 2) HELD(name, 3)
#define TERNARY(name) BINARY(name) HELD(name, 4)

// A store costs more than a light step does, so a block's latest result stays in registers for the next.
void SIMD(arithmetic)(const scntex_step *steps, size_t step_count, uint32_t sample_count) {
    vfloat held[BLOCK] = {0};
    for (uint32_t first = 0; first < sample_count; first += BLOCK * LANES) {
        for (const scntex_step *step = steps; step < steps + step_count; step++) {
            switch (FORM(step->op, step->chained)) {
            UNARY(NEG) UNARY(ABS) UNARY(FLOOR) UNARY(FRACT)
            BINARY(ADD) BINARY(SUB) BINARY(MUL) BINARY(MIN) BINARY(MAX) BINARY(STEP)
            TERNARY(MUL_ADD) TERNARY(MIX) TERNARY(CLAMP) TERNARY(SELECT)
            default:
                apply_heavy(step, first);
                UNROLLED_FOR (size_t k = 0; k < BLOCK; k++)
                    held[k] = v_splat(0); // so that it need not be saved around the call
                continue;
            }
            float *out = vector_of(step->output, first, 0);
            if (!step->transient)
                UNROLLED_FOR (size_t k = 0; k < BLOCK; k++)
                    v_store(out + k * LANES, held[k]);
        }
    }
}
// clang-format on
