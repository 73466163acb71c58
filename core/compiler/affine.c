// Pulling constant factors and offsets out of expressions.
//
// A float cannot tell x + 1000000 from its neighbours. So each value is also kept as node x factor + offset,
// with the two numbers in double precision. A generator then takes the small node as its input, and moves its
// lattice by the rest.
#include "compiler/compiler.h"

#include <math.h>

// Below this many periods, an offset costs a float too few bits to matter.
#define LARGE_OFFSET 16.0

static scntex_affine scaled(scntex_affine form, double factor) {
    if (factor == 0)
        return (scntex_affine){0};
    return (scntex_affine){form.node, form.factor * factor, form.offset * factor};
}

static scntex_id multiply(scntex_graph *graph, scntex_id node, double factor) {
    return scntex_graph_pair(graph, SCNTEX_OP_MUL, node, scntex_graph_number(graph, factor));
}

static scntex_affine summed(scntex_graph *graph, scntex_affine a, scntex_affine b) {
    double offset = a.offset + b.offset;
    if (!a.node)
        return (scntex_affine){b.node, b.factor, offset};
    if (!b.node)
        return (scntex_affine){a.node, a.factor, offset};
    if (a.node == b.node)
        return (scntex_affine){a.factor + b.factor != 0 ? a.node : 0, a.factor + b.factor, offset};
    // The smaller term is the one scaled, so that nothing overflows.
    scntex_affine large = fabs(a.factor) >= fabs(b.factor) ? a : b, small = large.node == a.node ? b : a;
    scntex_id term = multiply(graph, small.node, small.factor / large.factor);
    return (scntex_affine){scntex_graph_pair(graph, SCNTEX_OP_ADD, large.node, term), large.factor, offset};
}

static bool is_usable(scntex_affine form) {
    return isfinite(form.factor) && isfinite(form.offset) && (!form.node || form.factor != 0);
}

scntex_affine scntex_affine_of_arithmetic(scntex_graph *graph, scntex_op op,
                                          const scntex_lowered *const inputs[3], scntex_id result) {
    scntex_affine a = inputs[0]->affine, b = inputs[1]->affine;
    scntex_affine whole = {result, 1, 0}, form = whole;
    if (op == SCNTEX_OP_NEG)
        form = scaled(a, -1);
    else if (op == SCNTEX_OP_MUL && !(a.node && b.node))
        form = a.node ? scaled(a, b.offset) : scaled(b, a.offset);
    else if (op == SCNTEX_OP_DIV && !b.node)
        form = scaled(a, 1 / b.offset);
    else if (op == SCNTEX_OP_ADD || op == SCNTEX_OP_SUB)
        form = summed(graph, a, op == SCNTEX_OP_ADD ? b : scaled(b, -1));
    return is_usable(form) ? form : whole;
}

scntex_id scntex_affine_less_offset(scntex_graph *graph, scntex_affine form) {
    return form.node ? multiply(graph, form.node, form.factor) : scntex_graph_number(graph, 0);
}

scntex_id scntex_affine_reduce(scntex_graph *graph, const scntex_lowered *input, double period) {
    scntex_affine form = input->affine;
    if (!form.node || period == 0 || !isfinite(period) || fabs(form.offset) < LARGE_OFFSET * fabs(period))
        return input->node;
    return scntex_graph_pair(graph, SCNTEX_OP_ADD, multiply(graph, form.node, form.factor),
                             scntex_graph_number(graph, fmod(form.offset, period)));
}
