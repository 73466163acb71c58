// What shapes need of the compiler: drawings, and the width of a sample in a field's own units.
#include "compiler/compiler.h"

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

// The square of a field's change over a sample. A model's samples lie along its surface, so there the change
// along the normal does not count. The uv lies along the surface already.
static scntex_id square_of_change(scntex_compiler *compiler, scntex_id field) {
    const scntex_compile_job *job = compiler->job;
    scntex_graph *graph = compiler->graph;
    bool leaves_surface = job->uv_per_unit > 0 && !job->options.flat &&
                          !(graph->nodes[field].depends_on & SCNTEX_ALL_OF(SCNTEX_INPUT_UV));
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

void scntex_lower_sample_change(scntex_compiler *compiler, const scntex_lowered *field,
                                scntex_lowered *result) {
    scntex_graph *graph = compiler->graph;
    scntex_id change = scntex_graph_pair(graph, SCNTEX_OP_SQRT, square_of_change(compiler, field->node), 0);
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
