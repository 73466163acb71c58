// The public ways to make a node, and their checks.
#include "base/error.h"
#include "drawing/table.h"
#include "graph/arithmetic.h"
#include "graph/graph.h"

enum { VARIANT_INPUT = 3, SOURCE_VALUES = 3, AXES = 3 };

#define refuse(graph, ...) scntex_fail(scntex_graph_error(graph), SCNTEX_ERROR_ARGUMENT, __VA_ARGS__)

static bool is_optional(scntex_op op, int input) {
    return input == VARIANT_INPUT || (op == SCNTEX_OP_SAMPLE_CHANGE && input > 0);
}

static bool read_inputs(scntex_graph *graph, const scntex_node_desc *desc, scntex_graph_node *node) {
    const scntex_op_info *info = scntex_op_describe(desc->op);
    for (int k = 0; k < SCNTEX_MAX_INPUTS; k++) {
        if (k >= info->input_count && desc->inputs[k])
            return refuse(graph, "%s takes %d inputs", info->name, info->input_count);
        if (k >= info->input_count || (is_optional(desc->op, k) && !desc->inputs[k]))
            continue;
        node->inputs[k] = scntex_graph_require(graph, desc->inputs[k]);
        if (!node->inputs[k])
            return false;
    }
    if (graph->nodes[node->inputs[VARIANT_INPUT]].depends_on & ~SCNTEX_TIME_INPUTS)
        return refuse(graph, "the variant of %s may depend on time alone", info->name);
    return true;
}

static bool check_body(scntex_graph *graph, scntex_op op, const scntex_settings *settings) {
    scntex_input_set inputs = 0;
    for (size_t k = 0; k < settings->body_count; k++)
        inputs |= graph->nodes[settings->body[k]].depends_on;
    if (scntex_primitives[op].kind == SCNTEX_KIND_PASS && inputs & SCNTEX_SOURCE_INPUTS)
        return refuse(graph, "a neighbourhood filter cannot read a kernel's inputs");
    if (op != SCNTEX_OP_SPLAT)
        return true;
    if (inputs & SCNTEX_STEP_INPUTS)
        return refuse(graph, "sources lie off the surface, so a kernel cannot read the model; multiply the "
                             "result by the model's field instead");
    if (inputs & SCNTEX_SURFACE_INPUTS)
        return refuse(graph, "sources lie off the surface, so they have no normal or uv; use position");
    if (graph->nodes[settings->body[SCNTEX_BODY_RADIUS]].depends_on & SCNTEX_KERNEL_INPUTS)
        return refuse(graph, "a source's radius cannot depend on the position in its kernel");
    return true;
}

static bool read_body(scntex_graph *graph, const scntex_node_desc *desc, scntex_settings *settings) {
    size_t least = scntex_primitives[desc->op].least_body, most = scntex_primitives[desc->op].most_body;
    if (desc->body_count < least || desc->body_count > most)
        return refuse(graph, "%s takes a body of %zu to %zu fields, not %zu",
                      scntex_op_describe(desc->op)->name, least, most, desc->body_count);
    settings->body_count = desc->body_count;
    for (size_t k = 0; k < desc->body_count; k++) {
        bool unused = desc->op == SCNTEX_OP_SPLAT && k == SCNTEX_BODY_KEY && settings->combine == 0;
        settings->body[k] =
            unused ? scntex_graph_number(graph, 0) : scntex_graph_require(graph, desc->body[k]);
        if (!settings->body[k])
            return false;
    }
    return check_body(graph, desc->op, settings);
}

