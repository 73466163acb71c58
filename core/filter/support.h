// What the plane filters share.
#ifndef SCNTEX_FILTER_SUPPORT_H
#define SCNTEX_FILTER_SUPPORT_H

#include "filter/plane.h"

#include <math.h>
#include <string.h>

// So that a pixel at exactly the radius counts, though the radius came from rounded arithmetic.
#define SCNTEX_RIM_TOLERANCE 1e-9

typedef struct scntex_filter_task {
    float *plane;
    int size[2];
    const scntex_plane_filter *filter;
    int reach[2]; // the radius in whole pixels
} scntex_filter_task;

typedef bool scntex_filter_function(const scntex_filter_task *task, scntex_error *error);

scntex_filter_function scntex_filter_blur, scntex_filter_extreme, scntex_filter_median,
    scntex_filter_occlusion;

typedef struct scntex_filter_worker {
    void *scratch;
    struct scntex_filter_run *run;
} scntex_filter_worker;

// For a long part to ask now and then. Once it is false, the part should return.
bool scntex_filter_may_go_on(const scntex_filter_worker *worker);

// Work in parts that do not depend on each other.
typedef struct scntex_filter_pass {
    void (*run)(const void *context, int part, const scntex_filter_worker *worker);
    const void *context;
    int parts;
    size_t scratch_size; // bytes that each worker needs
    int index, count;    // of this pass among the filter's, for progress
} scntex_filter_pass;

bool scntex_run_filter_pass(const scntex_filter_task *task, const scntex_filter_pass *pass,
                            scntex_error *error);

// A copy of the plane, to be freed, with each row extended by `margin` pixels at both ends.
float *scntex_copy_with_margin(const scntex_filter_task *task, int margin, scntex_error *error);

// The pixel that stands at a place along an axis, which may be outside the plane.
static inline ptrdiff_t scntex_pixel_at(const scntex_filter_task *task, int axis, int place) {
    int size = task->size[axis];
    if (place >= 0 && place < size)
        return place;
    if (task->filter->wrap[axis])
        return (place % size + size) % size;
    return place < 0 ? 0 : size - 1;
}

// An integer that sorts as the float does, with NaN last.
static inline int32_t scntex_sort_key(float value) {
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return isnan(value) ? INT32_MAX : bits < 0 ? bits ^ INT32_MAX : bits;
}

static inline float scntex_value_of_key(int32_t key) {
    int32_t bits = key < 0 ? key ^ INT32_MAX : key;
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
