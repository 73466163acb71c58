#include "graph/shown.h"

#include "base/memory.h"
#include "graph/graph.h"

#include <stdlib.h>

// A bit for each input whose value passes into the node's.
static unsigned passed_inputs(const scntex_graph *graph, const scntex_graph_node *node, bool any_product) {
    enum { FIRST = 1, SECOND = 2, THIRD = 4 };
    bool is_product = node->op == SCNTEX_OP_MUL || node->op == SCNTEX_OP_MUL_ADD;
    if (is_product) {
        bool is_scaled = graph->nodes[node->inputs[0]].op == SCNTEX_OP_CONSTANT ||
                         graph->nodes[node->inputs[1]].op == SCNTEX_OP_CONSTANT;
        return (any_product || is_scaled ? FIRST | SECOND : 0) | (node->op == SCNTEX_OP_MUL_ADD ? THIRD : 0);
    }
    switch (node->op) {
    case SCNTEX_OP_NEG:
    case SCNTEX_OP_DIV:
    case SCNTEX_OP_CLAMP: return FIRST;
    case SCNTEX_OP_ADD:
    case SCNTEX_OP_SUB:
    case SCNTEX_OP_MIN:
    case SCNTEX_OP_MAX:
    case SCNTEX_OP_MIX: return FIRST | SECOND;
    case SCNTEX_OP_SELECT: return SECOND | THIRD;
    default: return 0;
    }
}

static bool is_color_of(const scntex_graph *graph, const scntex_graph_node *node,
                        const scntex_texture *picture) {
    bool is_output = node->op == SCNTEX_OP_OUTPUT;
    const scntex_graph_node *source = is_output ? &graph->nodes[node->inputs[0]] : node;
    bool is_alpha = is_output && node->value >= (picture->channels < 3 ? 1 : 3);
    return source->op == SCNTEX_OP_TEXTURE && source->settings->texture == picture && !is_alpha;
}

bool scntex_graph_shows(const scntex_graph *graph, const scntex_node *parts, int count, bool any_product,
                        const scntex_texture *picture, bool *shows, scntex_error *error) {
    bool *reached = scntex_alloc(graph->node_count, sizeof *reached, error), is_grey = true;
    if (!reached)
        return false;
    for (int i = 0; i < count; i++) {
        reached[scntex_graph_id(graph, parts[i])] = true;
        is_grey &= parts[i] == parts[0];
    }
    *shows = false;
    for (size_t id = graph->node_count - 1; id > 0 && !*shows; id--) {
        if (!reached[id])
            continue;
        const scntex_graph_node *node = &graph->nodes[id];
        *shows = is_color_of(graph, node, picture);
        unsigned passed = passed_inputs(graph, node, any_product || is_grey);
        for (int input = 0; passed >> input; input++)
            reached[node->inputs[input]] |= passed >> input & 1;
        if (node->op == SCNTEX_OP_FILTER)
            reached[node->settings->body[0]] = true;
    }
    free(reached);
    return true;
}
