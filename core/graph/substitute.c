// Copying a field with some of its inputs replaced.
#include "base/error.h"
#include "base/memory.h"
#include "graph/walk.h"

#include <stdlib.h>

typedef struct replacement {
    scntex_input_set inputs;
    scntex_id values[SCNTEX_OP_COUNT];
} replacement;

static scntex_id replace_in(scntex_graph *graph, scntex_id field, const replacement *with);

// A body's position and kernel inputs are its own, but its time and step are the caller's.
static bool replace_in_body(scntex_graph *graph, scntex_settings *settings, const replacement *with) {
    replacement shared = *with;
    shared.inputs &= SCNTEX_TIME_INPUTS | SCNTEX_STEP_INPUTS;
    for (size_t k = 0; k < settings->body_count; k++) {
        settings->body[k] = replace_in(graph, settings->body[k], &shared);
        if (!settings->body[k])
            return false;
    }
    return true;
}

// Recurses through bodies, so at most SCNTEX_MAX_NESTING deep.
static scntex_id copy_node(scntex_graph *graph, scntex_id id, const replacement *with,
                           const scntex_walk *walk, const scntex_id *copies) {
    scntex_graph_node node = graph->nodes[id];
    if (!(node.depends_on & with->inputs))
        return id;
    if (scntex_op_is_input(node.op))
        return with->values[node.op];
    for (int k = 0; k < SCNTEX_MAX_INPUTS && node.inputs[k]; k++)
        node.inputs[k] = copies[scntex_walk_place(walk, node.inputs[k])];
    scntex_settings settings;
    if (node.settings) {
        settings = *node.settings;
        node.settings = &settings;
        if (!replace_in_body(graph, &settings, with))
            return 0;
    }
    graph->location = node.location;
    return scntex_graph_simplify(graph, node);
}

static scntex_id replace_in(scntex_graph *graph, scntex_id field, const replacement *with) {
    if (!(graph->nodes[field].depends_on & with->inputs))
        return field;
    scntex_walk walk;
    scntex_id *copies = NULL, copy = 0;
    uint32_t location = graph->location;
    if (scntex_walk_nodes(&walk, graph, &field, 1, scntex_graph_error(graph)))
        copies = scntex_alloc(walk.count, sizeof *copies, scntex_graph_error(graph));
    for (size_t place = 0; copies && place < walk.count; place++) {
        copy = copies[place] = copy_node(graph, walk.order[place], with, &walk, copies);
        if (!copy)
            break;
    }
    graph->location = location;
    free(copies);
    scntex_walk_free(&walk);
    return copy;
}

scntex_node scntex_graph_substitute(scntex_graph *graph, scntex_node field, const scntex_op *inputs,
                                    const scntex_node *values, size_t count) {
    replacement with = {0};
    for (size_t k = 0; k < count; k++) {
        if (!scntex_op_is_input(inputs[k]))
            return scntex_fail(scntex_graph_error(graph), SCNTEX_ERROR_ARGUMENT,
                               "only inputs can be replaced");
        with.inputs |= scntex_op_dependence(inputs[k]);
        with.values[inputs[k]] = scntex_graph_require(graph, values[k]);
        if (!with.values[inputs[k]])
            return SCNTEX_NO_NODE;
    }
    if (graph->nodes[with.values[SCNTEX_OP_TIME]].depends_on & ~SCNTEX_TIME_INPUTS)
        return scntex_fail(scntex_graph_error(graph), SCNTEX_ERROR_ARGUMENT,
                           "time can be replaced only by a function of time");
    scntex_id id = scntex_graph_require(graph, field);
    return scntex_graph_handle(graph, id ? replace_in(graph, id, &with) : 0);
}

scntex_node scntex_graph_at(scntex_graph *graph, scntex_node field, const scntex_node position[3]) {
    static const scntex_op axes[] = {SCNTEX_OP_X, SCNTEX_OP_Y, SCNTEX_OP_Z};
    return scntex_graph_substitute(graph, field, axes, position, 3);
}
