// Regrouping a kernel's sums and products for a flat bake. There, only what needs both the kernel's x and its
// y is computed for every sample, so (x + y) + z is better as (x + z) + y.
#include "compiler/compiler.h"

#define CROSSING (SCNTEX_PART_OF(SCNTEX_INPUT_KERNEL, 0) | SCNTEX_PART_OF(SCNTEX_INPUT_KERNEL, 1))

// A term of a sum, or a factor of a product, which is never negated.
typedef struct part {
    scntex_id node;
    bool negated;
} part;

static bool cross(const scntex_graph *graph, scntex_id a, scntex_id b) {
    return ((graph->nodes[a].depends_on | graph->nodes[b].depends_on) & CROSSING) == CROSSING;
}

// SCNTEX_OP_ADD for any sum.
static scntex_op family_of(scntex_op op) {
    return op == SCNTEX_OP_SUB ? SCNTEX_OP_ADD : op;
}

static part part_of(const scntex_graph_node *node, int input, bool negated) {
    return (part){node->inputs[input], negated != (node->op == SCNTEX_OP_SUB && input == 1)};
}

static part join(scntex_graph *graph, scntex_op family, part a, part b) {
    if (a.negated == b.negated)
        return (part){scntex_graph_pair(graph, family, a.node, b.node), a.negated};
    part added = a.negated ? b : a, taken = a.negated ? a : b;
    return (part){scntex_graph_pair(graph, SCNTEX_OP_SUB, added.node, taken.node), false};
}

scntex_id scntex_regroup(scntex_graph *graph, scntex_graph_node node) {
    scntex_op family = family_of(node.op);
    for (int side = 0; side < 2 && (family == SCNTEX_OP_ADD || family == SCNTEX_OP_MUL); side++) {
        part group = part_of(&node, side, false), single = part_of(&node, 1 - side, false);
        const scntex_graph_node inner = graph->nodes[group.node];
        if (family_of(inner.op) != family || !cross(graph, group.node, group.node))
            continue;
        for (int k = 0; k < 2; k++) {
            // One of the three parts is not negated, so neither is the whole.
            if (!cross(graph, inner.inputs[k], single.node))
                return join(graph, family, part_of(&inner, 1 - k, group.negated),
                            join(graph, family, part_of(&inner, k, group.negated), single))
                    .node;
        }
    }
    return scntex_graph_simplify(graph, node);
}
