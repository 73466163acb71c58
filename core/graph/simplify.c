// Folding constants and dropping identities as nodes are made.
#include "graph/arithmetic.h"
#include "graph/graph.h"

#include <math.h>

enum { HIGHEST_EXPANDED_POWER = 8 };

scntex_id scntex_graph_number(scntex_graph *graph, double value) {
    return scntex_graph_intern(graph, (scntex_graph_node){.op = SCNTEX_OP_CONSTANT, .value = value});
}

scntex_id scntex_graph_pair(scntex_graph *graph, scntex_op op, scntex_id a, scntex_id b) {
    return scntex_graph_simplify(graph, (scntex_graph_node){.op = op, .inputs = {a, b}});
}

static bool is_number(const scntex_graph *graph, scntex_id id) {
    return graph->nodes[id].op == SCNTEX_OP_CONSTANT;
}

// Offsets merge, so that moving a field back and forth finds the nodes already there.
static scntex_id add_number(scntex_graph *graph, scntex_id a, double number) {
    const scntex_graph_node *sum = &graph->nodes[a];
    if (sum->op == SCNTEX_OP_ADD && is_number(graph, sum->inputs[1])) {
        number += graph->nodes[sum->inputs[1]].value;
        a = sum->inputs[0];
    }
    if (number == 0)
        return a;
    scntex_id b = scntex_graph_number(graph, number);
    return b ? scntex_graph_intern(graph, (scntex_graph_node){.op = SCNTEX_OP_ADD, .inputs = {a, b}}) : 0;
}

static scntex_id whole_power(scntex_graph *graph, scntex_id base, int exponent) {
    scntex_id power = scntex_graph_number(graph, 1);
    for (int bit = HIGHEST_EXPANDED_POWER; bit > 0; bit /= 2) {
        power = scntex_graph_pair(graph, SCNTEX_OP_MUL, power, power);
        if (exponent & bit)
            power = scntex_graph_pair(graph, SCNTEX_OP_MUL, power, base);
    }
    return power;
}

// `node` has two inputs, of which only the second is a number.
static scntex_id simplify_with_number(scntex_graph *graph, scntex_graph_node node) {
    scntex_id a = node.inputs[0];
    double b = graph->nodes[node.inputs[1]].value;
    if (node.op == SCNTEX_OP_ADD || node.op == SCNTEX_OP_SUB)
        return add_number(graph, a, node.op == SCNTEX_OP_ADD ? b : -b);
    if ((node.op == SCNTEX_OP_MUL || node.op == SCNTEX_OP_DIV) && b == 1)
        return a;
    if (node.op == SCNTEX_OP_POW && b >= 0 && b <= HIGHEST_EXPANDED_POWER && b == floor(b))
        return whole_power(graph, a, (int)b);
    return scntex_graph_intern(graph, node);
}

static scntex_id simplify_ternary(scntex_graph *graph, scntex_graph_node node) {
    scntex_id a = node.inputs[0], b = node.inputs[1], c = node.inputs[2];
    // Taken apart, so that the compiler sees only sums and products; it fuses them again last.
    if (node.op == SCNTEX_OP_MUL_ADD)
        return scntex_graph_pair(graph, SCNTEX_OP_ADD, scntex_graph_pair(graph, SCNTEX_OP_MUL, a, b), c);
    if (node.op == SCNTEX_OP_SELECT && is_number(graph, a))
        return graph->nodes[a].value > 0 ? b : c;
    if (node.op == SCNTEX_OP_MIX && is_number(graph, c)) {
        if (graph->nodes[c].value == 0)
            return a;
        if (graph->nodes[c].value == 1)
            return b;
    }
    return scntex_graph_intern(graph, node);
}

scntex_id scntex_graph_simplify(scntex_graph *graph, scntex_graph_node node) {
    if (!scntex_op_is_arithmetic(node.op))
        return scntex_graph_intern(graph, node);

    int count = scntex_op_describe(node.op)->input_count, numbers = 0;
    double values[3] = {0};
    for (int k = 0; k < count; k++) {
        if (!node.inputs[k])
            return 0;
        values[k] = graph->nodes[node.inputs[k]].value;
        numbers += is_number(graph, node.inputs[k]);
    }
    if (numbers == count)
        return scntex_graph_number(graph, scntex_arithmetic(node.op, values[0], values[1], values[2]));
    if (count == 3)
        return simplify_ternary(graph, node);
    if ((node.op == SCNTEX_OP_ADD || node.op == SCNTEX_OP_MUL) && is_number(graph, node.inputs[0]))
        return scntex_graph_pair(graph, node.op, node.inputs[1], node.inputs[0]);
    if (count == 2 && is_number(graph, node.inputs[1]))
        return simplify_with_number(graph, node);
    return scntex_graph_intern(graph, node);
}
