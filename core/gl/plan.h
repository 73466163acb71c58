// Dividing a program into stages, each of which fits one fragment shader.
//
// Noise and splats that are linear in position are "drawn": they get a pass and an image of their own, just
// before the stage that first reads them. A stage folds the octaves drawn for it into the running sum, taking
// absolute values or whatever else the program asks, and their images then serve the next stage's octaves.
#ifndef SCNTEX_GL_PLAN_H
#define SCNTEX_GL_PLAN_H

#include "compiler/program.h"
#include "gl/context.h"

typedef enum scntex_gl_action {
    SCNTEX_GL_COMPUTE, // an instruction, in the stage's shader
    SCNTEX_GL_DRAW,    // a generator, before the stage's shader
    SCNTEX_GL_STORE,   // four of the program's outputs
} scntex_gl_action;

typedef struct scntex_gl_step {
    scntex_gl_action action;
    uint32_t index;     // the instruction, or the group of outputs
    uint32_t images[2]; // SCNTEX_GL_DRAW: for outputs 0 to 3, and 4 to 7 if any is used
} scntex_gl_step;

// Where a value waits for later stages.
typedef struct scntex_gl_home {
    bool exists;
    uint8_t component;
    uint32_t image;
} scntex_gl_home;

typedef struct scntex_gl_plan {
    scntex_gl_step *steps;
    size_t step_count;
    size_t *stage_ends; // the step after each stage's last
    size_t stage_count;
    scntex_gl_home *homes; // for each instruction
    GLenum *formats;       // for each image
    size_t image_count;
} scntex_gl_plan;

// Release the plan whether or not this succeeds.
bool scntex_gl_plan_make(scntex_gl_plan *plan, const scntex_program *program, scntex_error *error);
void scntex_gl_plan_release(scntex_gl_plan *plan);

// The instructions whose values a step reads, and how many.
int scntex_gl_step_reads(const scntex_program *program, const scntex_gl_step *step, const uint32_t **reads);
// The images that a drawn generator fills.
int scntex_gl_drawn_image_count(const scntex_generator *generator);

// The sample inputs that each stage takes a texture unit for: those that the program reads, and the position,
// which marks the holes.
static inline bool scntex_gl_binds_input(const scntex_program *program, int input) {
    return input == SCNTEX_INPUT_POSITION || program->inputs & SCNTEX_ALL_OF(input);
}

static inline int scntex_gl_sample_units(const scntex_program *program) {
    int units = 0;
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++)
        units += scntex_gl_binds_input(program, input);
    return units;
}

#endif
