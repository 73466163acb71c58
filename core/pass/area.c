// Texels are spaced as the samples that read them are, and reach a radius beyond the furthest of those. Along
// an axis that tiles they cover exactly one period instead, and the filter wraps around.
#include "pass/area.h"

#include "base/integers.h"
#include "base/memory.h"
#include "filter/plane.h"

#include <math.h>
#include <stdlib.h>

#define UNBOUNDED_REACH 4.0 // stands in for a reach that nothing is known of
#define SPARE_TEXELS 4.0    // for each sample, as a rotation or a warp needs

double scntex_step_for(const scntex_grid *flat, const scntex_motion *input, double close_spacing) {
    double step = hypot(input->slope[0] * flat->step[0], input->slope[1] * flat->step[1]);
    step = step > 1e-12 && isfinite(step) ? step : fmax(fabs(flat->step[0]), 1e-6);
    return close_spacing > 0 && step > 4 * close_spacing ? close_spacing : step;
}

static scntex_span plan_span(scntex_range reach, double step, double radius, double period) {
    if (period > 0) {
        double count = fmin(fmax(round(period / step), 1), SCNTEX_LONGEST_SIDE);
        return (scntex_span){reach.low, period / count, (int)count, true};
    }
    step = fmax(step, (reach.high - reach.low + 2 * radius) / SCNTEX_LONGEST_SIDE);
    double margin = ceil(radius / step) + SCNTEX_APRON;
    double count =
        fmin(ceil((reach.high - reach.low) / step - 1e-6) + 1 + 2 * margin, SCNTEX_MAX_TEXTURE_SIDE);
    return (scntex_span){reach.low - margin * step, step, (int)count, false};
}

static double texel_count(const scntex_area *area) {
    return (double)area->spans[0].count * area->spans[1].count;
}

scntex_area scntex_plan_area(const scntex_pass_request *request, const scntex_survey *survey) {
    const scntex_grid *flat = request->job->options.flat;
    scntex_area area = {.request = request, .radius = request->graph->nodes[request->node].settings->radius};
    scntex_range reach[2];
    double steps[2];
    for (int k = 0; k < 2; k++) {
        bool is_known = scntex_range_is_bounded(survey->reach[k]);
        reach[k] = is_known ? survey->reach[k] : scntex_range_between(-UNBOUNDED_REACH, UNBOUNDED_REACH);
        steps[k] = scntex_step_for(flat, &request->inputs[k].motion, survey->spacing[k]);
        area.is_coarse |= !is_known && request->inputs[k].period == 0;
    }
    // A linear input needs what it needs. A warp can ask for any amount, so it is held to a budget.
    double budget = request->inputs[0].motion.linear && request->inputs[1].motion.linear
                        ? INFINITY
                        : fmax(SCNTEX_PASS_TEXELS, SPARE_TEXELS * flat->width * flat->height);
    double coarsening = 1;
    do {
        for (int k = 0; k < 2; k++)
            area.spans[k] =
                plan_span(reach[k], steps[k] * coarsening, area.radius, request->inputs[k].period);
        coarsening *= 2;
    } while (texel_count(&area) > budget);
    int across = scntex_samples_across(&request->job->options);
    for (int k = 0; k < 2; k++) {
        area.footprint[k] = area.spans[k].step / across;
        area.is_coarse |= area.spans[k].step > 2 * steps[k];
    }
    return area;
}

void scntex_set_extent(scntex_area *area, const scntex_survey *survey) {
    area->extent = (scntex_grid){.v_scale = area->request->job->options.flat->v_scale};
    for (int k = 0; k < 2; k++) {
        const scntex_span *span = &area->spans[k];
        bool is_known = scntex_range_is_bounded(survey->reach[k]);
        double length =
            is_known ? survey->reach[k].high - survey->reach[k].low : span->step * (span->count - 1);
        int count = (int)fmin(ceil(length / span->step - 1e-6) + 1, span->count);
        area->extent.origin[k] = is_known ? survey->reach[k].low : span->start;
        area->extent.step[k] = count > 1 ? length / (count - 1) : span->step;
        *(k == 0 ? &area->extent.width : &area->extent.height) = count;
    }
}

bool scntex_refine_area(scntex_area *area, int factor) {
    if (texel_count(area) * factor * factor > SCNTEX_PASS_TEXELS)
        return false;
    for (int k = 0; k < 2; k++)
        if (area->spans[k].count * factor > SCNTEX_LONGEST_SIDE ||
            area->radius / area->spans[k].step * factor > SCNTEX_MAX_MEDIAN_RADIUS)
            return false;
    for (scntex_span *span = area->spans; span < area->spans + 2; span++) {
        span->step /= factor;
        span->count = span->wraps ? span->count * factor : (span->count - 1) * factor + 1;
    }
    return true;
}

