// What such a pass gives depends on how much it sees, so that must depend as little as it can on how it is
// read: a slope, a blur and a colour of one eroded height all have to show the same valleys. So its picture
// is the bake's frame, in the field's own plane, and grows only where a move reads beyond that. It is cached
// by that picture, and so is made once for all who read it.
#include "pass/picture.h"

#include "base/memory.h"
#include "pass/area.h"
#include "pass/schedule.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SLACK 0x1p-9     // units, or the apron if that is more, that may be read past a picture's edge
#define MOST_FRAMES 17.0 // the frame is left out of a picture that it would make this many times as costly
#define FAR_AWAY 64.0    // units; further off, positions are measured from the picture's corner
#define ROUNDING 1e-6    // of a texel

// Places are in the field's own plane, offsets included.
typedef struct picture {
    const scntex_pass_request *request;
    const scntex_flat_pass *pass;
    scntex_span spans[2];
    double z;

    scntex_evaluator *fields; // as last baked
    double origin[2];
    scntex_pass_result *result;
} picture;

static scntex_grid grid_of(const picture *self, const scntex_span spans[2]) {
    return (scntex_grid){.origin = {spans[0].start - self->origin[0], spans[1].start - self->origin[1]},
                         .step = {spans[0].step, spans[1].step},
                         .width = spans[0].count,
                         .height = spans[1].count,
                         .v_scale = self->request->job->options.flat->v_scale};
}

static bool probe(const scntex_planes *planes, const scntex_span spans[2], float *const *fields,
                  scntex_error *error) {
    const picture *self = planes->source;
    scntex_grid grid = grid_of(self, spans);
    return scntex_evaluator_fill(self->fields, &grid, fields, (size_t)grid.width,
                                 &self->request->job->options, error);
}

static bool bake(const scntex_planes *planes, const scntex_span spans[2], float *const *fields,
                 scntex_error *error) {
    picture *self = planes->source;
    scntex_compile_job job = {.options = self->request->job->options, .passes = self->request->job->passes};
    for (int k = 0; k < 2; k++) {
        job.options.origin[k] = self->origin[k] = fabs(spans[k].start) > FAR_AWAY ? spans[k].start : 0;
        job.options.period[k] = spans[k].wraps ? spans[k].step * spans[k].count : 0;
        job.options.footprint[k] = spans[k].step;
    }
    job.options.origin[2] = self->z;
    job.options.period[2] = job.options.footprint[2] = 0;
    if (self->fields)
        job.options.observer.warn = NULL;
    scntex_grid grid = grid_of(self, spans);
    job.options.flat = &grid;

    scntex_repeat repeats[3] = {0};
    scntex_evaluator_destroy(self->fields);
    self->fields = scntex_evaluator_of_body(self->request, &job, repeats, &self->result->reads_z, error);
    for (int k = 0; k < 3; k++)
        self->result->repeats[k] = !repeats[k].broken;
    return self->fields && probe(planes, spans, fields, error);
}

// Slopes at the picture's edge need values just beyond it, so those go on in a straight line.
static void extend(float *first, ptrdiff_t stride, int count, int apron) {
    float *last = first + (count - 1) * stride;
    ptrdiff_t inwards = count > 1 ? stride : 0;
    for (int i = 1; i <= apron; i++) {
        first[-i * stride] = *first + (float)i * (*first - first[inwards]);
        last[i * stride] = *last + (float)i * (*last - last[-inwards]);
    }
}

static int apron_of(const scntex_span *span) {
    return span->wraps ? 0
                       : (int)fmin(fmax(ceil(SLACK / span->step), SCNTEX_APRON), span->count + SCNTEX_APRON);
}

static bool keep_planes(const picture *self, const scntex_planes *planes, scntex_error *error) {
    scntex_pass_result *result = self->result;
    int count = scntex_pass_output_count(self->request), aprons[2];
    for (int k = 0; k < 2; k++) {
        aprons[k] = result->is_nearest ? 0 : apron_of(&self->spans[k]);
        result->anchor[k] = self->spans[k].start;
        result->spans[k] = self->spans[k];
        result->spans[k].start -= aprons[k] * self->spans[k].step;
        result->spans[k].count += 2 * aprons[k];
    }
    ptrdiff_t width = self->spans[0].count, stride = result->spans[0].count;
    result->texture = scntex_texture_create((int)stride, result->spans[1].count, 1, count, error);
    for (int c = 0; result->texture && c < count; c++) {
        float *first = scntex_texture_plane(result->texture, c) + aprons[1] * stride + aprons[0];
        for (ptrdiff_t y = 0; y < self->spans[1].count; y++) {
            memcpy(first + y * stride, planes->values[planes->count - count + c] + y * width,
                   (size_t)width * sizeof *first);
            extend(first + y * stride, 1, (int)width, aprons[0]);
        }
        for (ptrdiff_t x = 0; x < stride; x++)
            extend(first - aprons[0] + x, stride, self->spans[1].count, aprons[1]);
    }
    return result->texture != NULL;
}

