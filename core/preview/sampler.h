// A material, compiled for the picture in hand and evaluated at its surface points by either evaluator.
#ifndef SCNTEX_PREVIEW_SAMPLER_H
#define SCNTEX_PREVIEW_SAMPLER_H

#include "pass/schedule.h"
#include "preview/cpu_view.h"
#include "preview/layers.h"
#include "preview/settings.h"

// Start from zeros but for `gl`, `on_cpu` and `cpu.threads`.
typedef struct scntex_view_sampler {
    scntex_gl *gl;
    bool on_cpu;
    bool gl_refused; // whether it was the GL evaluator that made preparing fail
    scntex_cpu_view cpu;
    scntex_pass_cache
        passes_run;     // outlives materials, so that an edit runs again only the passes that it changes
    double uv_per_unit; // of the model
    struct scntex_original *model;

    scntex_look look;
    const char *output; // the one that is shown in place of the colour, or NULL
    bool planned;       // whether the next three are made for the material
    scntex_layers layers;
    scntex_gl_image *images; // one for each layer

    scntex_evaluator *evaluator;
    scntex_schedule compiled_with;
    double compiled_height; // of the flat bake that the evaluator stands for
    bool wrapped;           // whether that bake is shown through the model's UVs
    bool is_rough;          // whether the evaluator reads passes that were made as drafts
} scntex_view_sampler;

void scntex_view_sampler_set_look(scntex_view_sampler *sampler, const scntex_look *look);
// Takes over the original.
void scntex_view_sampler_set_model(scntex_view_sampler *sampler, struct scntex_original *model);
void scntex_view_sampler_release(scntex_view_sampler *sampler);

// Forgets all that was made for the look, which leaves nothing in the context.
void scntex_view_sampler_drop(scntex_view_sampler *sampler);

// Makes `layers`, and a program for samples of this size unless the last one will do.
bool scntex_view_sampler_prepare(scntex_view_sampler *sampler, const scntex_view_settings *settings,
                                 double footprint, scntex_error *error);
// Fills `images`. The observer hears `progress` now and then, so that it can cancel.
bool scntex_view_sampler_run(scntex_view_sampler *sampler, scntex_gl_view surface,
                             const scntex_observer *observer, double progress, scntex_error *error);

// The bytes of texture that the prepared material takes for each sample.
size_t scntex_view_sampler_bytes(const scntex_view_sampler *sampler);
// Whether the prepared material needs an input.
bool scntex_view_sampler_reads(const scntex_view_sampler *sampler, scntex_input input);

#endif
