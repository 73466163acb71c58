// The inside of an evaluator.
#ifndef SCNTEX_GL_EVALUATOR_H
#define SCNTEX_GL_EVALUATOR_H

#include "gl/painter.h"
#include "gl/stage.h"

// The textures that samples from the CPU pass through.
typedef struct scntex_gl_transfer {
    scntex_gl_image inputs[SCNTEX_SAMPLE_INPUTS];
    scntex_gl_image *outputs;
    float *texels;
    size_t capacity;
} scntex_gl_transfer;

struct scntex_gl_evaluator {
    scntex_gl *gl;
    const scntex_program *program;
    scntex_gl_plan plan;
    scntex_gl_textures textures;
    scntex_gl_stage *stages;
    scntex_gl_image *images; // the plan's
    scntex_gl_drawn *drawn;  // in the order of their steps
    size_t drawn_count;
    scntex_gl_painter painter;
    scntex_gl_transfer transfer;
};

static inline size_t scntex_gl_output_image_count(const scntex_program *program) {
    return (program->output_count + 3) / 4;
}

#endif
