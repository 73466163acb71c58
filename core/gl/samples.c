// Evaluating samples that come from the CPU, a chunk at a time.
#include "gl/evaluator.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

#define MAX_CHUNK_SIDE 512
#define MIN_CHUNK_SIDE 32
#define CHUNK_MEMORY ((size_t)256 << 20) // for the images of a program with very many values

typedef struct chunk {
    size_t x, y;
    int width, height;
} chunk;

// A grid, or else samples.
typedef struct request {
    scntex_gl_evaluator *evaluator;
    const scntex_grid *grid;
    const scntex_samples *samples;
    size_t first; // added to the index of every sample and output
    size_t width, height, input_stride;
    float *const *outputs;
    size_t output_stride;
} request;

static size_t chunk_side(const scntex_gl_evaluator *evaluator) {
    size_t images = evaluator->plan.image_count + scntex_gl_output_image_count(evaluator->program);
    size_t side = MAX_CHUNK_SIDE;
    while (side > MIN_CHUNK_SIDE && images * side * side * 4 * sizeof(float) > CHUNK_MEMORY)
        side /= 2;
    return side;
}

static bool upload(const request *job, const chunk *part, int input, scntex_gl_view *view,
                   scntex_error *error) {
    scntex_gl_image *image = &job->evaluator->transfer.inputs[input];
    if (!scntex_gl_image_resize(job->evaluator->gl, image, part->width, part->height, GL_RGBA32F, error))
        return false;
    scntex_gl_image_write(image, GL_RGBA, GL_FLOAT, job->evaluator->transfer.texels);
    view->inputs[input] = image->texture;
    return true;
}

static void fill_from_grid(const request *job, const chunk *part, double y_scale) {
    const scntex_grid *grid = job->grid;
    float *texel = job->evaluator->transfer.texels;
    for (size_t j = part->y; j < part->y + part->height; j++) {
        for (size_t i = part->x; i < part->x + part->width; i++, texel += 4) {
            texel[0] = (float)(grid->origin[0] + (double)i * grid->step[0]);
            texel[1] = (float)((grid->origin[1] + (double)j * grid->step[1]) * y_scale);
            texel[2] = (float)grid->origin[2];
            texel[3] = 1;
        }
    }
}

// A grid is what an orthographic camera sees of a plane.
static void aim_at_grid(const scntex_grid *grid, const chunk *part, float clip_from_position[16]) {
    double first[] = {(double)part->x, (double)part->y}, count[] = {part->width, part->height};
    for (int axis = 0; axis < 2; axis++) {
        double scale = 2 / (grid->step[axis] * count[axis]);
        double centre = grid->origin[axis] + (first[axis] + (count[axis] - 1) / 2) * grid->step[axis];
        clip_from_position[5 * axis] = (float)scale;
        clip_from_position[12 + axis] = (float)(-centre * scale);
    }
    clip_from_position[10] = clip_from_position[15] = 1;
}

static bool upload_grid(const request *job, const chunk *part, scntex_gl_view *view, scntex_error *error) {
    fill_from_grid(job, part, 1);
    if (!upload(job, part, SCNTEX_INPUT_POSITION, view, error))
        return false;
    if (job->grid->v_scale == 1)
        return true;
    fill_from_grid(job, part, job->grid->v_scale);
    return upload(job, part, SCNTEX_INPUT_UV, view, error);
}

static void fill_from_samples(const request *job, const chunk *part, int input) {
    const float *const *planes = job->samples->planes[input];
    float *texel = job->evaluator->transfer.texels;
    for (size_t j = part->y; j < part->y + part->height; j++) {
        for (size_t i = part->x; i < part->x + part->width; i++, texel += 4) {
            for (int k = 0; k < SCNTEX_INPUT_PARTS; k++)
                texel[k] = planes[k] ? planes[k][job->first + j * job->input_stride + i] : 0;
            texel[3] = isnan(texel[0]) ? 0 : 1;
        }
    }
}

static int compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// The median of some steps between neighbours, which leaves out those across a seam. 0 if none is found.
static double spacing_of_samples(const request *job, const chunk *part) {
    enum { PROBES = 64, SCATTER = 7919 }; // a prime, so that probes fall in no pattern
    const float *const *planes = job->samples->planes[SCNTEX_INPUT_POSITION];
    double steps[PROBES];
    size_t count = 0;
    for (size_t k = 0; k < PROBES && part->width > 1; k++) {
        const size_t at = job->first + (part->y + k * (size_t)part->height / PROBES) * job->input_stride +
                          part->x + k * SCATTER % (size_t)(part->width - 1);
        double step = 0;
        for (int axis = 0; axis < 3; axis++)
            step = hypot(step, planes[axis] ? planes[axis][at + 1] - planes[axis][at] : 0);
        if (isfinite(step))
            steps[count++] = step;
    }
    qsort(steps, count, sizeof *steps, compare_doubles);
    return count > 0 ? steps[count / 2] : 0;
}

