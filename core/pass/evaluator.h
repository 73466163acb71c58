// A program ready to run, on the CPU or in GL. Everything above the two evaluators reaches them through this.
#ifndef SCNTEX_PASS_EVALUATOR_H
#define SCNTEX_PASS_EVALUATOR_H

#include "cpu/cpu.h"

typedef struct scntex_evaluator scntex_evaluator;
struct scntex_gl;

// Takes over the program, also on failure; for a NULL one it returns NULL and leaves the error as it is. With
// no `gl` it runs on the CPU.
scntex_evaluator *scntex_evaluator_create(scntex_program *program, struct scntex_gl *gl, scntex_error *error);
void scntex_evaluator_destroy(scntex_evaluator *evaluator); // accepts NULL

const scntex_program *scntex_evaluator_program(const scntex_evaluator *evaluator);
// NULL on the CPU.
struct scntex_gl_evaluator *scntex_evaluator_gl(const scntex_evaluator *evaluator);

// As the functions of cpu.h. On the CPU, the workers of a parallel loop may call these at once.
bool scntex_evaluator_grid(scntex_evaluator *evaluator, int worker, const scntex_grid *grid,
                           float *const *outputs, size_t stride, scntex_error *error);
bool scntex_evaluator_samples(scntex_evaluator *evaluator, int worker, const scntex_samples *samples,
                              float *const *outputs, size_t stride, scntex_error *error);
const char *scntex_evaluator_find_nonfinite(scntex_evaluator *evaluator, int worker,
                                            const scntex_samples *samples, size_t output);

// A whole grid, on the CPU, with the threads and the observer of `options`. There may be up to
// SCNTEX_MAX_OUTPUTS outputs.
bool scntex_evaluator_fill(scntex_evaluator *evaluator, const scntex_grid *grid, float *const *outputs,
                           size_t stride, const scntex_compile_options *options, scntex_error *error);

#endif
