#include "filter/support.h"

#include "base/error.h"
#include "base/memory.h"
#include "platform/parallel.h"

#include <stdatomic.h>
#include <stdlib.h>

typedef struct scntex_filter_run {
    const scntex_filter_pass *pass;
    const scntex_observer *observer;
    void *scratch[SCNTEX_MAX_THREADS];
    atomic_int parts_done;
    atomic_bool reporting, cancelled;
} scntex_filter_run;

// The observer hears one call at a time; a worker that finds it busy does not wait.
bool scntex_filter_may_go_on(const scntex_filter_worker *worker) {
    scntex_filter_run *run = worker->run;
    if (!atomic_exchange(&run->reporting, true)) {
        double fraction = (run->pass->index + (double)run->parts_done / run->pass->parts) / run->pass->count;
        if (!run->cancelled && !scntex_proceed(run->observer, fraction, NULL))
            run->cancelled = true;
        run->reporting = false;
    }
    return !run->cancelled;
}

static bool run_part(void *context, size_t part, int index, scntex_error *error) {
    scntex_filter_run *run = context;
    if (!run->scratch[index])
        run->scratch[index] = scntex_alloc_aligned(run->pass->scratch_size, 1, error);
    scntex_filter_worker worker = {run->scratch[index], run};
    if (!worker.scratch)
        return false;
    run->pass->run(run->pass->context, (int)part, &worker);
    run->parts_done++;
    return scntex_filter_may_go_on(&worker) || scntex_fail(error, SCNTEX_ERROR_CANCELLED, "cancelled");
}

bool scntex_run_filter_pass(const scntex_filter_task *task, const scntex_filter_pass *pass,
                            scntex_error *error) {
    scntex_filter_run run = {.pass = pass, .observer = task->filter->observer};
    bool done = scntex_parallel_for(task->filter->threads, (size_t)pass->parts, run_part, &run, error);
    for (int i = 0; i < SCNTEX_MAX_THREADS; i++)
        free(run.scratch[i]);
    return done;
}

float *scntex_copy_with_margin(const scntex_filter_task *task, int margin, scntex_error *error) {
    int width = task->size[0], height = task->size[1];
    float *copy = scntex_alloc_aligned((size_t)(width + 2 * margin) * (size_t)height, sizeof *copy, error);
    float *next = copy;
    for (ptrdiff_t y = 0; copy && y < height; y++)
        for (int x = -margin; x < width + margin; x++)
            *next++ = task->plane[y * width + scntex_pixel_at(task, 0, x)];
    return copy;
}

static bool subtract_blur(const scntex_filter_task *task, scntex_error *error) {
    float *sharp = scntex_copy_with_margin(task, 0, error);
    bool done = sharp && scntex_filter_blur(task, error);
    for (size_t i = 0; done && i < (size_t)task->size[0] * (size_t)task->size[1]; i++)
        task->plane[i] = sharp[i] - task->plane[i];
    free(sharp);
    return done;
}

bool scntex_filter_plane(float *plane, int width, int height, const scntex_plane_filter *filter,
                         scntex_error *error) {
    static const struct {
        const char *name;
        scntex_filter_function *apply;
        int max_radius;
    } kinds[] = {
        [SCNTEX_FILTER_BLUR] = {"blur", scntex_filter_blur, SCNTEX_MAX_FILTER_RADIUS},
        [SCNTEX_FILTER_DILATE] = {"dilate", scntex_filter_extreme, SCNTEX_MAX_FILTER_RADIUS},
        [SCNTEX_FILTER_ERODE] = {"erode", scntex_filter_extreme, SCNTEX_MAX_FILTER_RADIUS},
        [SCNTEX_FILTER_MEDIAN] = {"median", scntex_filter_median, SCNTEX_MAX_MEDIAN_RADIUS},
        [SCNTEX_FILTER_OCCLUSION] = {"occlusion", scntex_filter_occlusion, SCNTEX_MAX_FILTER_RADIUS},
        [SCNTEX_FILTER_CURVATURE] = {"curvature", subtract_blur, SCNTEX_MAX_FILTER_RADIUS},
    };
    if ((size_t)filter->kind >= SCNTEX_COUNT_OF(kinds) || width < 1 || height < 1)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "a filter needs a known kind and at least one pixel");
    const char *name = kinds[filter->kind].name;
    scntex_filter_task task = {.size = {width, height}, .filter = filter};
    task.plane = plane;
    for (int axis = 0; axis < 2; axis++) {
        if (!(filter->radius[axis] >= 0))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "the radius of %s must be 0 or more", name);
        if (filter->radius[axis] > kinds[filter->kind].max_radius)
            return scntex_fail(error, SCNTEX_ERROR_LIMIT,
                               "a radius of %.0f pixels is past the limit of %d for %s",
                               ceil(filter->radius[axis]), kinds[filter->kind].max_radius, name);
        task.reach[axis] = (int)(filter->radius[axis] + SCNTEX_RIM_TOLERANCE);
    }
    return kinds[filter->kind].apply(&task, error) && scntex_proceed(filter->observer, 1, error);
}