static bool upload_samples(const request *job, const chunk *part, scntex_gl_view *view, scntex_error *error) {
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++) {
        if (!job->samples->planes[input][0] || !scntex_gl_binds_input(job->evaluator->program, input))
            continue;
        fill_from_samples(job, part, input);
        if (!upload(job, part, input, view, error))
            return false;
    }
    return true;
}

static void download(const request *job, const chunk *part) {
    const scntex_gl_transfer *transfer = &job->evaluator->transfer;
    for (size_t k = 0; k < job->evaluator->program->output_count; k++) {
        if (k % 4 == 0)
            scntex_gl_image_read(&transfer->outputs[k / 4], GL_RGBA, GL_FLOAT, transfer->texels);
        const float *value = transfer->texels + k % 4;
        for (size_t j = part->y; job->outputs[k] && j < part->y + part->height; j++)
            for (size_t i = part->x; i < part->x + part->width; i++, value += 4)
                job->outputs[k][job->first + j * job->output_stride + i] = *value;
    }
}

static bool eval_chunk(const request *job, const chunk *part, scntex_error *error) {
    scntex_gl_transfer *transfer = &job->evaluator->transfer;
    scntex_gl_view view = {.width = part->width, .height = part->height};
    view.spacing =
        job->grid ? fmax(fabs(job->grid->step[0]), fabs(job->grid->step[1])) : spacing_of_samples(job, part);
    float clip_from_position[16] = {0};
    if (job->grid && job->grid->step[0] != 0 && job->grid->step[1] != 0) {
        aim_at_grid(job->grid, part, clip_from_position);
        view.clip_from_position = clip_from_position;
    }
    if (!scntex_reserve(&transfer->texels, &transfer->capacity, (size_t)part->width * part->height * 4,
                        sizeof(float), error) ||
        !(job->grid ? upload_grid : upload_samples)(job, part, &view, error) ||
        !scntex_gl_eval_view(job->evaluator, &view, transfer->outputs, error))
        return false;
    download(job, part);
    return scntex_gl_check_alive(job->evaluator->gl, error) && scntex_gl_check("reading results back", error);
}

static bool eval_chunks(const request *job, scntex_error *error) {
    size_t side = chunk_side(job->evaluator);
    if (!scntex_gl_enter(job->evaluator->gl, error))
        return false;
    for (size_t y = 0; y < job->height; y += side) {
        for (size_t x = 0; x < job->width; x += side) {
            chunk part = {x, y, (int)(job->width - x < side ? job->width - x : side),
                          (int)(job->height - y < side ? job->height - y : side)};
            if (!eval_chunk(job, &part, error))
                return false;
        }
    }
    return true;
}

bool scntex_gl_eval_grid(scntex_gl_evaluator *evaluator, const scntex_grid *grid, float *const *outputs,
                         size_t stride, scntex_error *error) {
    if (grid->width <= 0 || grid->height <= 0)
        return true;
    request job = {.evaluator = evaluator,
                   .grid = grid,
                   .width = (size_t)grid->width,
                   .height = (size_t)grid->height,
                   .outputs = outputs,
                   .output_stride = stride ? stride : (size_t)grid->width};
    return eval_chunks(&job, error);
}

bool scntex_gl_eval_samples(scntex_gl_evaluator *evaluator, const scntex_samples *samples,
                            float *const *outputs, size_t stride, scntex_error *error) {
    request job = {.evaluator = evaluator,
                   .samples = samples,
                   .width = samples->width,
                   .height = samples->height,
                   .input_stride = samples->stride ? samples->stride : samples->width,
                   .outputs = outputs,
                   .output_stride = stride ? stride : samples->width};
    if (samples->height != 1)
        return eval_chunks(&job, error);

    // GPUs shade squares of pixels, so a list is folded into rows, with a short one last.
    job.width = job.input_stride = job.output_stride = chunk_side(evaluator);
    job.height = samples->width / job.width;
    request rest = job;
    rest.first = job.width * job.height;
    rest.width = samples->width - rest.first;
    rest.height = 1;
    return eval_chunks(&job, error) && eval_chunks(&rest, error);
}

bool scntex_gl_eval_points(scntex_gl_evaluator *evaluator, const scntex_points *points, float *const *outputs,
                           size_t stride, scntex_error *error) {
    scntex_samples samples = scntex_samples_of(points);
    return scntex_gl_eval_samples(evaluator, &samples, outputs, stride, error);
}
