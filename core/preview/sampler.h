// A material, compiled for the picture in hand. Each painter has a sampler, and they share the subject.
#ifndef SCNTEX_PREVIEW_SAMPLER_H
#define SCNTEX_PREVIEW_SAMPLER_H

#include "pass/evaluator.h"
#include "pass/schedule.h"
#include "preview/layers.h"
#include "preview/settings.h"

// What pictures are of, and what has been learnt of it.
typedef struct scntex_subject {
    scntex_look look;
    struct scntex_original *original;        // of the model
    double uv_per_unit;                      // of that
    uint64_t look_version, original_version; // each grows when what it counts changes
    scntex_pass_cache
        passes_run; // outlives looks, so that an edit runs again only the passes that it changes
    int threads;
} scntex_subject;

// Start from zeros, but for `gl` unless it is for the CPU.
typedef struct scntex_view_sampler {
    struct scntex_gl *gl;
    bool gl_refused; // whether it was the GL evaluator that made preparing fail

    bool planned;
    uint64_t look_version;
    const char *output; // the one that is shown in place of the colour, or NULL
    scntex_layers layers;

    scntex_evaluator *evaluator; // NULL if there are no layers
    scntex_schedule compiled_with;
    uint64_t original_version;
    double compiled_height; // of the flat bake that the evaluator stands for
    bool wrapped;           // whether that bake is shown through the model's UVs
    bool is_rough;          // whether the evaluator reads passes that were made as drafts
} scntex_view_sampler;

// Makes `layers`, and a program for samples of this size unless the last one will do. It is done with the
// subject by the time that it compiles a shader.
bool scntex_view_sampler_prepare(scntex_view_sampler *sampler, scntex_subject *subject,
                                 const scntex_view_settings *settings, double footprint, scntex_error *error);
// It can be prepared again afterwards.
void scntex_view_sampler_release(scntex_view_sampler *sampler);

size_t scntex_view_sampler_generators(const scntex_view_sampler *sampler);
// Whether the prepared material needs an input.
bool scntex_view_sampler_reads(const scntex_view_sampler *sampler, scntex_input input);

#endif
