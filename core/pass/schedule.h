// From fields to a program, with their passes run on the surface at hand.
#ifndef SCNTEX_PASS_SCHEDULE_H
#define SCNTEX_PASS_SCHEDULE_H

#include "pass/cache.h"

// Zeros are those of scntex_compile_options.
typedef struct scntex_schedule {
    scntex_compile_options options;
    double uv_per_unit;            // as in scntex_compile_job
    scntex_pass_cache *cache;      // to keep results for later programs; optional
    struct scntex_original *model; // on a mesh: it keeps the results itself
    bool is_draft;                 // as in scntex_compile_job
    bool *is_rough;                // optional; set if a draft holds a rough result
} scntex_schedule;

// As scntex_compile.
scntex_program *scntex_schedule_fields(const scntex_graph *graph, const scntex_node *fields, size_t count,
                                       const scntex_schedule *schedule, scntex_error *error);

// Runs a pass that is under way on a model as if in a flat bake instead, which reads it on the grid `read`.
bool scntex_run_in_flat_bake(const scntex_pass_request *request, const scntex_compile_options *bake,
                             const scntex_grid *read, scntex_pass_result *result, scntex_error *error);

// For the passes themselves: the options of the whole bake, whichever field of whichever pass is asking,
const scntex_compile_options *scntex_bake_of(const scntex_pass_request *request);
// the cache, and a fingerprint of what a pass is to do, but not of where.
scntex_pass_cache *scntex_cache_of(const scntex_pass_request *request);
bool scntex_fingerprint_work(const scntex_pass_request *request, scntex_fingerprint *key,
                             scntex_error *error);

// How many passes have been run on a model, rather than found.
size_t scntex_model_pass_runs(struct scntex_original *model);

#endif
