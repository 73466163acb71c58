// Compiling fields for a bake.
#ifndef SCNTEX_BAKE_EVALUATOR_H
#define SCNTEX_BAKE_EVALUATOR_H

#include "bake/plan.h"
#include "pass/evaluator.h"

// Compile options with the bake's time, seed, threads and observer.
scntex_compile_options scntex_bake_compile_options(const scntex_bake_settings *options);
// The same with the footprint and period of a flat bake or a volume. `image` must outlive them.
scntex_compile_options scntex_flat_compile_options(const scntex_bake_settings *options, const bool tile[3],
                                                   const scntex_grid *image);

// On the plan's back end. The first `twin_count` fields may be wanted at twins (cpu/cpu.h).
scntex_evaluator *scntex_bake_evaluator_create(const scntex_bake_plan *plan, const scntex_node *fields,
                                               size_t count, size_t twin_count,
                                               const scntex_compile_options *compile, scntex_error *error);

#endif
