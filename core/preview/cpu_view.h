// The CPU evaluator behind the interface of gl/view.h, for where OpenGL is itself software.
#ifndef SCNTEX_PREVIEW_CPU_VIEW_H
#define SCNTEX_PREVIEW_CPU_VIEW_H

#include "gl/view.h"
#include "pass/evaluator.h"
#include "platform/parallel.h"

typedef struct scntex_cpu_view_worker {
    float *planes; // a block of each input and output
    float **outputs;
} scntex_cpu_view_worker;

// Start from zeros but for `threads`.
typedef struct scntex_cpu_view {
    int threads;
    scntex_evaluator *fields;
    size_t layer_count;
    scntex_cpu_view_worker workers[SCNTEX_MAX_THREADS];
    float *texels; // copies of the input textures, then of the output ones
    size_t texel_capacity;
} scntex_cpu_view;

// There are four fields for each layer. They must live until others, or NULL, are set.
void scntex_cpu_view_set_fields(scntex_cpu_view *evaluator, scntex_evaluator *fields, size_t layer_count);
void scntex_cpu_view_release(scntex_cpu_view *evaluator);

// As scntex_gl_eval_view, but that holes are left with any value.
bool scntex_cpu_view_eval(scntex_cpu_view *evaluator, const scntex_gl *gl, const scntex_gl_view *view,
                          scntex_gl_image *outputs, const scntex_observer *observer, double progress,
                          scntex_error *error);

#endif
