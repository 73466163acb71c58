// Evaluating a program at the surface points that a camera sees, from textures into textures.
#ifndef SCNTEX_GL_VIEW_H
#define SCNTEX_GL_VIEW_H

#include "cpu/cpu.h"
#include "gl/image.h"

// Textures such as a scntex_gl_image's: GL_RGBA32F, unfiltered, of width x height, a sample in each texel.
typedef struct scntex_gl_view {
    // A texel whose position has a w of 0 is a hole. Any other input may be 0, for its value on a flat bake.
    GLuint inputs[SCNTEX_SAMPLE_INPUTS];
    int width, height;
    // Column-major, from the positions to clip space: each position must project to within half a pixel of
    // its texel's centre. With NULL the positions may be anything, and splats draw larger points.
    const float *clip_from_position;
    // Roughly how far apart the positions of neighbouring texels are, or 0. It affects only speed.
    double spacing;
} scntex_gl_view;

// Output k goes to component k % 4 of outputs[k / 4], which is resized to the view as GL_RGBA32F. Holes are
// 0. Leaves blending, culling and the depth, stencil and scissor tests off.
bool scntex_gl_eval_view(scntex_gl_evaluator *evaluator, const scntex_gl_view *view, scntex_gl_image *outputs,
                         scntex_error *error);

// The bytes of texture that the evaluator keeps for each texel of a view, besides the inputs and outputs.
size_t scntex_gl_texel_bytes(const scntex_gl_evaluator *evaluator);

// As scntex_gl_eval_points.
bool scntex_gl_eval_samples(scntex_gl_evaluator *evaluator, const scntex_samples *samples,
                            float *const *outputs, size_t stride, scntex_error *error);

#endif
