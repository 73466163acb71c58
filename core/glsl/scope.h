// The statements of one GLSL function, written from a program's instructions.
//
// They read a variable for each input, named as in the table of inputs.
#ifndef SCNTEX_GLSL_SCOPE_H
#define SCNTEX_GLSL_SCOPE_H

#include "glsl/writer.h"

typedef struct scntex_glsl_scope {
    scntex_glsl_writer *writer;
    const scntex_program *program;
    uint32_t *variables; // for each instruction, the number in its variable's name; 0 before it has one
    scntex_text code;
    const char *location; // the script line last named in a comment
    int depth;            // of indentation
} scntex_glsl_scope;

// Close the scope whether or not this succeeds.
bool scntex_glsl_scope_open(scntex_glsl_scope *scope, scntex_glsl_writer *writer,
                            const scntex_program *program);
void scntex_glsl_scope_close(scntex_glsl_scope *scope);

SCNTEX_PRINTF(2) void scntex_glsl_line(scntex_glsl_scope *scope, const char *format, ...);

// Defines the variable of an instruction whose inputs have theirs. A constant needs none.
void scntex_glsl_compute(scntex_glsl_scope *scope, uint32_t index);
// Defines it as an expression instead.
void scntex_glsl_define(scntex_glsl_scope *scope, uint32_t index, const char *expression);
// The instruction's variable, or a new use of its constant.
scntex_glsl_term scntex_glsl_value(scntex_glsl_scope *scope, uint32_t index);

#endif
