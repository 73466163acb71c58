// Each sample lies between two filtered slices of the field, and takes a blend of them.
//
// Slices are found by halving. Between two, a third is baked, over only the part of the plane that the
// samples there need. If it is nearly their mean, that is fine enough; if not, each half is halved again. So
// a smooth field takes a few slices, a sharp one as many as it needs, and only one is in memory at a time.
#include "pass/slices.h"

#include "base/integers.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

#define WIDEST_GAP 16.0 // texels between slices, whatever they show, lest a thin layer fall between them
#define WIDEST_GAP_SHARE (1.0 / 32) // of the width of a small bake
#define BLOCK_RADII 8.0             // the least side of a block, so that most of its area is not margin

enum { DEEPEST = 12 }; // halvings, and so levels of recursion

typedef struct sample {
    float at[3];
    float below, above, latest; // the filter in the slices on either side, and in the last one baked
    uint32_t index;             // in the result
} sample;

typedef struct slicer {
    scntex_area *area;
    int output; // the one being sliced
    float *results;
    float *texels; // of the last slice
    size_t texel_capacity;
    float low, high; // of all values so far
    bool is_coarse;
    scntex_error *error;
} slicer;

static scntex_range reach_of(const sample *samples, size_t count, int axis) {
    float low = samples->at[axis], high = low;
    for (size_t i = 0; i < count; i++) {
        low = samples[i].at[axis] < low ? samples[i].at[axis] : low;
        high = samples[i].at[axis] > high ? samples[i].at[axis] : high;
    }
    return scntex_range_between(low, high);
}

// The texels on either side of a coordinate, and the share of the second.
static float locate(const scntex_span *span, int first, int count, float coordinate, ptrdiff_t texels[2]) {
    double at = (coordinate - span->start) / span->step - first;
    bool wraps = span->wraps && count == span->count;
    at = wraps ? at - count * floor(at / count) : at;
    at = at < 0 ? 0 : at;
    texels[0] = at < count - 1 ? (ptrdiff_t)at : count - 1;
    texels[1] = texels[0] + 1 < count ? texels[0] + 1 : wraps ? 0 : texels[0];
    return (float)(at - (double)texels[0]);
}

static float blend(float a, float b, float share) {
    return a + (b - a) * share;
}

// Sets each sample's `latest`.
static bool read_slice(slicer *self, sample *samples, size_t count, double z) {
    scntex_range reach[2] = {reach_of(samples, count, 0), reach_of(samples, count, 1)};
    const scntex_window window = scntex_window_around(self->area, reach);
    size_t size = (size_t)window.count[0] * (size_t)window.count[1];
    if (!scntex_reserve(&self->texels, &self->texel_capacity,
                        size * (size_t)scntex_pass_output_count(self->area->request), sizeof(float),
                        self->error) ||
        !scntex_bake_window(self->area, &window, z, self->texels, size, self->error))
        return false;
    const float *texels = self->texels + (size_t)self->output * size;
    for (sample *each = samples; each < samples + count; each++) {
        ptrdiff_t x[2], y[2];
        float across = locate(&self->area->spans[0], window.first[0], window.count[0], each->at[0], x);
        float up = locate(&self->area->spans[1], window.first[1], window.count[1], each->at[1], y);
        const float *lower = texels + y[0] * window.count[0], *upper = texels + y[1] * window.count[0];
        each->latest =
            blend(blend(lower[x[0]], lower[x[1]], across), blend(upper[x[0]], upper[x[1]], across), up);
        self->low = each->latest < self->low ? each->latest : self->low;
        self->high = each->latest > self->high ? each->latest : self->high;
    }
    return true;
}

static bool read_ends(slicer *self, sample *samples, size_t count, scntex_range heights) {
    if (!read_slice(self, samples, count, heights.low))
        return false;
    for (size_t i = 0; i < count; i++)
        samples[i].below = samples[i].latest;
    if (heights.low < heights.high && !read_slice(self, samples, count, heights.high))
        return false;
    for (size_t i = 0; i < count; i++)
        samples[i].above = samples[i].latest;
    return true;
}

static void settle(const slicer *self, const sample *samples, size_t count, scntex_range heights) {
    double gap = heights.high - heights.low;
    for (const sample *each = samples; each < samples + count; each++)
        self->results[each->index] =
            blend(each->below, each->above, gap > 0 ? (float)((each->at[2] - heights.low) / gap) : 0);
}

// Halving the gap again would leave a quarter of what the slice in the middle has just shown to be wrong.
static bool is_fine_enough(const slicer *self, const sample *samples, size_t count) {
    float allowed = 2 * SCNTEX_PASS_TOLERANCE * (self->high - self->low);
    for (const sample *each = samples; each < samples + count; each++)
        if (fabsf(each->latest - (each->below + each->above) / 2) > allowed)
            return false;
    return true;
}

// Moves those below the last slice to the front, makes it a bound of each, and returns how many they are.
static size_t divide(sample *samples, size_t count, double z) {
    size_t lower = 0;
    for (size_t i = 0; i < count; i++) {
        sample each = samples[i];
        if (each.at[2] >= z) {
            samples[i].below = each.latest;
            continue;
        }
        each.above = each.latest;
        samples[i] = samples[lower];
        samples[lower++] = each;
    }
    return lower;
}