static bool make(picture *self, scntex_error *error) {
    scntex_pass_result *result = self->result;
    size_t size = scntex_texel_count(self->spans);
    scntex_planes planes = scntex_planes_of(self->request, self->spans);
    planes.bake = bake;
    planes.probe = probe;
    planes.source = self;
    float *memory = scntex_alloc_aligned(size, (size_t)planes.count * sizeof *memory, error);
    for (size_t k = 0; memory && k < (size_t)planes.count; k++)
        planes.values[k] = memory + k * size;
    bool ok = memory && (self->pass->bakes_itself || bake(&planes, self->spans, planes.values, error)) &&
              self->pass->run(&planes, error);
    result->is_nearest = planes.table != NULL;
    *(self->pass->scope == SCNTEX_SEES_FRAME ? &result->texture : &result->regions) = planes.table;
    ok = ok && (result->texture || keep_planes(self, &planes, error));
    free(memory);
    scntex_evaluator_destroy(self->fields);
    self->fields = NULL;
    return ok;
}

static bool find_or_make(picture *self, scntex_error *error) {
    scntex_fingerprint key;
    if (!scntex_fingerprint_work(self->request, &key, error))
        return false;
    for (const scntex_span *span = self->spans; span < self->spans + 2; span++)
        scntex_fingerprint_add(&key, (double[]){span->start, span->step, span->count, span->wraps, self->z},
                               5 * sizeof(double));
    scntex_pass_result_release(self->result);
    scntex_pass_cache *cache = scntex_cache_of(self->request);
    return scntex_pass_cache_find(cache, key, self->result) ||
           (make(self, error) && scntex_pass_cache_keep(cache, key, self->result, error));
}

// One axis of the pixels of the bake. A bake of one pixel is a sample, which stands in a unit square of them.
static scntex_span frame_along(const scntex_compile_options *bake, int k) {
    const scntex_grid *grid = bake->flat;
    double step = grid->step[k] != 0 ? fabs(grid->step[k]) : 1;
    int count = k == 0 ? grid->width : grid->height;
    if (grid->width == 1 && grid->height == 1)
        return (scntex_span){step / 2, step, (int)fmin(fmax(round(1 / step), 1), SCNTEX_LONGEST_SIDE), false};
    double start = bake->origin[k] + grid->origin[k] + fmin(grid->step[k] * (count - 1), 0);
    return (scntex_span){start, step, count, bake->period[k] > 0};
}

// Between two edges.
static scntex_span span_over(double low, double high, double step, bool wraps) {
    double count = fmin(fmax(round((high - low) / step), 1), SCNTEX_LONGEST_SIDE);
    return (scntex_span){low + (high - low) / count / 2, (high - low) / count, (int)count, wraps};
}

// One axis of a picture that is being planned.
typedef struct axis {
    scntex_range frame, reach; // the frame's outer edges, and the places that are read
    double step, period;
} axis;

static axis measure_axis(const picture *self, const scntex_survey *survey, const scntex_span *frame, int k) {
    const scntex_pass_request *request = self->request;
    double low = frame->start - frame->step / 2;
    axis along = {.frame = scntex_range_between(low, low + frame->step * frame->count),
                  .reach = scntex_range_scaled(survey->reach[k], 1, request->inputs[k].offset),
                  .period = request->inputs[k].period};
    if (!scntex_range_is_bounded(along.reach))
        along.reach = along.frame;
    // Texels are those of the frame's samples, halved or doubled, so that most readers agree on them.
    const scntex_compile_options *options = &request->job->options;
    double usual = frame->step / scntex_samples_across(scntex_bake_of(request));
    double wanted = scntex_step_for(options->flat, &request->inputs[k].motion, survey->spacing[k]) /
                    scntex_samples_across(options);
    along.step = ldexp(usual, (int)floor(log2(wanted / usual) + 0.25));
    return along;
}

