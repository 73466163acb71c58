// Fitting a generator's lattice to its inputs and, when tiling, to the period.
//
// The evaluators know only a lattice: a scale, a phase, a first cell and a period along each axis. The
// script's scale, the constant parts of its inputs, the seed and the tile are all folded into that here.
#include "base/error.h"
#include "compiler/compiler.h"
#include "noise/contrast.h"
#include "noise/hash.h"
#include "noise/sources.h"

#include <math.h>

// Longer periods are left open: floats cannot tell their cells apart.
#define LONGEST_PERIOD 0x1p28

static bool has_sources(scntex_op op) {
    return op == SCNTEX_OP_NOISE || op == SCNTEX_OP_SPLAT;
}

static uint32_t low_bits(double whole) {
    return (uint32_t)(int64_t)fmod(whole, 0x1p32);
}

static uint32_t mix_seed(scntex_op op, double seed, double variant, uint32_t variation) {
    uint32_t parts[] = {low_bits(seed), low_bits(floor(seed * 0x1p-32)), low_bits(floor(variant)), variation};
    uint32_t hash = scntex_hash_stream(0, scntex_primitives[op].stream);
    for (int k = 0; k < 4; k++)
        hash = scntex_hash_stream(hash ^ parts[k], 0);
    return hash;
}

static void fit_axes(const scntex_settings *settings, const scntex_lowered *const inputs[3],
                     scntex_fitted_axis axes[3]) {
    double periods[3];
    scntex_choose_periods(
        (const scntex_motion *[]){&inputs[0]->motion, &inputs[1]->motion, &inputs[2]->motion},
        settings->scale, periods);
    for (int k = 0; k < 3; k++) {
        axes[k] = (scntex_fitted_axis){
            .asked = settings->scale[k], .period = periods[k], .group = settings->paired[k] > 0 ? 2 : 1};
        scntex_round_scale(&axes[k]);
    }
}

static void find_seams(const scntex_lowered *const inputs[3], const scntex_fitted_axis axes[3],
                       uint32_t location, scntex_motion *motion) {
    for (int along = 0; along < 3; along++) {
        for (int k = 0; k < 3; k++) {
            const scntex_repeat *input = &inputs[k]->motion.repeat[along];
            bool wraps = axes[k].period > 0 && scntex_is_multiple(input->shift, axes[k].period);
            if (axes[k].scale > 0 && (input->broken || !wraps))
                scntex_repeat_require(&motion->repeat[along], input,
                                      input->location ? input->location : location);
        }
    }
}

// `steps` is lattice steps per cell, and `slice` an offset in them.
static void place_axis(scntex_lattice *lattice, int k, scntex_fitted_axis axis, scntex_affine input,
                       double steps, double slice) {
    double per_unit = axis.scale * steps, period = 0;
    if (axis.period > 0) {
        period = fmax(round(axis.period * per_unit), ceil(steps));
        per_unit = period / axis.period;
    }
    period = period <= LONGEST_PERIOD ? period : 0;
    double offset = input.offset * per_unit + slice, first = floor(offset);
    lattice->scale[k] = fmax(fmin(per_unit * (input.node ? input.factor : 1), 1e30), -1e30);
    lattice->period[k] = (int32_t)period;
    if (!isfinite(offset))
        return;
    lattice->phase[k] = fmin(offset - first, 0x1.fffffep-1);
    if (period > 0)
        first = fmod(fmod(first, period) + period, period);
    lattice->first[k] = (int32_t)low_bits(first);
}

