#include "preview/cpu_view.h"

#include "base/error.h"
#include "base/integers.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum { BLOCK_SIDE = SCNTEX_TILE_SIDE, BLOCK_SIZE = BLOCK_SIDE * BLOCK_SIDE };

typedef struct evaluation {
    scntex_cpu_view *evaluator;
    size_t width, height, blocks_across;
    const float *inputs[SCNTEX_SAMPLE_INPUTS]; // RGBA; NULL for one that is not used
    float *outputs;
    const scntex_observer *observer;
    double progress;
} evaluation;

typedef struct texel_block {
    size_t first; // texel
    size_t width, height, stride;
} texel_block;

static void release_workers(scntex_cpu_view *evaluator) {
    for (int k = 0; k < SCNTEX_MAX_THREADS; k++) {
        scntex_cpu_view_worker *worker = &evaluator->workers[k];
        free(worker->planes);
        free(worker->outputs);
        *worker = (scntex_cpu_view_worker){0};
    }
}

void scntex_cpu_view_set_fields(scntex_cpu_view *evaluator, scntex_evaluator *fields, size_t layer_count) {
    release_workers(evaluator);
    evaluator->fields = fields;
    evaluator->layer_count = layer_count;
}

void scntex_cpu_view_release(scntex_cpu_view *evaluator) {
    release_workers(evaluator);
    free(evaluator->texels);
    *evaluator = (scntex_cpu_view){0};
}

static bool ready_worker(const scntex_cpu_view *evaluator, scntex_cpu_view_worker *worker,
                         scntex_error *error) {
    const size_t output_count = 4 * evaluator->layer_count, input_planes = 3 * SCNTEX_SAMPLE_INPUTS;
    if (!worker->planes)
        worker->planes = scntex_alloc_aligned(input_planes + output_count, BLOCK_SIZE * sizeof(float), error);
    if (worker->planes && !worker->outputs)
        worker->outputs = scntex_alloc(output_count, sizeof *worker->outputs, error);
    if (!worker->outputs)
        return false;
    for (size_t k = 0; k < output_count; k++)
        worker->outputs[k] = worker->planes + (input_planes + k) * BLOCK_SIZE;
    return true;
}

// A texel whose w is 0 becomes a hole. Returns whether any is not.
static bool split_texels(const texel_block *block, const float *restrict texels, float *restrict planes) {
    int covered = 0;
    for (size_t j = 0; j < block->height; j++) {
        const float *row = texels + 4 * (block->first + j * block->stride);
        float *to = planes + j * BLOCK_SIDE;
        for (size_t i = 0; i < block->width; i++) {
            covered |= row[4 * i + 3] != 0;
            to[i] = row[4 * i + 3] != 0 ? row[4 * i] : NAN;
            to[i + BLOCK_SIZE] = row[4 * i + 1];
            to[i + 2 * BLOCK_SIZE] = row[4 * i + 2];
        }
    }
    return covered;
}

static void join_planes(const texel_block *block, const float *restrict planes, float *restrict texels) {
    for (size_t j = 0; j < block->height; j++) {
        float *row = texels + 4 * (block->first + j * block->stride);
        for (size_t i = 0; i < block->width; i++)
            for (size_t k = 0; k < 4; k++)
                row[4 * i + k] = planes[k * BLOCK_SIZE + j * BLOCK_SIDE + i];
    }
}

static size_t block_length(size_t start, size_t end) {
    return scntex_min_size(end - start, BLOCK_SIDE);
}

static bool evaluate_block(void *context, size_t index, int worker_index, scntex_error *error) {
    const evaluation *job = context;
    scntex_cpu_view_worker *worker = &job->evaluator->workers[worker_index];
    // One worker speaks for all, as an observer takes one call at a time.
    if (worker_index == 0 && !scntex_proceed(job->observer, job->progress, error))
        return false;
    if (!ready_worker(job->evaluator, worker, error))
        return false;

    const size_t x = index % job->blocks_across * BLOCK_SIDE, y = index / job->blocks_across * BLOCK_SIDE;
    const texel_block block = {y * job->width + x, block_length(x, job->width), block_length(y, job->height),
                               job->width};
    scntex_samples samples = {.width = block.width, .height = block.height, .stride = BLOCK_SIDE};
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++) {
        float *first = worker->planes + 3 * input * BLOCK_SIZE;
        if (job->inputs[input] && !split_texels(&block, job->inputs[input], first))
            return true;
        for (int k = 0; job->inputs[input] && k < scntex_inputs[input].width; k++)
            samples.planes[input][k] = first + k * BLOCK_SIZE;
    }
    if (!scntex_evaluator_samples(job->evaluator->fields, worker_index, &samples, worker->outputs, BLOCK_SIDE,
                                  error))
        return false;
    for (size_t layer = 0; layer < job->evaluator->layer_count; layer++)
        join_planes(&block, worker->outputs[4 * layer], job->outputs + 4 * layer * job->width * job->height);
    return true;
}

bool scntex_cpu_view_eval(scntex_cpu_view *evaluator, const scntex_gl *gl, const scntex_gl_view *view,
                          scntex_gl_image *outputs, const scntex_observer *observer, double progress,
                          scntex_error *error) {
    const size_t width = view->width, height = view->height, layer_size = 4 * width * height;
    const size_t needed = (SCNTEX_SAMPLE_INPUTS + evaluator->layer_count) * layer_size;
    if (needed > evaluator->texel_capacity) {
        free(evaluator->texels);
        evaluator->texels = scntex_alloc(needed, sizeof(float), error);
        evaluator->texel_capacity = evaluator->texels ? needed : 0;
        if (!evaluator->texels)
            return false;
    }
    evaluation job = {evaluator,
                      width,
                      height,
                      scntex_divide_up(width, BLOCK_SIDE),
                      .outputs = evaluator->texels + SCNTEX_SAMPLE_INPUTS * layer_size,
                      .observer = observer,
                      .progress = progress};
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++) {
        if (!view->inputs[input])
            continue;
        float *copy = evaluator->texels + input * layer_size;
        scntex_gl_image_read(&(scntex_gl_image){view->inputs[input], view->width, view->height, GL_RGBA32F},
                             GL_RGBA, GL_FLOAT, copy);
        job.inputs[input] = copy;
    }

    const size_t blocks = job.blocks_across * scntex_divide_up(height, BLOCK_SIDE);
    if (!scntex_parallel_for(evaluator->threads, blocks, evaluate_block, &job, error))
        return false;
    for (size_t layer = 0; layer < evaluator->layer_count; layer++) {
        if (!scntex_gl_image_resize(gl, &outputs[layer], view->width, view->height, GL_RGBA32F, error))
            return false;
        scntex_gl_image_write(&outputs[layer], GL_RGBA, GL_FLOAT, job.outputs + layer * layer_size);
    }
    return true;
}