// Edges move by whole texels, or by whole margins, so that a picture that has grown keeps its lattice.
static scntex_span cover(const axis *along, double margin, bool holds_frame) {
    if (along->period > 0)
        return span_over(0, along->period, along->step, true);
    double grain = margin > 0 ? margin : along->step, start = along->frame.low;
    double slack = margin > 0 ? 0 : fmax(SLACK, SCNTEX_APRON * along->step);
    double low = start + grain * floor((along->reach.low - start) / grain + ROUNDING);
    double high = start + grain * ceil((along->reach.high - start) / grain + ROUNDING);
    if (holds_frame) {
        low = along->reach.low >= start - margin - slack ? start - margin : low - margin;
        high = along->reach.high <= along->frame.high + margin + slack ? along->frame.high + margin
                                                                       : high + margin;
    } else {
        double spare = fmax(margin, grain * floor((along->step / SLACK - (high - low)) / grain / 2));
        low -= spare;
        high += spare;
    }
    return span_over(low, high, along->step, false);
}

static void plan(picture *self, axis axes[2], const scntex_span frame[2], bool *is_coarse) {
    double across = scntex_samples_across(scntex_bake_of(self->request));
    double pixels = (double)scntex_texel_count(frame), frames = 1 / (pixels * across * across);
    for (int k = 0; k < 2; k++) {
        scntex_span span = cover(&axes[k], self->pass->margin, true);
        frames *= span.step * span.count / axes[k].step;
    }
    for (int halvings = 0;; halvings++) {
        for (int k = 0; k < 2; k++) {
            axis coarser = axes[k];
            coarser.step = ldexp(coarser.step, halvings);
            self->spans[k] = cover(&coarser, self->pass->margin, frames <= MOST_FRAMES);
            *is_coarse |= self->spans[k].step > 2 * across * axes[k].step;
        }
        if ((double)scntex_texel_count(self->spans) <= fmax(SCNTEX_PASS_TEXELS, 2 * pixels))
            break;
    }
}

// A field that does not repeat is made to, from the tile that is being looked at. Returns whether that moved.
static bool move_to_reach(picture *self, const axis axes[2]) {
    bool has_moved = false;
    for (int k = 0; k < 2; k++) {
        double shift = (axes[k].reach.low + axes[k].reach.high - axes[k].period) / 2;
        double allowed =
            self->request->inputs[k].motion.linear ? fmax(SLACK, axes[k].step) : axes[k].period / 4;
        if (!self->spans[k].wraps || self->result->repeats[k] || fabs(shift) <= allowed)
            continue;
        self->spans[k].start += round(shift / self->spans[k].step) * self->spans[k].step;
        has_moved = true;
    }
    return has_moved;
}

static bool run_on_frame(picture *self, const scntex_span frame[2], scntex_error *error) {
    const scntex_compile_options *whole = scntex_bake_of(self->request);
    memcpy(self->spans, frame, sizeof self->spans);
    self->z = whole->origin[2] + whole->flat->origin[2];
    if (!find_or_make(self, error))
        return false;
    scntex_read_as_table(self->request, self->result);
    return true;
}

bool scntex_run_picture(const scntex_pass_request *request, scntex_pass_result *result, scntex_error *error) {
    const scntex_compile_options *whole = scntex_bake_of(request);
    const scntex_span frame[2] = {frame_along(whole, 0), frame_along(whole, 1)};
    picture self = {.request = request, .pass = scntex_flat_pass_of(request), .result = result};
    if (self.pass->scope == SCNTEX_SEES_FRAME)
        return run_on_frame(&self, frame, error);

    scntex_survey survey;
    if (!scntex_survey_extent(request, &survey, error))
        return false;
    const scntex_pass_input *z = &request->inputs[2];
    double height = z->motion.linear ? z->motion.slope[2] * whole->flat->origin[2] : 0;
    self.z = fabs(z->offset + height) <= self.pass->margin ? 0 : z->offset + height; // a step for a slope
    axis axes[2] = {measure_axis(&self, &survey, &frame[0], 0), measure_axis(&self, &survey, &frame[1], 1)};
    bool is_coarse = false;
    plan(&self, axes, frame, &is_coarse);
    if (!find_or_make(&self, error) || (move_to_reach(&self, axes) && !find_or_make(&self, error)))
        return false;

    for (int k = 0; k < 2; k++) {
        double offset = request->inputs[k].offset - self.spans[k].start;
        offset = self.spans[k].start + (self.spans[k].wraps ? fmod(offset, axes[k].period) : offset);
        result->spans[k].start -= offset;
        result->anchor[k] -= offset;
    }
    result->is_coarse = is_coarse;
    result->ignores_z = result->reads_z && !request->job->in_body &&
                        (survey.reach[2].low != height || survey.reach[2].high != height);
    return true;
}
