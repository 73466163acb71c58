// Dilation and erosion by a disc, exactly.
//
// The disc is a stack of chords, and widening a row's running maximum by a and then by b widens it by a + b.
// So the rows are merged from the longest chord to the shortest, with the result so far widened between them
// by the difference. Erosion dilates the negated values. NaN counts as greatest, so it spreads in both.
#include "filter/support.h"

#include "base/dispatch.h"
#include "base/integers.h"

#include <stdlib.h>

typedef struct dilation {
    const scntex_filter_task *task;
    const int32_t *keys; // the plane, with margins
    int margin, rows;    // how far the disc reaches before it meets only pixels that it already covers
    float sign;
} dilation;

SCNTEX_INLINE int32_t greatest(int32_t a, int32_t b) {
    return a > b ? a : b;
}

// A row of running maxima, which gets shorter as their windows get wider.
typedef struct maxima {
    int32_t *values, *spare;
    int count;
} maxima;

SCNTEX_INLINE void widen(maxima *row, int by) {
    for (int shift = 1; by > 0; by -= shift, shift *= 2) {
        shift = scntex_min(shift, by);
        int32_t *restrict from = row->values, *restrict to = row->spare;
        int count = row->count - shift;
        for (int x = 0; x < count; x++)
            to[x] = greatest(from[x], from[x + shift]);
        *row = (maxima){to, from, count};
    }
}

SCNTEX_INLINE void merge(int32_t *restrict values, const int32_t *above, const int32_t *below, int count) {
    for (int x = 0; x < count; x++)
        values[x] = greatest(values[x], greatest(above[x], below[x]));
}

// The disc's pixels on the row `dy` from its centre reach this far to either side.
static int half_chord(const double *radius, int dy) {
    double rise = dy / radius[1];
    return (int)(radius[0] * sqrt(fmax(0, 1 + SCNTEX_RIM_TOLERANCE - rise * rise)));
}

SCNTEX_INLINE void dilate_row_inline(const void *context, int y, const scntex_filter_worker *worker) {
    const dilation *job = context;
    const scntex_filter_task *task = job->task;
    int width = task->size[0], stride = width + 2 * job->margin, half = job->margin;
    maxima row = {worker->scratch, (int32_t *)worker->scratch + stride, stride};
    memcpy(row.values, job->keys + (ptrdiff_t)y * stride, (size_t)stride * sizeof *row.values);
    for (int dy = 1; dy <= job->rows; dy++) {
        int chord = half_chord(task->filter->radius, dy), narrower = scntex_min(chord, half);
        widen(&row, 2 * (half - narrower));
        half = narrower;
        const int32_t *centred = job->keys + job->margin - half;
        merge(row.values, centred + scntex_pixel_at(task, 1, y - dy) * stride,
              centred + scntex_pixel_at(task, 1, y + dy) * stride, row.count);
    }
    widen(&row, 2 * half);
    for (int x = 0; x < width; x++)
        task->plane[(ptrdiff_t)y * width + x] = job->sign * scntex_value_of_key(row.values[x]);
}

SCNTEX_DISPATCHED(dilate_row, (const void *context, int y, const scntex_filter_worker *worker),
                  (context, y, worker))

static int useful_reach(const scntex_filter_task *task, int axis) {
    int farthest = task->filter->wrap[axis] ? task->size[axis] / 2 : task->size[axis] - 1;
    return task->reach[axis] < farthest ? task->reach[axis] : farthest;
}

bool scntex_filter_extreme(const scntex_filter_task *task, scntex_error *error) {
    dilation job = {.task = task,
                    .margin = useful_reach(task, 0),
                    .rows = useful_reach(task, 1),
                    .sign = task->filter->kind == SCNTEX_FILTER_ERODE ? -1 : 1};
    void *copy = scntex_copy_with_margin(task, job.margin, error);
    if (!copy)
        return false;
    size_t stride = (size_t)task->size[0] + 2 * (size_t)job.margin;
    for (size_t i = 0; i < stride * (size_t)task->size[1]; i++)
        ((int32_t *)copy)[i] = scntex_sort_key(job.sign * ((const float *)copy)[i]);
    job.keys = copy;
    scntex_filter_pass pass = {dilate_row, &job, task->size[1], 2 * stride * sizeof(int32_t), .count = 1};
    bool done = scntex_run_filter_pass(task, &pass, error);
    free(copy);
    return done;
}
