#include "bake/evaluator.h"

#include "base/memory.h"

#include <scntex/gl.h>

#include <stdlib.h>

struct scntex_evaluator {
    scntex_program *program;
    scntex_gl_evaluator *gl; // NULL on the CPU
    int worker_count;
    scntex_cpu *workers[]; // each made by the worker that uses it
};

scntex_compile_options scntex_bake_compile_options(const scntex_bake_settings *options) {
    return (scntex_compile_options){
        .time = options->time,
        .seed = options->seed,
        .threads = options->threads,
        .observer = options->observer,
    };
}

scntex_compile_options scntex_flat_compile_options(const scntex_bake_settings *options, const bool tile[3],
                                                   const scntex_grid *image) {
    scntex_compile_options compile = scntex_bake_compile_options(options);
    bool solid = options->depth > 1;
    compile.flat = solid ? NULL : image;
    int sides[3] = {options->width, options->height, options->depth};
    for (int axis = 0; axis < (solid ? 3 : 2); axis++) {
        compile.footprint[axis] = 1.0 / options->width;
        compile.period[axis] = tile[axis] ? (double)sides[axis] / options->width : 0;
    }
    return compile;
}

static bool attach_gl(scntex_evaluator *evaluator, scntex_gl *gl, scntex_error *error) {
#if SCNTEX_HAS_GL
    evaluator->gl = scntex_gl_evaluator_create(gl, evaluator->program, SCNTEX_GL_METHOD_FASTEST, error);
#else
    (void)gl, (void)error;
#endif
    return evaluator->gl != NULL;
}

scntex_evaluator *scntex_evaluator_create(const scntex_bake_plan *plan, const scntex_node *fields,
                                          size_t count, const scntex_compile_options *compile,
                                          const scntex_bake_settings *options, scntex_error *error) {
    scntex_evaluator *evaluator =
        scntex_alloc(1, sizeof *evaluator + (size_t)options->threads * sizeof(scntex_cpu *), error);
    if (!evaluator)
        return NULL;
    evaluator->worker_count = options->threads;
    evaluator->program = scntex_compile(plan->graph, fields, count, compile, error);
    if (evaluator->program && (!plan->gl || attach_gl(evaluator, plan->gl, error)))
        return evaluator;
    scntex_evaluator_destroy(evaluator);
    return NULL;
}

void scntex_evaluator_destroy(scntex_evaluator *evaluator) {
    if (!evaluator)
        return;
    for (int i = 0; i < evaluator->worker_count; i++)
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

bool scntex_evaluator_points(scntex_evaluator *evaluator, int worker, const scntex_points *points,
                             float *const *outputs, size_t stride, scntex_error *error) {
#if SCNTEX_HAS_GL
    if (evaluator->gl)
        return scntex_gl_eval_points(evaluator->gl, points, outputs, stride, error);
#endif
    scntex_cpu *cpu = cpu_of(evaluator, worker, error);
    if (cpu)
        scntex_cpu_eval_points(cpu, points, outputs, stride);
    return cpu != NULL;
}

const char *scntex_evaluator_find_nonfinite(scntex_evaluator *evaluator, int worker,
                                            const scntex_points *points, size_t output) {
    scntex_cpu *cpu = cpu_of(evaluator, worker, NULL);
    return cpu ? scntex_cpu_find_nonfinite(cpu, points, output) : NULL;
}