static scntex_id add(scntex_graph *graph, const scntex_node_desc *desc) {
    scntex_graph_node node = {.op = desc->op};
    scntex_settings settings = {.texture = desc->texture};
    if (!scntex_op_describe(desc->op) || scntex_primitives[desc->op].kind == SCNTEX_KIND_STRUCTURE)
        return refuse(graph, "%d is not a primitive that can be added", (int)desc->op);
    if ((scntex_primitives[desc->op].kind == SCNTEX_KIND_LOOK_UP) != (desc->texture != NULL))
        return refuse(graph, "the texture or drawing primitive, and no other, needs a texture");
    if (desc->op == SCNTEX_OP_DRAWING && !scntex_is_table(desc->texture))
        return refuse(graph, "this texture is not the table of a drawing");
    if (!read_inputs(graph, desc, &node) ||
        !scntex_settings_read(&settings, desc, scntex_graph_error(graph)) ||
        !read_body(graph, desc, &settings))
        return 0;
    if (desc->op == SCNTEX_OP_SOURCE_VALUE && settings.index >= SOURCE_VALUES)
        return refuse(graph, "a source has %d values", SOURCE_VALUES);
    if (desc->op == SCNTEX_OP_SURFACE_SLOPE && settings.index >= AXES)
        return refuse(graph, "there are %d axes", AXES);

    if (scntex_op_is_input(desc->op))
        node.value = settings.index;
    else if (!scntex_op_is_arithmetic(desc->op))
        node.settings = &settings;
    return scntex_graph_simplify(graph, node);
}

scntex_node scntex_graph_add(scntex_graph *graph, const scntex_node_desc *desc) {
    return scntex_graph_handle(graph, add(graph, desc));
}

scntex_node scntex_graph_constant(scntex_graph *graph, double value) {
    return scntex_graph_handle(graph, scntex_graph_number(graph, value));
}

scntex_node scntex_graph_input(scntex_graph *graph, scntex_op op) {
    return scntex_graph_add(graph, &(scntex_node_desc){.op = op});
}

scntex_node scntex_graph_unary(scntex_graph *graph, scntex_op op, scntex_node a) {
    return scntex_graph_add(graph, &(scntex_node_desc){.op = op, .inputs = {a}});
}

scntex_node scntex_graph_binary(scntex_graph *graph, scntex_op op, scntex_node a, scntex_node b) {
    return scntex_graph_add(graph, &(scntex_node_desc){.op = op, .inputs = {a, b}});
}

scntex_node scntex_graph_ternary(scntex_graph *graph, scntex_op op, scntex_node a, scntex_node b,
                                 scntex_node c) {
    return scntex_graph_add(graph, &(scntex_node_desc){.op = op, .inputs = {a, b, c}});
}

static int output_count(const scntex_graph_node *node) {
    if (node->op == SCNTEX_OP_SPLAT)
        return (int)node->settings->body_count - SCNTEX_BODY_CHANNELS;
    if (node->op == SCNTEX_OP_TEXTURE)
        return node->settings->texture->channels;
    if (node->op == SCNTEX_OP_MODEL && node->settings->property != SCNTEX_MODEL_COLOR)
        return 1;
    // A pass whose body may be longer has one output less for each field that is left out.
    const scntex_primitive *primitive = &scntex_primitives[node->op];
    size_t left_out = node->settings ? primitive->most_body - node->settings->body_count : 0;
    return primitive->info.output_count - (int)left_out;
}

scntex_node scntex_graph_output(scntex_graph *graph, scntex_node node, int index) {
    scntex_id id = scntex_graph_require(graph, node);
    if (!id)
        return SCNTEX_NO_NODE;
    if (index < 0 || index >= output_count(&graph->nodes[id]))
        return refuse(graph, "this %s has no output %d", scntex_op_describe(graph->nodes[id].op)->name,
                      index);
    if (index > 0)
        id = scntex_graph_intern(graph,
                                 (scntex_graph_node){.op = SCNTEX_OP_OUTPUT, .inputs = {id}, .value = index});
    return scntex_graph_handle(graph, id);
}

bool scntex_graph_is_constant(const scntex_graph *graph, scntex_node node, double *value) {
    const scntex_graph_node *found = &graph->nodes[scntex_graph_id(graph, node)];
    if (found->op == SCNTEX_OP_CONSTANT && value)
        *value = found->value;
    return found->op == SCNTEX_OP_CONSTANT;
}

bool scntex_graph_depends_on(const scntex_graph *graph, scntex_node node, scntex_op input) {
    return scntex_op_describe(input) &&
           graph->nodes[scntex_graph_id(graph, node)].depends_on & scntex_op_dependence(input);
}
