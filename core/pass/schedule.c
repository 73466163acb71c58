// The compiler meets passes in the order that they depend on each other, and asks for each here. One whose
// field, surface and size are as before comes from the cache. Running one compiles its own field, which may
// ask for more.
#include "pass/schedule.h"

#include "base/memory.h"
#include "pass/flat.h"
#include "pass/on_model.h"

#include <stdlib.h>

typedef struct scheduler {
    scntex_pass_runner runner; // first, so that a pointer to it finds the rest
    const scntex_compile_options *bake;
    scntex_pass_cache *cache;
    scntex_fingerprint *prints; // of the graph's nodes, made when the first pass is met
    bool is_rough;
} scheduler;

static void add_surface(scntex_fingerprint *key, const scntex_compile_job *job, bool is_animated) {
    const scntex_compile_options *options = &job->options;
    const scntex_grid flat = options->flat ? *options->flat : (scntex_grid){0};
    double numbers[] = {is_animated ? options->time : 0,
                        options->seed,
                        job->uv_per_unit,
                        job->in_body,
                        flat.step[0],
                        flat.step[1],
                        flat.width,
                        flat.height,
                        flat.v_scale};
    const double *triples[] = {options->period, options->footprint, options->origin, flat.origin};
    scntex_fingerprint_add(key, numbers, sizeof numbers);
    if (job->extent)
        scntex_fingerprint_add(key, job->extent, sizeof *job->extent);
    scntex_fingerprint_add(key, job->centres, sizeof job->centres);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(triples); i++)
        scntex_fingerprint_add(key, triples[i], 3 * sizeof(double));
}

const scntex_compile_options *scntex_bake_of(const scntex_pass_request *request) {
    return ((const scheduler *)request->job->passes)->bake;
}

scntex_pass_cache *scntex_cache_of(const scntex_pass_request *request) {
    return ((const scheduler *)request->job->passes)->cache;
}

static bool make_prints(scheduler *self, const scntex_pass_request *request, scntex_error *error) {
    if (!self->prints)
        self->prints = scntex_alloc(request->graph->node_count, sizeof *self->prints, error);
    return self->prints && scntex_graph_fingerprint(request->graph, request->node, self->prints, error);
}

bool scntex_fingerprint_work(const scntex_pass_request *request, scntex_fingerprint *key,
                             scntex_error *error) {
    scheduler *self = (scheduler *)request->job->passes;
    const scntex_graph_node *node = &request->graph->nodes[request->node];
    const scntex_compile_options *options = &request->job->options;
    if (!make_prints(self, request, error))
        return false;
    double numbers[] = {node->op, node->depends_on & SCNTEX_TIME_INPUTS ? options->time : 0, options->seed,
                        options->flat ? options->flat->v_scale : 0};
    *key = (scntex_fingerprint){0};
    scntex_fingerprint_add(key, numbers, sizeof numbers);
    scntex_fingerprint_add(key, node->settings, offsetof(scntex_settings, texture));
    for (size_t k = 0; k < node->settings->body_count; k++)
        scntex_fingerprint_add(key, &self->prints[node->settings->body[k]], sizeof *key);
    return true;
}

// What a model keeps is the same for all who read it, so their offsets are taken off afterwards.
static bool run_on_model(scheduler *self, const scntex_pass_request *request, scntex_pass_result *result,
                         scntex_error *error) {
    bool is_table = scntex_flat_pass_of(request)->scope == SCNTEX_SEES_FRAME;
    scntex_fingerprint work;
    if (!scntex_fingerprint_work(request, &work, error) ||
        !scntex_run_on_model(request, is_table ? work : self->prints[request->node], result, &self->is_rough,
                             error))
        return false;
    for (int k = 0; k < 2; k++)
        result->spans[k].start -= request->inputs[k].offset;
    if (is_table)
        scntex_read_as_table(request, result);
    return true;
}

static bool find_or_run(scheduler *self, const scntex_pass_request *request, scntex_pass_result *result,
                        scntex_error *error) {
    if (request->job->model)
        return run_on_model(self, request, result, error);
    // One that sees a whole picture is cached by that, whoever reads it.
    if (scntex_flat_pass_of(request)->scope != SCNTEX_SEES_NEARBY)
        return scntex_run_flat_pass(request, result, error);
    if (!make_prints(self, request, error))
        return false;
    scntex_fingerprint key = self->prints[request->node];
    add_surface(&key, request->job, request->graph->nodes[request->node].depends_on & SCNTEX_TIME_INPUTS);
    return scntex_pass_cache_find(self->cache, key, result) ||
           (scntex_run_flat_pass(request, result, error) &&
            scntex_pass_cache_keep(self->cache, key, result, error));
}

static bool run(scntex_pass_runner *runner, const scntex_pass_request *request, scntex_pass_result *result,
                scntex_error *error) {
    if (find_or_run((scheduler *)runner, request, result, error))
        return true;
    scntex_pass_result_release(result);
    return false;
}

bool scntex_run_in_flat_bake(const scntex_pass_request *request, const scntex_compile_options *bake,
                             const scntex_grid *read, scntex_pass_result *result, scntex_error *error) {
    scheduler flat = *(const scheduler *)request->job->passes;
    flat.bake = bake;
    scntex_compile_job job = {.options = *bake, .passes = &flat.runner};
    job.options.flat = read;
    scntex_pass_request moved = *request;
    moved.job = &job;
    return find_or_run(&flat, &moved, result, error);
}

scntex_program *scntex_schedule_fields(const scntex_graph *graph, const scntex_node *fields, size_t count,
                                       const scntex_schedule *schedule, scntex_error *error) {
    scntex_pass_cache own = {0};
    scheduler self = {
        .runner = {run}, .bake = &schedule->options, .cache = schedule->cache ? schedule->cache : &own};
    scntex_compile_job job = {.options = schedule->options,
                              .uv_per_unit = schedule->uv_per_unit,
                              .model = schedule->model,
                              .is_draft = schedule->is_draft,
                              .passes = &self.runner};
    scntex_program *program = scntex_compile_fields(graph, fields, count, &job, error);
    if (schedule->is_rough)
        *schedule->is_rough = self.is_rough;
    free(self.prints);
    scntex_pass_cache_release(&own);
    return program;
}

scntex_program *scntex_compile(const scntex_graph *graph, const scntex_node *fields, size_t count,
                               const scntex_compile_options *options, scntex_error *error) {
    scntex_schedule schedule = {0};
    if (options)
        schedule.options = *options;
    return scntex_schedule_fields(graph, fields, count, &schedule, error);
}
