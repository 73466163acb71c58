// The oracle's generators. `at` is the three inputs; `outputs` has room for SCNTEX_MAX_OUTPUTS.
#ifndef TESTS_REFERENCE_GENERATORS_H
#define TESTS_REFERENCE_GENERATORS_H

#include "graph/program.h"

void reference_generator(scntex_op op, const scntex_generator *generator, const double at[3],
                         double *outputs);

// Runs a splat's body for one source and one sample in its kernel.
void reference_body(const scntex_program *body, uint32_t source, const double centre[3],
                    const double kernel[3], double *outputs);

#endif
