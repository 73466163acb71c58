// A program ready to run on a bake's workers, on the back end that its options choose.
#ifndef SCNTEX_BAKE_EVALUATOR_H
#define SCNTEX_BAKE_EVALUATOR_H

#include "bake/plan.h"

#include <scntex/cpu.h>

typedef struct scntex_evaluator scntex_evaluator;

// Compile options with the bake's time, seed, threads and observer.
scntex_compile_options scntex_bake_compile_options(const scntex_bake_settings *options);
// The same with the footprint and period of a flat bake or a volume. `image` must outlive them.
scntex_compile_options scntex_flat_compile_options(const scntex_bake_settings *options, const bool tile[3],
                                                   const scntex_grid *image);

scntex_evaluator *scntex_evaluator_create(const scntex_bake_plan *plan, const scntex_node *fields,
                                          size_t count, const scntex_compile_options *compile,
                                          const scntex_bake_settings *options, scntex_error *error);
void scntex_evaluator_destroy(scntex_evaluator *evaluator); // accepts NULL

const scntex_program *scntex_evaluator_program(const scntex_evaluator *evaluator);

// As the functions of cpu.h.
bool scntex_evaluator_grid(scntex_evaluator *evaluator, int worker, const scntex_grid *grid,
                           float *const *outputs, size_t stride, scntex_error *error);
bool scntex_evaluator_points(scntex_evaluator *evaluator, int worker, const scntex_points *points,
                             float *const *outputs, size_t stride, scntex_error *error);
const char *scntex_evaluator_find_nonfinite(scntex_evaluator *evaluator, int worker,
                                            const scntex_points *points, size_t output);

#endif
