#include "pass/survey.h"

#include "base/integers.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    BLOCK_SIZE = SCNTEX_SURVEY_BLOCK * SCNTEX_SURVEY_BLOCK,
    SPACING_STRIDE = 3,    // spacings are measured at every third sample each way
    FINEST_EXPONENT = -24, // samples closer than this power of two count as being in one place
    EXPONENTS = 64,
    CLOSE_SHARE = 10, // one spacing in this many counts as close
    MOST_ACROSS = 16,
};

typedef struct tally {
    double low[3], high[3];
    size_t spacings[2][EXPONENTS]; // counts, by power of two
} tally;

int scntex_samples_across(const scntex_compile_options *options) {
    double across = options->footprint[0] > 0 ? fabs(options->flat->step[0]) / options->footprint[0] : 1;
    return (int)fmin(fmax(round(across), 1), MOST_ACROSS);
}

scntex_grid scntex_sample_grid(const scntex_compile_job *job, int across) {
    scntex_grid grid = *job->options.flat;
    for (int axis = 0; axis < 2; axis++) {
        grid.origin[axis] -= SCNTEX_APRON * grid.step[axis];
        grid.step[axis] /= across;
    }
    grid.width = (grid.width - 1 + 2 * SCNTEX_APRON) * across + 1;
    grid.height = (grid.height - 1 + 2 * SCNTEX_APRON) * across + 1;
    return grid;
}

scntex_grid scntex_grid_block(const scntex_grid *grid, int x, int y, int side) {
    scntex_grid block = *grid;
    block.origin[0] += x * grid->step[0];
    block.origin[1] += y * grid->step[1];
    block.width = scntex_min(grid->width - x, side);
    block.height = scntex_min(grid->height - y, side);
    return block;
}

scntex_evaluator *scntex_evaluator_of_inputs(const scntex_pass_request *request, scntex_error *error) {
    scntex_compile_job job = *request->job;
    job.drops_offsets = true;
    job.options.observer.warn = NULL; // the program that reads the pass has the same inputs, and has warned
    const scntex_id *inputs = request->graph->nodes[request->node].inputs;
    return scntex_evaluator_create(scntex_compile_roots(request->graph, inputs, 3, &job, NULL, error), NULL,
                                   error);
}

scntex_evaluator *scntex_evaluator_of_body(const scntex_pass_request *request, const scntex_compile_job *job,
                                           scntex_repeat repeats[3], bool *reads_z, scntex_error *error) {
    const scntex_settings *settings = request->graph->nodes[request->node].settings;
    scntex_evaluator *fields = scntex_evaluator_create(
        scntex_compile_roots(request->graph, settings->body, settings->body_count, job, repeats, error), NULL,
        error);
    for (size_t k = 0; fields && k < settings->body_count; k++) {
        // A pass within a field has already taken its z.
        scntex_input_set inputs = request->graph->nodes[settings->body[k]].depends_on;
        inputs = inputs & SCNTEX_ANY_PASS ? inputs : scntex_evaluator_program(fields)->inputs;
        *reads_z |= (inputs & SCNTEX_PART_OF(SCNTEX_INPUT_POSITION, 2)) != 0;
    }
    return fields;
}

// Returns how far the plane's values are spread.
static double tally_reach(tally *sums, int k, const float *plane, size_t count) {
    float low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        low = plane[i] < low && plane[i] > -INFINITY ? plane[i] : low;
        high = plane[i] > high && plane[i] < INFINITY ? plane[i] : high;
    }
    sums->low[k] = fmin(sums->low[k], low);
    sums->high[k] = fmax(sums->high[k], high);
    return low < high ? (double)high - low : 0;
}

static void tally_spacings(size_t counts[EXPONENTS], const float *plane, const scntex_grid *block) {
    for (int j = 0; j + 1 < block->height; j += SPACING_STRIDE) {
        for (int i = 0; i + 1 < block->width; i += SPACING_STRIDE) {
            const float *at = plane + (ptrdiff_t)j * block->width + i;
            double across = at[1] - at[0], down = at[block->width] - at[0];
            double spacing = sqrt(across * across + down * down);
            if (isfinite(spacing) && spacing >= ldexp(1, FINEST_EXPONENT))
                counts[scntex_min(ilogb(spacing) - FINEST_EXPONENT, EXPONENTS - 1)]++;
        }
    }
}