scntex_window scntex_whole_area(const scntex_area *area) {
    return (scntex_window){.count = {area->spans[0].count, area->spans[1].count}};
}

scntex_window scntex_window_around(const scntex_area *area, const scntex_range reach[2]) {
    scntex_window window = scntex_whole_area(area);
    for (int k = 0; k < 2; k++) {
        const scntex_span *span = &area->spans[k];
        double margin = ceil(area->radius / span->step) + 1;
        double first = floor((reach[k].low - span->start) / span->step) - margin;
        double last = ceil((reach[k].high - span->start) / span->step) + margin;
        if (!span->wraps) {
            first = fmin(fmax(first, 0), span->count - 1);
            last = fmin(fmax(last, first), span->count - 1);
        }
        if (last - first + 1 < span->count && fabs(first) < INT32_MAX / 2) {
            window.first[k] = (int)first;
            window.count[k] = (int)(last - first) + 1;
        }
    }
    return window;
}

static bool bake_piece(scntex_area *area, const scntex_grid *grid, float *const *fields, size_t stride,
                       scntex_error *error) {
    const scntex_pass_request *request = area->request;
    scntex_compile_job job = {.options = request->job->options, .passes = request->job->passes};
    job.options.flat = grid;
    area->extent.origin[2] = grid->origin[2];
    job.extent = area->extent.width > 0 ? &area->extent : NULL;
    for (int k = 0; k < 3; k++) {
        job.options.origin[k] = request->inputs[k].offset;
        job.options.period[k] = request->inputs[k].period;
        job.options.footprint[k] = k < 2 ? fmax(area->footprint[k], area->spans[k].step) : 0;
    }
    if (area->is_baked)
        job.options.observer.warn = NULL;
    area->is_baked = true;

    scntex_evaluator *evaluator =
        scntex_evaluator_of_body(request, &job, area->repeats, &area->reads_z, error);
    bool done = evaluator && scntex_evaluator_fill(evaluator, grid, fields, stride, &job.options, error);
    scntex_evaluator_destroy(evaluator);
    return done;
}

// How many texels of a window, from `done` on, come before the area wraps, and where the first of them lies.
static int next_run(const scntex_span *span, int first, int count, int done, double *start) {
    int index = ((first + done) % span->count + span->count) % span->count;
    *start = span->start + index * span->step;
    return scntex_min(count - done, span->count - index);
}

static bool bake_fields(scntex_area *area, const scntex_window *window, double z, const scntex_planes *planes,
                        scntex_error *error) {
    const scntex_span *spans = area->spans;
    const int *first = window->first, *count = window->count;
    scntex_grid piece = {.origin[2] = z,
                         .step = {spans[0].step, spans[1].step},
                         .v_scale = area->request->job->options.flat->v_scale};
    for (int y = 0; y < count[1]; y += piece.height) {
        piece.height = next_run(&spans[1], first[1], count[1], y, &piece.origin[1]);
        for (int x = 0; x < count[0]; x += piece.width) {
            piece.width = next_run(&spans[0], first[0], count[0], x, &piece.origin[0]);
            float *fields[SCNTEX_MAX_BODY];
            for (int k = 0; k < planes->count; k++)
                fields[k] = planes->values[k] + (ptrdiff_t)y * count[0] + x;
            if (!bake_piece(area, &piece, fields, (size_t)count[0], error))
                return false;
        }
    }
    return true;
}

scntex_planes scntex_planes_of(const scntex_pass_request *request, const scntex_span spans[2]) {
    const scntex_settings *settings = request->graph->nodes[request->node].settings;
    return (scntex_planes){.settings = settings,
                           .spans = {spans[0], spans[1]},
                           .threads = request->job->options.threads,
                           .observer = &request->job->options.observer,
                           .count = scntex_max((int)settings->body_count, scntex_pass_output_count(request))};
}

bool scntex_bake_window(scntex_area *area, const scntex_window *window, double z, float *texels,
                        size_t stride, scntex_error *error) {
    scntex_planes planes = scntex_planes_of(area->request, area->spans);
    for (int k = 0; k < 2; k++) {
        planes.spans[k].start += window->first[k] * planes.spans[k].step;
        planes.spans[k].wraps &= window->count[k] == planes.spans[k].count;
        planes.spans[k].count = window->count[k];
    }
    size_t size = scntex_texel_count(planes.spans);
    size_t guides = (size_t)(planes.count - scntex_pass_output_count(area->request));
    float *memory = scntex_alloc_aligned(guides * size + 1, sizeof *memory, error);
    for (size_t k = 0; memory && k < (size_t)planes.count; k++)
        planes.values[k] = k < guides ? memory + k * size : texels + (k - guides) * stride;
    bool ok = memory && bake_fields(area, window, z, &planes, error) &&
              scntex_flat_pass_of(area->request)->run(&planes, error);
    free(memory);
    return ok;
}
