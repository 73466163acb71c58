// From fields to a program, with their passes run on the surface at hand.
#ifndef SCNTEX_PASS_SCHEDULE_H
#define SCNTEX_PASS_SCHEDULE_H

#include "pass/cache.h"

// Zeros are those of scntex_compile_options.
typedef struct scntex_schedule {
    scntex_compile_options options;
    double uv_per_unit;       // as in scntex_compile_job
    scntex_pass_cache *cache; // to keep results for later programs; optional
} scntex_schedule;

// As scntex_compile.
scntex_program *scntex_schedule_fields(const scntex_graph *graph, const scntex_node *fields, size_t count,
                                       const scntex_schedule *schedule, scntex_error *error);

#endif
