// What instructions ask of a shader.
#ifndef SCNTEX_GL_COST_H
#define SCNTEX_GL_COST_H

#include "compiler/program.h"
#include "gl/context.h"

// llvmpipe silently ends every loop once a shader has made 65535 iterations in all.
#define SCNTEX_GL_MAX_ITERATIONS 60000

#define SCNTEX_GL_FRAGMENT_TIME 150 // fetching a position and blending

typedef struct scntex_gl_cost {
    double code;       // in arithmetic instructions, once functions are inlined
    double time;       // in the same unit, with loops repeated
    double iterations; // of loops, erring high
    int textures;      // erring high
} scntex_gl_cost;

// These recurse at most SCNTEX_MAX_NESTING deep.
scntex_gl_cost scntex_gl_instruction_cost(const scntex_instruction *instruction);
// The half of a splat's body that runs for each sample, or the half that runs for each source.
scntex_gl_cost scntex_gl_body_cost(const scntex_program *body, bool per_sample);

#endif
