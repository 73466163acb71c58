// How many cells of a pattern one sample spans: its *rate*. Octaves fade, and textures are prefiltered, by
// it.
//
// Two measures must agree before any detail goes. The first is a guess that costs nothing: one number for the
// whole job, from the slopes in motion.h. It is exact for linear inputs, and clears most octaves. Where it
// says to fade, the true rate at each sample is built as nodes (slopes.c), and the lesser of the two counts.
// Bounds on those nodes (bounds.c) often show that the answer is the same everywhere, and then they are
// dropped.
#include "base/memory.h"
#include "base/mix.h"
#include "compiler/compiler.h"
#include "graph/arithmetic.h"
#include "graph/walk.h"

#include <math.h>
#include <stdlib.h>

#define ROUNDING 1e-6

// In a kernel, picking a texture's level for each sample is dear, and bounds say little, as sources turn at
// random. So there the guess stands unless trials find it this many times too high.
#define KERNEL_SLACK 2.0
enum { TRIALS = 64 };

static double guess_rate(const scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                         const double scale[3]) {
    double most = 0;
    for (int axis = 0; axis < 3; axis++) {
        double cells = 0;
        for (int k = 0; k < 3; k++)
            cells = hypot(cells, inputs[k]->motion.slope[axis] * scale[k]);
        most = fmax(most, cells * compiler->job->options.footprint[axis]);
    }
    return most;
}

static scntex_id scaled(scntex_graph *graph, scntex_id node, double factor) {
    return scntex_graph_pair(graph, SCNTEX_OP_MUL, node, scntex_graph_number(graph, factor));
}

static scntex_id greater(scntex_graph *graph, scntex_id a, scntex_id b) {
    return a && b ? scntex_graph_pair(graph, SCNTEX_OP_MAX, a, b) : a | b;
}

// The square of the true rate. Octaves differ only by a factor, so callers divide that out and share the
// nodes.
static scntex_id build_square(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                              const double shares[3]) {
    scntex_graph *graph = compiler->graph;
    scntex_id most = 0;
    double unwarped = 0;
    bool follows_cells = false;
    for (int axis = 0; axis < 3; axis++) {
        double footprint = compiler->job->options.footprint[axis];
        scntex_id sum = 0;
        for (int k = 0; k < 3 && footprint > 0; k++) {
            scntex_id input = inputs[k]->node,
                      slope = shares[k] > 0 ? scntex_true_slope(compiler, input, axis) : 0;
            scntex_id cells = scaled(graph, slope, shares[k] * footprint);
            scntex_id square = scntex_graph_pair(graph, SCNTEX_OP_MUL, cells, cells);
            sum = sum && square ? scntex_graph_pair(graph, SCNTEX_OP_ADD, sum, square) : sum | square;
            follows_cells |= input < compiler->fact_count && compiler->facts[input].follows_cells;
        }
        most = greater(graph, most, sum);
        unwarped = fmax(unwarped, shares[axis] * footprint);
    }
    // A field read at the centres of cells stands still, yet must agree with the same field baked in place,
    // as when one mask both colours the ground and plants the trees. So it keeps no more detail than that
    // does.
    if (follows_cells || !most)
        most = greater(graph, most, scntex_graph_number(graph, follows_cells ? unwarped * unwarped : 0));
    return most;
}

// Anything but arithmetic takes a random value within its bounds.
static double try_node(scntex_compiler *compiler, const scntex_walk *walk, size_t place, const double *values,
                       uint32_t trial) {
    const scntex_graph_node *node = &compiler->graph->nodes[walk->order[place]];
    if (scntex_op_is_arithmetic(node->op)) {
        double in[3] = {0};
        for (int k = 0; k < 3 && node->inputs[k]; k++)
            in[k] = values[scntex_walk_place(walk, node->inputs[k])];
        return scntex_arithmetic(node->op, in[0], in[1], in[2]);
    }
    scntex_range range = scntex_range_of(compiler, walk->order[place]);
    if (!scntex_range_is_bounded(range))
        range = scntex_range_between(-1, 1);
    return range.low +
           (range.high - range.low) * scntex_mix(scntex_mix(trial) + (uint32_t)place + 1) * 0x1p-32;
}

