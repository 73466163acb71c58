// Arithmetic on a block of vectors; graph/arithmetic.c defines what each primitive means.
#ifndef SCNTEX_CPU_SIMD_ARITHMETIC_H
#define SCNTEX_CPU_SIMD_ARITHMETIC_H

#include "cpu/simd/elementary.h"
#include "cpu/simd/steps.h"

enum { BLOCK = SCNTEX_BLOCK_VECTORS };

// Where a block starts: at a sample of the batch and, for the imports that have them, a column and a row.
typedef struct block_start {
    uint32_t sample;
    uint16_t column, row;
} block_start;

// Apart, so that their constants do not crowd the registers of the light steps.
void SIMD(heavy_step)(const scntex_step *step, block_start first);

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
    case SCNTEX_OP_SELECT: return v_select(v_less(v_splat(0), a), b, c);
    default: return v_splat(NAN);
    }
}

INLINE float *vector_of(scntex_operand operand, block_start first, size_t k) {
    return operand.data + ((first.sample & operand.mask) | (first.column & operand.column_mask)) +
           k * (operand.mask & LANES);
}

// `chained` has a bit for each input that is in `held`, where the result goes too.
INLINE void apply_to_held(scntex_op op, unsigned chained, bool steady, const scntex_step *step,
                          block_start first, vfloat *held, size_t vectors) {
    UNROLLED_FOR (size_t k = 0; k < vectors; k++) {
        vfloat in[3];
        UNROLLED_FOR (int input = 0; input < 3; input++) {
            const scntex_operand operand = step->inputs[input];
            bool advances = !steady || (!chained && input == 0);
            in[input] = chained >> input & 1 ? held[k] : v_load(vector_of(operand, first, advances ? k : 0));
        }
        held[k] = apply(op, in[0], in[1], in[2]);
    }
}

// clang-format off
#define FORM(op, chained, steady) (((unsigned)(op) * SCNTEX_CHAININGS + (chained)) * 2 + (steady))
#define CASE(name, chained, steady) case FORM(SCNTEX_OP_##name, chained, steady): \
    apply_to_held(SCNTEX_OP_##name, chained, steady, step, first, held, vectors); break;
#define HELD(name, chained) CASE(name, chained, false) CASE(name, chained, true)
#define UNARY(name) HELD(name, 0) HELD(name, SCNTEX_CHAINED_A)
#define BINARY(name) UNARY(name) HELD(name, SCNTEX_CHAINED_B) HELD(name, SCNTEX_CHAINED_A | SCNTEX_CHAINED_B)
#define TERNARY(name) BINARY(name) HELD(name, SCNTEX_CHAINED_C)

// A store costs more than a light step does, so the latest result stays in `held` for the next.
INLINE void run_vectors(const scntex_step *steps, size_t count, block_start first, vfloat *held, size_t vectors) {
    for (const scntex_step *step = steps; step < steps + count; step++) {
        switch (FORM(step->op, step->chained, step->steady)) {
        SCNTEX_LIGHT_OPS(UNARY, BINARY, TERNARY)
        case FORM(SCNTEX_OP_SPREAD, 0, false):
            UNROLLED_FOR (size_t k = 0; k < vectors; k++)
                held[k] = v_splat(step->inputs[0].data[first.row + k]);
            break;
        default:
            UNROLLED_FOR (size_t k = 0; k < vectors; k += BLOCK)
                SIMD(heavy_step)(step, (block_start){first.sample + (uint32_t)k * LANES, first.column, first.row});
            UNROLLED_FOR (size_t k = 0; k < vectors; k++)
                held[k] = v_splat(0); // so that it need not be saved around the call
            continue;
        }
        if (step->transient)
            continue;
        float *out = vector_of(step->output, first, 0);
        UNROLLED_FOR (size_t k = 0; k < vectors; k++)
            v_store(out + k * LANES, held[k]);
    }
}
// clang-format on

INLINE void run_block(const scntex_step *steps, size_t count, block_start first, vfloat held[BLOCK]) {
    run_vectors(steps, count, first, held, BLOCK);
}

#endif