// The samples lie within `heights`, and have the filter's values at both its ends.
static bool slice_between(slicer *self, sample *samples, size_t count, scntex_range heights, int depth,
                          bool is_done) {
    if (count == 0)
        return true;
    double texel = fmin(self->area->spans[0].step, self->area->spans[1].step);
    scntex_range own = reach_of(samples, count, 2);
    if (!is_done && own.high - own.low < (heights.high - heights.low) / 4) {
        heights = own;
        if (!read_ends(self, samples, count, heights))
            return false;
    }
    double gap = heights.high - heights.low, middle = heights.low + gap / 2;
    is_done |= gap <= texel;
    if (is_done || depth == DEEPEST) {
        self->is_coarse |= !is_done;
        settle(self, samples, count, heights);
        return true;
    }
    double widest = fmin(WIDEST_GAP, WIDEST_GAP_SHARE * self->area->request->job->options.flat->width);
    if (!read_slice(self, samples, count, middle))
        return false;
    is_done = (gap / 2 <= widest * texel || depth + 1 == DEEPEST) && is_fine_enough(self, samples, count);
    size_t lower = divide(samples, count, middle);
    return slice_between(self, samples, lower, scntex_range_between(heights.low, middle), depth + 1,
                         is_done) &&
           slice_between(self, samples + lower, count - lower, scntex_range_between(middle, heights.high),
                         depth + 1, is_done);
}

// `first` is the index of the block's corner in the result, whose rows are `stride` long.
static bool slice_block(slicer *self, scntex_evaluator *inputs, const scntex_grid *block, size_t first,
                        size_t stride) {
    size_t width = (size_t)block->width, size = width * (size_t)block->height, count = 0;
    float *values = scntex_alloc_aligned(size, 3 * sizeof *values, self->error);
    sample *samples = values ? scntex_alloc_aligned(size, sizeof *samples, self->error) : NULL;
    bool ok =
        samples && scntex_evaluator_fill(inputs, block, (float *[]){values, values + size, values + 2 * size},
                                         width, &self->area->request->job->options, self->error);
    for (size_t i = 0; ok && i < size; i++) {
        sample next = {.at = {values[i], values[size + i], values[2 * size + i]},
                       .index = (uint32_t)(first + i / width * stride + i % width)};
        if (isfinite(next.at[0]) && isfinite(next.at[1]) && isfinite(next.at[2]))
            samples[count++] = next;
        else
            self->results[next.index] = NAN;
    }
    free(values);
    if (ok && count > 0) {
        scntex_range heights = reach_of(samples, count, 2);
        ok = read_ends(self, samples, count, heights) &&
             slice_between(self, samples, count, heights, 0, false);
    }
    free(samples);
    return ok;
}

static bool slice_blocks(slicer *self, scntex_evaluator *inputs, const scntex_grid *grid, int side) {
    for (int y = 0; y < grid->height; y += side) {
        for (int x = 0; x < grid->width; x += side) {
            scntex_grid block = scntex_grid_block(grid, x, y, side);
            if (!slice_block(self, inputs, &block, (size_t)y * (size_t)grid->width + (size_t)x,
                             (size_t)grid->width))
                return false;
        }
    }
    return true;
}

// A block meets few slices and needs little of each, unless the warp sends every block all over the area.
static int choose_block_side(const scntex_area *area, const scntex_survey *survey, int across) {
    const scntex_span *spans = area->spans;
    if (survey->block_areas > 4 * spans[0].step * spans[0].count * spans[1].step * spans[1].count)
        return SCNTEX_MAX_TEXTURE_SIDE;
    double side = BLOCK_RADII * across * area->radius / fmin(spans[0].step, spans[1].step);
    return (int)fmin(fmax(side, SCNTEX_SURVEY_BLOCK), SCNTEX_MAX_TEXTURE_SIDE);
}

bool scntex_filter_at_samples(scntex_area *area, const scntex_survey *survey, scntex_pass_result *result,
                              scntex_error *error) {
    const scntex_compile_job *job = area->request->job;
    double pixels = (double)job->options.flat->width * job->options.flat->height;
    int across = (int)fmax(fmin(scntex_samples_across(&job->options), sqrt(SCNTEX_PASS_TEXELS / pixels)), 1);
    const scntex_grid grid = scntex_sample_grid(job, across);
    scntex_texture_release(result->texture);
    result->texture =
        scntex_texture_create(grid.width, grid.height, 1, scntex_pass_output_count(area->request), error);
    result->layout = SCNTEX_LAID_OUT_BY_SAMPLES;
    for (int k = 0; k < 2; k++)
        result->spans[k] = (scntex_span){grid.origin[k], grid.step[k] != 0 ? grid.step[k] : 1,
                                         k == 0 ? grid.width : grid.height, false};
    scntex_evaluator *inputs = result->texture ? scntex_evaluator_of_inputs(area->request, error) : NULL;
    if (!inputs)
        return false;

    slicer self = {.area = area, .error = error};
    int side = choose_block_side(area, survey, across);
    bool ok = true;
    for (; ok && self.output < result->texture->channels; self.output++) {
        self.results = scntex_texture_plane(result->texture, self.output);
        self.low = INFINITY;
        self.high = -INFINITY;
        ok = slice_blocks(&self, inputs, &grid, side);
    }
    result->is_coarse |= self.is_coarse;
    free(self.texels);
    scntex_evaluator_destroy(inputs);
    return ok;
}