static double close_spacing(const size_t counts[EXPONENTS]) {
    size_t total = 0, passed = 0;
    for (int i = 0; i < EXPONENTS; i++)
        total += counts[i];
    for (int i = 0; i < EXPONENTS; i++) {
        passed += counts[i];
        if (passed * CLOSE_SHARE > total)
            return ldexp(1, i + FINEST_EXPONENT);
    }
    return 0;
}

static bool measure(const scntex_pass_request *request, scntex_evaluator *inputs, float *values,
                    scntex_survey *survey, scntex_error *error) {
    const scntex_grid grid = scntex_sample_grid(request->job, 1);
    float *const planes[] = {values, values + BLOCK_SIZE, values + 2 * (size_t)BLOCK_SIZE};
    tally sums = {.low = {INFINITY, INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY, -INFINITY}};
    for (int y = 0; y < grid.height; y += SCNTEX_SURVEY_BLOCK) {
        for (int x = 0; x < grid.width; x += SCNTEX_SURVEY_BLOCK) {
            scntex_grid block = scntex_grid_block(&grid, x, y, SCNTEX_SURVEY_BLOCK);
            if (!scntex_evaluator_fill(inputs, &block, planes, (size_t)block.width, &request->job->options,
                                       error))
                return false;
            double spread[3];
            for (int k = 0; k < 3; k++)
                spread[k] = tally_reach(&sums, k, planes[k], (size_t)block.width * (size_t)block.height);
            for (int k = 0; k < 2; k++)
                tally_spacings(sums.spacings[k], planes[k], &block);
            survey->block_areas += spread[0] * spread[1];
        }
    }
    for (int k = 0; k < 3; k++)
        if (sums.low[k] <= sums.high[k])
            survey->reach[k] = scntex_range_between(sums.low[k], sums.high[k]);
    for (int k = 0; k < 2; k++)
        survey->spacing[k] = close_spacing(sums.spacings[k]);
    return true;
}

// Over the grid itself, so that the first texel falls on a sample.
static scntex_range reach_of_linear(const scntex_grid *grid, const scntex_motion *input) {
    double low = input->slope[2] * grid->origin[2], high = low;
    for (int axis = 0; axis < 2; axis++) {
        double extent =
            input->slope[axis] * grid->step[axis] * ((axis == 0 ? grid->width : grid->height) - 1);
        low += input->slope[axis] * grid->origin[axis] + fmin(extent, 0);
        high += input->slope[axis] * grid->origin[axis] + fmax(extent, 0);
    }
    return scntex_range_between(low, high);
}

bool scntex_survey_pass(const scntex_pass_request *request, scntex_survey *survey, scntex_error *error) {
    const scntex_pass_input *in = request->inputs;
    *survey = (scntex_survey){0};
    bool ok = true;
    if (!request->job->in_body && !(in[0].motion.linear && in[1].motion.linear && in[2].motion.linear)) {
        scntex_evaluator *inputs = scntex_evaluator_of_inputs(request, error);
        float *values = inputs ? scntex_alloc_aligned(3 * (size_t)BLOCK_SIZE, sizeof *values, error) : NULL;
        ok = values && measure(request, inputs, values, survey, error);
        free(values);
        scntex_evaluator_destroy(inputs);
    }
    // The sources of a kernel are not known until it runs, so there bounds must do.
    for (int k = 0; k < 3; k++) {
        if (request->job->in_body)
            survey->reach[k] = in[k].range;
        else if (in[k].motion.linear)
            survey->reach[k] = reach_of_linear(request->job->options.flat, &in[k].motion);
    }
    return ok;
}

bool scntex_survey_extent(const scntex_pass_request *request, scntex_survey *survey, scntex_error *error) {
    scntex_compile_job job = *request->job;
    scntex_pass_request whole = *request;
    job.options.flat = job.extent ? job.extent : job.options.flat;
    whole.job = &job;
    return scntex_survey_pass(&whole, survey, error);
}
