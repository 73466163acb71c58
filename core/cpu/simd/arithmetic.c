// Runs of arithmetic over a batch, and the steps that work from memory to memory.
#include "cpu/simd/arithmetic.h"

#include <float.h>

INLINE void apply_in_memory(scntex_op op, const scntex_step *step, block_start first) {
    const scntex_operand a = step->inputs[0], b = step->inputs[1], c = step->inputs[2];
    float *out = vector_of(step->output, first, 0);
#pragma GCC unroll 2
    for (size_t k = 0; k < BLOCK; k++)
        v_store(out + k * LANES, apply(op, v_load(vector_of(a, first, k)), v_load(vector_of(b, first, k)),
                                       v_load(vector_of(c, first, k))));
}

// Edges are nearly always constants, and then one division serves the block.
INLINE bool ease_between_constants(const scntex_step *step, block_start first) {
    const scntex_operand *in = step->inputs, x = in[2];
    vfloat from = v_load(vector_of(in[0], first, 0)), width = v_load(vector_of(in[1], first, 0)) - from;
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

__attribute__((noinline)) void SIMD(heavy_step)(const scntex_step *step, block_start first) {
    if (step->op == SCNTEX_OP_SMOOTHSTEP && ease_between_constants(step, first))
        return;
    switch (step->op) {
    IN_MEMORY(SQRT) IN_MEMORY(EXP) IN_MEMORY(LOG) IN_MEMORY(SIN) IN_MEMORY(COS) IN_MEMORY(DIV) IN_MEMORY(MOD)
    IN_MEMORY(POW) IN_MEMORY(ATAN) IN_MEMORY(SMOOTHSTEP)
    default: apply_in_memory(step->op, step, first); break; // right for any primitive, but slower
    }
}
// clang-format on

void SIMD(arithmetic)(const scntex_step *steps, size_t step_count, uint32_t sample_count) {
    vfloat held[2 * BLOCK] = {0};
    uint32_t first = 0;
#if LANES == 16
    // There are registers enough for two blocks, which halves the cost of choosing each step's code.
    for (; first + BLOCK * LANES < sample_count; first += 2 * BLOCK * LANES)
        run_vectors(steps, step_count, (block_start){.sample = first}, held, (size_t)2 * BLOCK);
#endif
    for (; first < sample_count; first += BLOCK * LANES)
        run_block(steps, step_count, (block_start){.sample = first}, held);
}
