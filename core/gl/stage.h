// The generated shader of one stage of a plan.
#ifndef SCNTEX_GL_STAGE_H
#define SCNTEX_GL_STAGE_H

#include "gl/pass.h"
#include "gl/plan.h"
#include "gl/view.h"

typedef struct scntex_gl_target {
    bool is_output; // a group of the program's outputs, rather than one of the plan's images
    uint32_t index;
} scntex_gl_target;

typedef struct scntex_gl_stage {
    const scntex_program *program;
    scntex_gl_pass pass;
    uint32_t reads[SCNTEX_GL_TEXTURE_UNITS]; // images
    int read_count;
    scntex_gl_target targets[SCNTEX_GL_DRAW_BUFFERS];
    int target_count;
    double work; // at each pixel
} scntex_gl_stage;

// Fills in all of the plan's stages, from zeros. Release their passes whether or not this succeeds.
bool scntex_gl_stages_create(scntex_gl_stage *stages, const scntex_gl_plan *plan,
                             const scntex_program *program, scntex_gl_textures *textures,
                             scntex_error *error);

bool scntex_gl_stage_run(scntex_gl *gl, const scntex_gl_stage *stage, const scntex_gl_view *view,
                         const scntex_gl_image *images, const scntex_gl_image *outputs, scntex_error *error);

#endif
