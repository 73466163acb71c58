// What generated GLSL needs declared before it: library files, numbers, samplers and functions.
//
// Every global name starts with "sx_". After a failure writes do nothing, so a shader needs one check.
#ifndef SCNTEX_GLSL_WRITER_H
#define SCNTEX_GLSL_WRITER_H

#include "base/text.h"
#include "compiler/program.h"

#define SCNTEX_GLSL_MAX_LIBRARIES 16
#define SCNTEX_GLSL_TEXEL_SIZE 16

// Zeros are a writer that keeps numbers in the buffer texture `sx_numbers`, a place for each use, so that the
// text depends on a program's shape alone.
typedef struct scntex_glsl_writer {
    bool inline_numbers; // write literals instead, and comment statements with their script lines
    const char *libraries[SCNTEX_GLSL_MAX_LIBRARIES];
    scntex_text declarations, functions;
    scntex_text block;         // the contents of `sx_numbers`
    scntex_texture **textures; // texture k is the sampler `sx_textureK`
    size_t texture_count, texture_capacity;
    uint32_t name_count;
    bool failed;
} scntex_glsl_writer;

// A short expression.
typedef struct scntex_glsl_term {
    char text[120];
} scntex_glsl_term;

SCNTEX_PRINTF(1) scntex_glsl_term scntex_glsl_term_of(const char *format, ...);

scntex_glsl_term scntex_glsl_float(scntex_glsl_writer *writer, float value);
scntex_glsl_term scntex_glsl_vec3(scntex_glsl_writer *writer, const float values[3]);
scntex_glsl_term scntex_glsl_lattice(scntex_glsl_writer *writer, const scntex_lattice *lattice);
scntex_glsl_term scntex_glsl_sampler_for(scntex_glsl_writer *writer, scntex_texture *texture);
// Asks for a file below shaders/. The path must outlive the writer.
void scntex_glsl_include(scntex_glsl_writer *writer, const char *path);

// Appends everything asked for so far, with `#include` lines still to be expanded.
void scntex_glsl_write_preamble(const scntex_glsl_writer *writer, scntex_text *text);
void scntex_glsl_writer_release(scntex_glsl_writer *writer);

// Appends text from a user to a // comment, with anything that could end or continue it replaced.
void scntex_glsl_append_comment(scntex_text *text, const char *words);
// Appends a text that may be empty, or may have failed.
void scntex_glsl_append(scntex_text *text, const scntex_text *part);

#endif
