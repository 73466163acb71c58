#include "commands/trial.h"

#include "base/memory.h"
#include "platform/clock.h"
#include "platform/print.h"

#include <scntex/cpu.h>
#if SCNTEX_HAS_GL
#include <scntex/gl.h>
#endif

#include <math.h>
#include <stdlib.h>

// Rounding may put one value in so many on the other side of a hard edge.
#define VALUES_PER_STRAY 1000

typedef struct evaluator {
    scntex_cpu *cpu;
    struct scntex_gl_evaluator *gl;
} evaluator;

static size_t plane_size(const cli_trial *trial) {
    return (size_t)trial->grid.width * (size_t)trial->grid.height;
}

static bool open_evaluator(evaluator *chosen, const cli_trial *trial, cli_way way, struct scntex_gl *gl,
                           scntex_error *error) {
#if SCNTEX_HAS_GL
    static const scntex_gl_method methods[] = {[CLI_WAY_POINTS] = SCNTEX_GL_METHOD_POINTS,
                                               [CLI_WAY_FUNCTION] = SCNTEX_GL_METHOD_FUNCTION,
                                               [CLI_WAY_CHOSEN] = SCNTEX_GL_METHOD_FASTEST};
    if (way >= CLI_WAY_POINTS) {
        chosen->gl = scntex_gl_evaluator_create(gl, trial->program, methods[way], error);
        return chosen->gl != NULL;
    }
#else
    (void)gl;
#endif
    chosen->cpu = scntex_cpu_create(trial->program,
                                    way == CLI_WAY_BASELINE ? SCNTEX_SIMD_BASELINE : SCNTEX_SIMD_BEST, error);
    return chosen->cpu != NULL;
}

static void close_evaluator(evaluator *chosen) {
#if SCNTEX_HAS_GL
    scntex_gl_evaluator_destroy(chosen->gl);
#endif
    scntex_cpu_destroy(chosen->cpu);
}

static bool evaluate(const evaluator *chosen, const cli_trial *trial, float *values, scntex_error *error) {
    float *planes[3];
    for (size_t k = 0; k < trial->plane_count; k++)
        planes[k] = values + k * plane_size(trial);
#if SCNTEX_HAS_GL
    if (chosen->gl)
        return scntex_gl_eval_grid(chosen->gl, &trial->grid, planes, 0, error);
#else
    (void)error;
#endif
    scntex_cpu_eval_grid(chosen->cpu, &trial->grid, planes, 0);
    return true;
}

static bool compile(cli_trial *trial, const char *value, scntex_error *error) {
    scntex_text source = {0};
    scntex_text_printf(&source, "local tex = require 'scntex'\nreturn (%s)", value);
    const bool ran = scntex_text_check(&source, error) &&
                     scntex_script_run(&(scntex_script_options){.path = "doctor.lua", .source = source.data},
                                       &trial->script, error);
    scntex_text_free(&source);
    if (!ran)
        return false;
    scntex_node fields[3];
    trial->plane_count = scntex_look_get(trial->script.look, "color", fields);
    trial->program = scntex_compile(trial->script.graph, fields, trial->plane_count,
                                    &(scntex_compile_options){.flat = &trial->grid}, error);
    return trial->program != NULL;
}

bool cli_trial_prepare(cli_trial *trial, const char *value, int side, scntex_error *error) {
    *trial = (cli_trial){.grid = scntex_flat_grid(side, side)};
    if (!compile(trial, value, error))
        return false;
    trial->values = scntex_alloc(trial->plane_count * plane_size(trial), sizeof(float), error);
    trial->expected = scntex_alloc(trial->plane_count * plane_size(trial), sizeof(float), error);
    evaluator baseline = {0};
    const bool ready = trial->values && trial->expected &&
                       open_evaluator(&baseline, trial, CLI_WAY_BASELINE, NULL, error) &&
                       evaluate(&baseline, trial, trial->expected, error);
    close_evaluator(&baseline);
    return ready;
}

void cli_trial_release(cli_trial *trial) {
    scntex_program_destroy(trial->program);
    scntex_script_free(&trial->script);
    free(trial->values);
    free(trial->expected);
}

static int compare_descending(const void *a, const void *b) {
    return (*(const float *)a < *(const float *)b) - (*(const float *)a > *(const float *)b);
}

// Uses up the values.
static double measure_difference(cli_trial *trial) {
    const size_t count = trial->plane_count * plane_size(trial);
    for (size_t i = 0; i < count; i++) {
        const float value = trial->values[i], expected = trial->expected[i], gap = fabsf(value - expected);
        const bool is_same = value == expected || (isnan(value) && isnan(expected));
        trial->values[i] = is_same ? 0 : isnan(gap) ? INFINITY : gap;
    }
    qsort(trial->values, count, sizeof *trial->values, compare_descending);
    return trial->values[count / VALUES_PER_STRAY];
}

bool cli_trial_run(cli_trial *trial, cli_way way, struct scntex_gl *gl, int later_runs, cli_outcome *outcome,
                   scntex_error *error) {
    evaluator chosen = {0};
    double start = scntex_seconds();
    bool done =
        open_evaluator(&chosen, trial, way, gl, error) && evaluate(&chosen, trial, trial->values, error);
    *outcome = (cli_outcome){.first_seconds = scntex_seconds() - start, .seconds = INFINITY};
    for (int run = 0; done && run < later_runs; run++) {
        start = scntex_seconds();
        done = evaluate(&chosen, trial, trial->values, error);
        outcome->seconds = fmin(outcome->seconds, scntex_seconds() - start);
    }
    close_evaluator(&chosen);
    outcome->difference = done ? measure_difference(trial) : INFINITY;
    return done;
}