static double least_in_trials(scntex_compiler *compiler, scntex_id id) {
    scntex_error *error = scntex_graph_error(compiler->graph);
    scntex_walk walk;
    double *values = NULL, least = INFINITY;
    if (scntex_walk_nodes(&walk, compiler->graph, &id, 1, error) && walk.count > 0)
        values = scntex_alloc(walk.count, sizeof *values, error);
    for (uint32_t trial = 0; values && trial < TRIALS; trial++) {
        for (size_t place = 0; place < walk.count; place++)
            values[place] = try_node(compiler, &walk, place, values, trial);
        least = fmin(least, values[walk.count - 1]);
    }
    free(values);
    scntex_walk_free(&walk);
    return least;
}

scntex_rate scntex_rate_of(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                           const double scale[3], double harmless) {
    double guess = guess_rate(compiler, inputs, scale);
    scntex_rate rate = {.least = guess, .most = guess};
    if (guess <= harmless)
        return rate;
    double unit = fmax(fmax(scale[0], scale[1]), scale[2]);
    rate.square =
        build_square(compiler, inputs, (double[]){scale[0] / unit, scale[1] / unit, scale[2] / unit});
    rate.unit = unit;
    scntex_range bounds = scntex_range_of(compiler, rate.square);
    double least = sqrt(fmax(bounds.low, 0)) * unit, most = sqrt(bounds.high) * unit;
    rate.least = least < guess * (1 - ROUNDING) ? least : guess;
    rate.most = most < guess * (1 - ROUNDING) ? most : guess;
    return rate;
}

scntex_rate scntex_rate_of_texels(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                                  const double sides[3], double harmless) {
    scntex_rate rate = scntex_rate_of(compiler, inputs, sides, harmless);
    if (!compiler->job->in_body || !rate.square)
        return rate;
    double guess = guess_rate(compiler, inputs, sides);
    if (sqrt(least_in_trials(compiler, rate.square)) * rate.unit * KERNEL_SLACK >= guess)
        rate.least = rate.most = guess;
    return rate;
}

// 1 at two samples a cell, and 0 at one.
static double weight_at(double rate) {
    return rate > 0.5 ? fmax(-log2(rate), 0) : 1;
}

void scntex_lower_resolved(scntex_compiler *compiler, const scntex_graph_node *node,
                           const scntex_lowered *const inputs[3], scntex_lowered *result) {
    scntex_rate rate = scntex_rate_of(compiler, inputs, node->settings->scale, 0.5);
    double lightest = weight_at(rate.most);
    if (weight_at(rate.least) - lightest < ROUNDING) {
        scntex_lower_number(compiler, lightest, result);
        return;
    }
    // -log2(sqrt(square) x unit). Where a slope is NaN, as at the tip of a cone, the maximum keeps its first.
    scntex_graph *graph = compiler->graph;
    scntex_id weight = scaled(graph, scntex_graph_pair(graph, SCNTEX_OP_LOG, rate.square, 0), -0.5 / M_LN2);
    weight = scntex_graph_pair(graph, SCNTEX_OP_ADD, weight, scntex_graph_number(graph, -log2(rate.unit)));
    weight = scntex_graph_pair(graph, SCNTEX_OP_MAX, scntex_graph_number(graph, lightest), weight);
    result->node = scntex_graph_pair(graph, SCNTEX_OP_MIN, weight, scntex_graph_number(graph, 1));
    scntex_count_as_level(compiler, result->node);
    for (int axis = 0; axis < 3; axis++)
        for (int k = 0; k < 3; k++)
            if (inputs[k]->motion.repeat[axis].broken)
                result->motion.repeat[axis] = inputs[k]->motion.repeat[axis];
}
