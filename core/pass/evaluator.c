#include "pass/evaluator.h"

#include "base/error.h"
#include "base/integers.h"
#include "base/memory.h"
#include "compiler/program.h"
#include "platform/parallel.h"

#if SCNTEX_HAS_GL
#include "gl/view.h"
#endif

#include <assert.h>
#include <stdlib.h>

struct scntex_evaluator {
    scntex_program *program;
    struct scntex_gl_evaluator *gl;
    scntex_cpu *workers[SCNTEX_MAX_THREADS]; // each made by the worker that uses it
};

static bool attach_gl(scntex_evaluator *evaluator, struct scntex_gl *gl, scntex_error *error) {
#if SCNTEX_HAS_GL
    evaluator->gl = scntex_gl_evaluator_create(gl, evaluator->program, SCNTEX_GL_METHOD_FASTEST, error);
#else
    (void)gl, (void)error;
#endif
    return evaluator->gl != NULL;
}

scntex_evaluator *scntex_evaluator_create(scntex_program *program, struct scntex_gl *gl,
                                          scntex_error *error) {
    scntex_evaluator *evaluator = program ? scntex_alloc(1, sizeof *evaluator, error) : NULL;
    if (!evaluator) {
        scntex_program_destroy(program);
        return NULL;
    }
    evaluator->program = program;
    if (!gl || attach_gl(evaluator, gl, error))
        return evaluator;
    scntex_evaluator_destroy(evaluator);
    return NULL;
}

void scntex_evaluator_destroy(scntex_evaluator *evaluator) {
    if (!evaluator)
        return;
    for (int i = 0; i < SCNTEX_MAX_THREADS; i++)
        scntex_cpu_destroy(evaluator->workers[i]);
#if SCNTEX_HAS_GL
    scntex_gl_evaluator_destroy(evaluator->gl);
#endif
    scntex_program_destroy(evaluator->program);
    free(evaluator);
}

const scntex_program *scntex_evaluator_program(const scntex_evaluator *evaluator) {
    return evaluator->program;
}

struct scntex_gl_evaluator *scntex_evaluator_gl(const scntex_evaluator *evaluator) {
    return evaluator->gl;
}

static scntex_cpu *cpu_of(scntex_evaluator *evaluator, int worker, scntex_error *error) {
    if (!evaluator->workers[worker])
        evaluator->workers[worker] = scntex_cpu_create(evaluator->program, SCNTEX_SIMD_BEST, error);
    return evaluator->workers[worker];
}

bool scntex_evaluator_grid(scntex_evaluator *evaluator, int worker, const scntex_grid *grid,
                           float *const *outputs, size_t stride, scntex_error *error) {
#if SCNTEX_HAS_GL
    if (evaluator->gl)
        return scntex_gl_eval_grid(evaluator->gl, grid, outputs, stride, error);
#endif
    scntex_cpu *cpu = cpu_of(evaluator, worker, error);
    if (cpu)
        scntex_cpu_eval_grid(cpu, grid, outputs, stride);
    return cpu != NULL;
}

bool scntex_evaluator_samples(scntex_evaluator *evaluator, int worker, const scntex_samples *samples,
                              float *const *outputs, size_t stride, scntex_error *error) {
#if SCNTEX_HAS_GL
    if (evaluator->gl)
        return scntex_gl_eval_samples(evaluator->gl, samples, outputs, stride, error);
#endif
    scntex_cpu *cpu = cpu_of(evaluator, worker, error);
    if (cpu)
        scntex_cpu_eval_samples(cpu, samples, outputs, stride);
    return cpu != NULL;
}

const char *scntex_evaluator_find_nonfinite(scntex_evaluator *evaluator, int worker,
                                            const scntex_samples *samples, size_t output) {
    scntex_cpu *cpu = cpu_of(evaluator, worker, NULL);
    return cpu ? scntex_cpu_blame_nonfinite(cpu, samples, output) : NULL;
}

typedef struct filling {
    scntex_evaluator *evaluator;
    const scntex_grid *grid;
    float *const *outputs;
    size_t stride;
    const scntex_observer *observer;
} filling;

static bool fill_band(void *context, size_t band, int worker, scntex_error *error) {
    const filling *job = context;
    // One worker speaks for all, as an observer takes one call at a time.
    if (worker == 0 && !scntex_proceed(job->observer, 0, error))
        return false;
    int row = (int)band * SCNTEX_TILE_SIDE;
    scntex_grid grid = *job->grid;
    grid.origin[1] += row * grid.step[1];
    grid.height = scntex_min(grid.height - row, SCNTEX_TILE_SIDE);
    float *outputs[SCNTEX_MAX_OUTPUTS];
    for (size_t k = 0; k < job->evaluator->program->output_count; k++)
        outputs[k] = job->outputs[k] + (size_t)row * job->stride;
    return scntex_evaluator_grid(job->evaluator, worker, &grid, outputs, job->stride, error);
}

bool scntex_evaluator_fill(scntex_evaluator *evaluator, const scntex_grid *grid, float *const *outputs,
                           size_t stride, const scntex_compile_options *options, scntex_error *error) {
    assert(!evaluator->gl && evaluator->program->output_count <= SCNTEX_MAX_OUTPUTS);
    filling job = {evaluator, grid, outputs, stride, &options->observer};
    return scntex_parallel_for(options->threads, (size_t)scntex_divide_up(grid->height, SCNTEX_TILE_SIDE),
                               fill_band, &job, error);
}
