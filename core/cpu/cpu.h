// The CPU evaluator on samples that carry any of the inputs in the table, where scntex_points has a fixed
// few.
#ifndef SCNTEX_CPU_CPU_H
#define SCNTEX_CPU_CPU_H

#include "graph/inputs.h"

#include <scntex/cpu.h>

// A second position close beside each sample, where the program's `twin_outputs` are wanted too. The two
// share their cells and sources, so together they cost less than apart. The arrays are laid out as the
// samples' are.
typedef struct scntex_twins {
    const float *position[3];
    float *const *outputs;
} scntex_twins;

// As scntex_points. An input whose planes are NULL has its value of a flat bake.
typedef struct scntex_samples {
    const float *planes[SCNTEX_SAMPLE_INPUTS][SCNTEX_INPUT_PARTS];
    size_t width, height, stride;
    const float *const *given; // planes like those, for a program that has SCNTEX_OP_GIVEN
    const scntex_twins *twins; // optional, and for the CPU alone; never with `given`
} scntex_samples;

// An instruction whose values come with the samples, in `given[index]`. Outside a splat's body, the op has no
// other meaning.
#define SCNTEX_OP_GIVEN SCNTEX_OP_SOURCE_VALUE

static inline scntex_samples scntex_samples_of(const scntex_points *points) {
    const float *const *position = points->position, *const *normal = points->normal;
    return (scntex_samples){.planes = {[SCNTEX_INPUT_POSITION] = {position[0], position[1], position[2]},
                                       [SCNTEX_INPUT_NORMAL] = {normal[0], normal[1], normal[2]},
                                       [SCNTEX_INPUT_UV] = {points->uv[0], points->uv[1]}},
                            .width = points->width,
                            .height = points->height,
                            .stride = points->stride};
}

// As scntex_cpu_eval_points and scntex_cpu_find_nonfinite.
void scntex_cpu_eval_samples(scntex_cpu *cpu, const scntex_samples *samples, float *const *outputs,
                             size_t stride);
const char *scntex_cpu_blame_nonfinite(scntex_cpu *cpu, const scntex_samples *samples, size_t output);

#endif
