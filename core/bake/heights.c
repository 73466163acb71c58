#include "bake/heights.h"

#include "base/error.h"
#include "base/integers.h"
#include "base/memory.h"
#include "graph/look.h"
#include "mesh/mesh.h"
#include "mesh/original.h"
#include "mesh/uv_scale.h"
#include "pass/evaluator.h"
#include "pass/schedule.h"
#include "platform/parallel.h"

#include <stdlib.h>

enum { BATCH = 1024 };

typedef struct evaluation {
    const scntex_mesh *mesh;
    scntex_evaluator *evaluator;
    float *heights;
    float *triangles; // by vertex: one that it lies on, for passes; NULL without them
    const scntex_observer *observer;
} evaluation;

typedef struct batch {
    float position[3][BATCH], normal[3][BATCH], uv[2][BATCH];
} batch;

static scntex_samples gather(const evaluation *job, size_t first, size_t count, batch *inputs) {
    const scntex_mesh *mesh = job->mesh;
    vec3 origin = sampling_origin(mesh);
    for (size_t i = 0; i < count; i++) {
        const scntex_vertex *vertex = &mesh->vertices[first + i];
        for (int axis = 0; axis < 3; axis++) {
            inputs->position[axis][i] = (float)(vertex->rest_position[axis] - vec3_axis(origin, axis));
            inputs->normal[axis][i] = vertex->rest_normal[axis];
        }
        inputs->uv[0][i] = vertex->uv[0];
        inputs->uv[1][i] = vertex->uv[1];
    }
    return (scntex_samples){
        .planes = {[SCNTEX_INPUT_POSITION] = {inputs->position[0], inputs->position[1], inputs->position[2]},
                   [SCNTEX_INPUT_NORMAL] = {inputs->normal[0], inputs->normal[1], inputs->normal[2]},
                   [SCNTEX_INPUT_UV] = {inputs->uv[0], inputs->uv[1]},
                   [SCNTEX_INPUT_TRIANGLE] = {job->triangles ? job->triangles + first : NULL}},
        .width = count,
        .height = 1};
}

static bool evaluate_batch(void *context, size_t index, int worker, scntex_error *error) {
    evaluation *job = context;
    // An observer hears from one thread at a time.
    if (worker == 0 && !scntex_proceed(job->observer, 1, error))
        return false;
    batch inputs;
    size_t first = index * BATCH, left = job->mesh->vertex_count - first;
    scntex_samples points = gather(job, first, scntex_min_size(left, BATCH), &inputs);
    if (!scntex_evaluator_samples(job->evaluator, worker, &points, (float *[]){job->heights + first}, 0,
                                  error))
        return false;
    for (size_t i = first; i < first + points.width; i++) {
        if (isfinite(job->heights[i]))
            continue;
        points = gather(job, i, 1, &inputs);
        const char *location = scntex_evaluator_find_nonfinite(job->evaluator, worker, &points, 0);
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "%s%scannot displace by a height that is NaN or infinite",
                           location ? location : "", location ? ": " : "");
    }
    return true;
}

static scntex_program *compile_height(const scntex_mesh *mesh, const scntex_look *look,
                                      const scntex_displace_options *options, scntex_error *error) {
    double area = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        area += vec3_length(triangle_area_vector(mesh, t));
    scntex_compile_options settings = {
        .time = options->time, .seed = options->seed, .observer = options->observer};
    for (int axis = 0; axis < 3; axis++) {
        settings.period[axis] = options->period[axis];
        settings.footprint[axis] = sqrt(2 * area / (double)mesh->triangle_count);
        settings.origin[axis] = vec3_axis(sampling_origin(mesh), axis);
    }
    scntex_schedule schedule = {.options = settings, .uv_per_unit = scntex_mesh_uv_per_unit(mesh, NULL)};
    schedule.options.threads = options->threads;
    schedule.model = scntex_mesh_original(mesh, error);
    scntex_program *program =
        schedule.model
            ? scntex_schedule_fields(look->graph, &look->fields[SCNTEX_VALUE_HEIGHT], 1, &schedule, error)
            : NULL;
    scntex_original_release(schedule.model);
    return program;
}

static bool find_triangles(evaluation *job, scntex_error *error) {
    const scntex_mesh *mesh = job->mesh;
    if (!(scntex_evaluator_program(job->evaluator)->inputs & SCNTEX_ALL_OF(SCNTEX_INPUT_TRIANGLE)))
        return true;
    job->triangles = scntex_alloc(mesh->vertex_count, sizeof *job->triangles, error);
    for (size_t corner = 0; job->triangles && corner < mesh->triangle_count * 3; corner++)
        job->triangles[corner_index(mesh, corner)] =
            (float)original_triangle(scntex_mesh_descent(mesh), corner / 3);
    return job->triangles != NULL;
}

float *scntex_mesh_heights(const scntex_mesh *mesh, const scntex_look *look,
                           const scntex_displace_options *options, scntex_error *error) {
    scntex_program *program = compile_height(mesh, look, options, error);
    evaluation job = {.mesh = mesh,
                      .evaluator = scntex_evaluator_create(program, NULL, error),
                      .observer = &options->observer};
    job.heights = job.evaluator && find_triangles(&job, error)
                      ? scntex_alloc(mesh->vertex_count, sizeof *job.heights, error)
                      : NULL;
    size_t batches = (mesh->vertex_count + BATCH - 1) / BATCH;
    bool done = job.heights && scntex_parallel_for(options->threads, batches, evaluate_batch, &job, error);
    scntex_evaluator_destroy(job.evaluator);
    free(job.triangles);
    if (!done)
        free(job.heights);
    return done ? job.heights : NULL;
}