static bool compile_body(scntex_compiler *compiler, const scntex_graph_node *node,
                         const scntex_lowered *const inputs[3], const scntex_fitted_axis axes[3],
                         scntex_generator *generator, scntex_motion *motion) {
    const scntex_settings *settings = node->settings;
    const scntex_graph_node *radius = &compiler->source->nodes[settings->body[SCNTEX_BODY_RADIUS]];
    bool known_radius = radius->op == SCNTEX_OP_CONSTANT && radius->value > 0;
    // One body serves every sample, so it may lose only the detail that none of them can show.
    double footprint = scntex_rate_of(compiler, inputs, settings->scale, 0).least / SCNTEX_KERNEL_RADIUS /
                       (known_radius ? fmin(radius->value, 1) : 1);
    scntex_compile_job job = {
        .options = compiler->job->options, .passes = compiler->job->passes, .in_body = true};
    for (int k = 0; k < 3; k++) {
        scntex_affine input = inputs[k]->affine;
        job.options.period[k] = axes[k].period;
        job.options.footprint[k] = footprint;
        job.options.origin[k] = input.offset;
        generator->centre_scale[k] = input.node ? input.factor : 1;
        scntex_range samples =
            scntex_range_less_offset(compiler, axes[k].asked > 0 ? input : (scntex_affine){0});
        double reach =
            SCNTEX_KERNEL_RADIUS * (axes[k].asked > 0 ? 1 / axes[k].scale : fabs(generator->centre_scale[k]));
        job.centres[k] = scntex_range_between(samples.low - reach, samples.high + reach);
    }
    scntex_repeat repeats[3] = {0};
    generator->body = scntex_compile_roots(compiler->source, settings->body, settings->body_count, &job,
                                           repeats, compiler->error);
    for (int along = 0; along < 3; along++)
        for (int k = 0; k < 3; k++)
            if (inputs[k]->motion.repeat[along].shift != 0)
                scntex_repeat_require(&motion->repeat[along], &repeats[k], node->location);
    return generator->body != NULL;
}

static void describe_inputs(const scntex_lowered *const inputs[3], scntex_generator *generator) {
    generator->linear = true;
    for (int k = 0; k < 3; k++) {
        const scntex_lowered *input = inputs[k];
        generator->linear &= input->motion.linear;
        for (int axis = 0; axis < 3 && input->affine.node; axis++)
            generator->matrix[k][axis] = input->motion.slope[axis] / input->affine.factor;
    }
}

bool scntex_lower_generator(scntex_compiler *compiler, const scntex_graph_node *node,
                            const scntex_lowered *const inputs[4], scntex_lowered *result) {
    const scntex_settings *settings = node->settings;
    double variant = inputs[3]->motion.value;
    if (!inputs[3]->motion.constant || !isfinite(variant))
        return scntex_fail(compiler->error, SCNTEX_ERROR_ARGUMENT,
                           "the variant of %s must be plain arithmetic on time, with a finite result",
                           scntex_op_describe(node->op)->name);

    scntex_pending_generator pending = {
        .generator = {.lattice.seed =
                          mix_seed(node->op, settings->seed, variant, compiler->job->options.seed),
                      .density = settings->density,
                      .combine = (scntex_combine)settings->combine,
                      .interpolation = (scntex_interpolation)settings->interpolation}};
    scntex_generator *generator = &pending.generator;
    scntex_contrast contrast = scntex_contrast_of(node->op, generator->density, generator->interpolation);
    generator->gain = (float)contrast.gain;
    describe_inputs(inputs, generator);

    const scntex_fitted_axis *axes = pending.axes;
    fit_axes(settings, inputs, pending.axes);
    find_seams(inputs, axes, node->location, &result->motion);

    scntex_id nodes[3];
    for (int k = 0; k < 3; k++) {
        scntex_affine input = inputs[k]->affine;
        double steps = k == 2 && has_sources(node->op) ? generator->density : 1;
        scntex_fitted_axis axis = axes[k];
        // Along an axis with no cells the input plays no part; any scale serves.
        if (axis.scale == 0) {
            input = (scntex_affine){0};
            axis.scale = 1;
            generator->matrix[k][0] = generator->matrix[k][1] = generator->matrix[k][2] = 0;
        } else {
            generator->offset_scale[k] = (float)(1 / axis.scale);
        }
        place_axis(&generator->lattice, k, axis, input, steps, k == 2 ? contrast.slice : 0);
        generator->jitter[k] = (float)settings->jitter[k];
        nodes[k] = input.node ? input.node : scntex_graph_number(compiler->graph, 0);
    }
    if (node->op == SCNTEX_OP_SPLAT &&
        !compile_body(compiler, node, inputs, axes, generator, &result->motion))
        return false;
    result->node = scntex_compiler_add_generator(compiler, node->op, nodes, pending);
    return true;
}
