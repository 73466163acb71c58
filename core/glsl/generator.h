// GLSL for generators and texture look-ups.
#ifndef SCNTEX_GLSL_GENERATOR_H
#define SCNTEX_GLSL_GENERATOR_H

#include "glsl/scope.h"

// Defines `gNUMBER`, which holds all the outputs at the vec3 `atNUMBER`.
void scntex_glsl_generate(scntex_glsl_scope *scope, const scntex_instruction *instruction, uint32_t number);
scntex_glsl_term scntex_glsl_generator_output(const scntex_instruction *instruction, uint32_t number,
                                              int output);

static inline bool scntex_glsl_uses_output(const scntex_generator *generator, int output) {
    return (generator->used_outputs >> output) & 1;
}

#endif
