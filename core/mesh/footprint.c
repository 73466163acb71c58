// Each row records where its cover changes, so that a running sum is above zero on the cells that are
// covered.
#include "mesh/footprint.h"

#include "base/integers.h"
#include "base/memory.h"
#include "mesh/outline.h"

#include <stdlib.h>

#define GOLDEN_SHARE 0.382

typedef struct interval {
    double low, high;
} interval;

static void widen(interval *span, double middle, double reach) {
    span->low = lesser(span->low, middle - reach);
    span->high = greater(span->high, middle + reach);
}

static vec3 end_of(const scntex_footprint_source *source, size_t segment, int end) {
    const float *point = source->segments[segment].ends[end];
    return vec3_scale(scntex_along_axis((vec3){point[0], point[1], 0}, source->axis), source->scale);
}

static int32_t *change_at(const scntex_footprint *footprint, int row, double x) {
    return &footprint->changes[(size_t)row * (size_t)(footprint->width + 1) +
                               (size_t)lesser(greater(x, 0), footprint->width)];
}

// The shape within `margin` of a segment is widest in a row on one of its round ends, or where one of its
// straight sides leaves the row. `aside` leads from the segment to one of those.
static interval reach_in_row(const vec3 ends[2], vec3 aside, double margin, int row) {
    interval span = {INFINITY, -INFINITY};
    vec3 along = vec3_sub(ends[1], ends[0]);
    for (int k = 0; k < 2; k++) {
        double apart = greater(0, fabs(ends[k].y - (row + 0.5)) - 0.5);
        if (apart < margin)
            widen(&span, ends[k].x, sqrt(margin * margin - apart * apart));
        vec3 start = vec3_add_scaled(ends[0], aside, k ? 1 : -1);
        for (int y = row; along.y != 0 && y <= row + 1; y++) {
            double share = (y - start.y) / along.y;
            if (share >= 0 && share <= 1)
                widen(&span, start.x + share * along.x, 0);
        }
    }
    return span;
}

static void draw_segment(scntex_footprint *footprint, const vec3 ends[2], double margin) {
    vec3 along = vec3_sub(ends[1], ends[0]);
    vec3 aside = vec3_scale(vec3_unit((vec3){-along.y, along.x, 0}), margin);
    int last = scntex_min((int)(greater(ends[0].y, ends[1].y) + margin), footprint->height - 1);
    for (int row = (int)greater(lesser(ends[0].y, ends[1].y) - margin, 0); row <= last; row++) {
        interval span = reach_in_row(ends, aside, margin, row);
        if (span.low < span.high) {
            ++*change_at(footprint, row, span.low);
            --*change_at(footprint, row, ceil(span.high));
        }
        // The inside starts where the outline runs downwards, and ends where it runs upwards.
        double middle = row + 0.5;
        if ((ends[0].y > middle) != (ends[1].y > middle))
            *change_at(footprint, row, ends[0].x + (middle - ends[0].y) / along.y * along.x) +=
                along.y < 0 ? 1 : -1;
    }
}

static size_t common_divisor(size_t a, size_t b) {
    while (b != 0) {
        size_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static size_t scattering_stride(size_t count) {
    size_t stride = (size_t)((double)count * GOLDEN_SHARE) + 1;
    while (count > 0 && common_divisor(count, stride) != 1)
        stride++;
    return stride;
}

static bool gather_runs(scntex_footprint *footprint, scntex_error *error) {
    double cells = 0, moment = 0;
    for (int row = 0; row < footprint->height; row++) {
        int32_t *changes = change_at(footprint, row, 0), cover = 0;
        for (int x = 0, start = 0; x <= footprint->width; x++) {
            if (changes[x] == 0)
                continue;
            start = cover == 0 ? x : start;
            cover += changes[x];
            changes[x] = 0;
            if (cover != 0)
                continue;
            if (!scntex_reserve(&footprint->runs, &footprint->run_capacity, footprint->run_count + 1,
                                sizeof *footprint->runs, error))
                return false;
            footprint->runs[footprint->run_count++] = (scntex_cell_run){row, start, x - start};
            cells += x - start;
            moment += (double)(x - start) * row;
        }
    }
    footprint->stride = scattering_stride(footprint->run_count);
    footprint->mean_row = moment / greater(cells, 1);
    return true;
}

static bool make_room(scntex_footprint *footprint, scntex_error *error) {
    size_t needed = (size_t)(footprint->width + 1) * (size_t)footprint->height;
    if (needed <= footprint->change_capacity)
        return true;
    free(footprint->changes);
    footprint->changes = scntex_alloc(needed, sizeof *footprint->changes, error);
    footprint->change_capacity = footprint->changes ? needed : 0;
    return footprint->changes != NULL;
}

bool scntex_footprint_draw(scntex_footprint *footprint, const scntex_footprint_source *source, int side,
                           scntex_error *error) {
    box3 bounds = box3_empty();
    for (size_t i = 0; i < source->count; i++)
        bounds = box3_include(bounds, end_of(source, i, 0));
    footprint->origin = vec3_sub((vec3){source->margin, source->margin, 0}, bounds.low);
    footprint->width = (int)lesser(ceil(box3_size(bounds).x + 2 * source->margin), side + 1);
    footprint->height = (int)lesser(ceil(box3_size(bounds).y + 2 * source->margin), side + 1);
    footprint->run_count = 0;
    if (footprint->width > side || footprint->height > side)
        return true;
    if (!make_room(footprint, error))
        return false;
    for (size_t i = 0; i < source->count; i++) {
        vec3 ends[2] = {vec3_add(end_of(source, i, 0), footprint->origin),
                        vec3_add(end_of(source, i, 1), footprint->origin)};
        draw_segment(footprint, ends, source->margin);
    }
    return gather_runs(footprint, error);
}

void scntex_footprint_release(scntex_footprint *footprint) {
    free(footprint->runs);
    free(footprint->changes);
    *footprint = (scntex_footprint){0};
}
