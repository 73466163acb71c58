// Which of a material's fields a bake must evaluate.
#ifndef SCNTEX_BAKE_PLAN_H
#define SCNTEX_BAKE_PLAN_H

#include "bake/settings.h"
#include "graph/look.h"
#include "pass/cache.h"

#define SCNTEX_NO_OUTPUT SIZE_MAX

// Adds factor x weight x the gradient of a field to the surface's slope. Both are indices into `fields`.
typedef struct scntex_relief_pass {
    size_t field;
    size_t weight; // SCNTEX_NO_OUTPUT for 1
    float factor;
} scntex_relief_pass;

typedef struct scntex_bake_plan {
    const scntex_graph *graph;
    // The fields, to be compiled as a program's outputs. The first `relief_count` are those that
    // passes differentiate, so that a program of these alone serves for a sample's neighbours.
    scntex_node *fields;
    size_t field_count, relief_count;
    // Each value's index in `fields`; SCNTEX_NO_OUTPUT for the normal and for what is not needed.
    size_t outputs[SCNTEX_MAX_VALUES];
    int value_count;        // the look's
    size_t given_normal[3]; // the indices of the normal that relief tilts; SCNTEX_NO_OUTPUT for straight up
    bool normals;           // a map holds the normal, even if there are no passes
    scntex_relief_pass *passes;
    size_t pass_count;
    bool relief;          // the material has height or bumps, whether or not a map shows them
    struct scntex_gl *gl; // the context for SCNTEX_BACKEND_GL
    bool tile[3];         // along each axis, as the material or the options ask
    bool cutout;          // a map holds colour and the opacity varies; it then has an output in any case

    scntex_pass_cache *passes_run; // shared by all the programs of the bake
    double uv_per_unit;            // on a mesh; see mesh/uv_scale.h
    struct scntex_original *model; // on a mesh, if a field has a pass
} scntex_bake_plan;

// `options` must have its maps filled in. Release the plan whether or not this succeeds.
bool scntex_bake_plan_init(scntex_bake_plan *plan, const scntex_look *look,
                           const scntex_bake_settings *options, scntex_error *error);
void scntex_bake_plan_release(scntex_bake_plan *plan);

// How much a colour counts in a mean. It is never quite 0, so colours that are all transparent have their
// plain mean.
static inline float scntex_opacity_weight(float opacity) {
    const float least = 0x1p-24f;
    return opacity > least ? (opacity < 1 ? opacity : 1) : least;
}

// Whether a value is a colour of a cut-out, and so counts only as far as it is opaque.
bool scntex_bake_plan_weighs(const scntex_bake_plan *plan, scntex_value value);
// Whether a value is made from fields[field].
bool scntex_bake_plan_feeds(const scntex_bake_plan *plan, size_t field, scntex_value value);

#endif
