// What shapes need of the compiler: drawings, and the width of a sample in a field's own units.
#include "compiler/compiler.h"

#include <math.h>

#define EVENNESS 1e-9 // as a share: what rounding may leave of a turn and an even scale

void scntex_lower_drawing(scntex_compiler *compiler, const scntex_graph_node *node,
                          const scntex_lowered *const inputs[3], scntex_lowered *result) {
    scntex_id at[3] = {inputs[0]->node, inputs[1]->node, scntex_graph_number(compiler->graph, 0)};
    scntex_generator generator = {.texture = scntex_texture_retain(node->settings->texture)};
    result->node = scntex_compiler_add_generator(compiler, SCNTEX_OP_DRAWING, at,
                                                 (scntex_pending_generator){.generator = generator});
    for (int along = 0; along < 3; along++)
        for (int k = 0; k < 2; k++)
            scntex_repeat_require(&result->motion.repeat[along], &inputs[k]->motion.repeat[along],
                                  node->location);
}

// Node 0 stands for zero here, as it does among slopes.
static scntex_id add_product(scntex_graph *graph, scntex_id sum, scntex_id a, scntex_id b) {
    scntex_id product = scntex_graph_pair(graph, SCNTEX_OP_MUL, a, b);
    return sum && product ? scntex_graph_pair(graph, SCNTEX_OP_ADD, sum, product) : sum | product;
}

// A model's samples lie along its surface, so there the change along the normal does not count. The uv lies
// along the surface already.
static bool may_leave_surface(const scntex_compiler *compiler, scntex_id field) {
    return compiler->job->uv_per_unit > 0 && !compiler->job->options.flat &&
           !(compiler->graph->nodes[field].depends_on & SCNTEX_ALL_OF(SCNTEX_INPUT_UV));
}

// A coordinate's change over a sample along an axis, or NaN if that differs from place to place.
static double steady_change(scntex_compiler *compiler, scntex_id coordinate, int axis) {
    double footprint = compiler->job->options.footprint[axis];
    scntex_id slope = footprint > 0 ? scntex_true_slope(compiler, coordinate, axis) : 0;
    const scntex_graph_node *node = &compiler->graph->nodes[slope];
    return !slope ? 0 : node->op == SCNTEX_OP_CONSTANT ? node->value * footprint : NAN;
}

// If a sample is as wide in every direction of the plane of u and v, then a true distance in that plane
// changes by that width everywhere, and needs no slopes. This gives its square, or else node 0.
static scntex_id square_of_even_change(scntex_compiler *compiler, scntex_id field, scntex_id u, scntex_id v) {
    if (!u || !v || may_leave_surface(compiler, field))
        return 0;
    double uu = 0, uv = 0, vv = 0;
    for (int axis = 0; axis < (compiler->job->options.flat ? 2 : 3); axis++) {
        double du = steady_change(compiler, u, axis), dv = steady_change(compiler, v, axis);
        uu += du * du;
        uv += du * dv;
        vv += dv * dv;
    }
    return fabs(uu - vv) + fabs(uv) < EVENNESS * uu ? scntex_graph_number(compiler->graph, uu) : 0;
}

// The square of any field's change over a sample.
static scntex_id square_of_change(scntex_compiler *compiler, scntex_id field) {
    const scntex_compile_job *job = compiler->job;
    scntex_graph *graph = compiler->graph;
    bool leaves_surface = may_leave_surface(compiler, field);
    scntex_id square = 0, outwards = 0;
    for (int axis = 0; axis < (job->options.flat ? 2 : 3); axis++) {
        double footprint = job->options.footprint[axis];
        scntex_id slope = footprint > 0 ? scntex_true_slope(compiler, field, axis) : 0;
        scntex_id change = add_product(graph, 0, slope, scntex_graph_number(graph, footprint));
        square = add_product(graph, square, change, change);
        if (leaves_surface) {
            scntex_graph_node normal = {.op = (scntex_op)(SCNTEX_OP_NORMAL_X + axis)};
            outwards = add_product(graph, outwards, change, scntex_graph_intern(graph, normal));
        }
    }
    if (!outwards)
        return square;
    square = scntex_graph_pair(graph, SCNTEX_OP_SUB, square, add_product(graph, 0, outwards, outwards));
    return scntex_graph_pair(graph, SCNTEX_OP_MAX, square, scntex_graph_number(graph, 0));
}

void scntex_lower_sample_change(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                                scntex_lowered *result) {
    scntex_graph *graph = compiler->graph;
    const scntex_lowered *field = inputs[0];
    scntex_id square = square_of_even_change(compiler, field->node, inputs[1]->node, inputs[2]->node);
    if (!square)
        square = square_of_change(compiler, field->node);
    scntex_id change = scntex_graph_pair(graph, SCNTEX_OP_SQRT, square, 0);
    if (change && compiler->varying_radius)
        change = scntex_graph_pair(graph, SCNTEX_OP_DIV, change, compiler->varying_radius);
    if (!change || graph->nodes[change].op == SCNTEX_OP_CONSTANT) {
        scntex_lower_number(compiler, change ? graph->nodes[change].value : 0, result);
        return;
    }
    result->node = change;
    scntex_count_as_level(compiler, change);
    for (int axis = 0; axis < 3; axis++)
        if (field->motion.repeat[axis].broken)
            result->motion.repeat[axis] = field->motion.repeat[axis];
}
