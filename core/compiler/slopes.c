// The true slope of a node at each sample, as more nodes: the chain rule, applied to the compiler's graph.
//
// Noise and images count as level. Whatever they displace is stretched as often as it is squeezed, and their
// slopes would cost several more evaluations. Node 0 stands for a slope of zero throughout.
#include "compiler/compiler.h"

static scntex_id number(scntex_graph *graph, double value) {
    return scntex_graph_number(graph, value);
}

static scntex_id apply(scntex_graph *graph, scntex_op op, scntex_id a, scntex_id b, scntex_id c) {
    return scntex_graph_simplify(graph, (scntex_graph_node){.op = op, .inputs = {a, b, c}});
}

static scntex_id negative(scntex_graph *graph, scntex_id a) {
    return apply(graph, SCNTEX_OP_NEG, a, 0, 0);
}

static scntex_id plus(scntex_graph *graph, scntex_id a, scntex_id b) {
    return a && b ? scntex_graph_pair(graph, SCNTEX_OP_ADD, a, b) : a | b;
}

static scntex_id minus(scntex_graph *graph, scntex_id a, scntex_id b) {
    return a == b ? 0 : plus(graph, a, negative(graph, b));
}

// These two give node 0 when either side is.
static scntex_id times(scntex_graph *graph, scntex_id a, scntex_id b) {
    return scntex_graph_pair(graph, SCNTEX_OP_MUL, a, b);
}

static scntex_id over(scntex_graph *graph, scntex_id a, scntex_id b) {
    return scntex_graph_pair(graph, SCNTEX_OP_DIV, a, b);
}

// `a` where `condition` is above 0, else `b`.
static scntex_id choose(scntex_graph *graph, scntex_id condition, scntex_id a, scntex_id b) {
    if (a == b || !condition)
        return b;
    return apply(graph, SCNTEX_OP_SELECT, condition, a ? a : number(graph, 0), b ? b : number(graph, 0));
}

static scntex_id slope_of_power(scntex_graph *graph, scntex_id power, const scntex_id in[3],
                                const scntex_id d[3]) {
    scntex_id lowered = apply(graph, SCNTEX_OP_POW, in[0], plus(graph, in[1], number(graph, -1)), 0);
    return plus(graph, times(graph, d[0], times(graph, in[1], lowered)),
                times(graph, d[1], times(graph, power, apply(graph, SCNTEX_OP_LOG, in[0], 0, 0))));
}

static scntex_id slope_of_smoothstep(scntex_graph *graph, const scntex_id in[3], const scntex_id d[3]) {
    scntex_id width = minus(graph, in[1], in[0]), one = number(graph, 1);
    scntex_id t =
        apply(graph, SCNTEX_OP_CLAMP, over(graph, minus(graph, in[2], in[0]), width), number(graph, 0), one);
    scntex_id advance = minus(graph, minus(graph, d[2], d[0]), times(graph, t, minus(graph, d[1], d[0])));
    scntex_id easing = times(graph, times(graph, t, minus(graph, one, t)), number(graph, 6));
    return over(graph, times(graph, advance, easing), width);
}

// `self` is the node, `in` its inputs, and `d` their slopes. A primitive with no rule counts as level.
static scntex_id slope_of_arithmetic(scntex_graph *graph, scntex_op op, scntex_id self, const scntex_id in[3],
                                     const scntex_id d[3]) {
    scntex_id a = in[0], b = in[1], c = in[2];
    switch (op) {
    case SCNTEX_OP_NEG: return negative(graph, d[0]);
    case SCNTEX_OP_ABS: return choose(graph, a, d[0], negative(graph, d[0]));
    case SCNTEX_OP_FRACT: return d[0];
    case SCNTEX_OP_SQRT: return over(graph, d[0], plus(graph, self, self));
    case SCNTEX_OP_EXP: return times(graph, d[0], self);
    case SCNTEX_OP_LOG: return over(graph, d[0], a);
    case SCNTEX_OP_SIN: return times(graph, d[0], apply(graph, SCNTEX_OP_COS, a, 0, 0));
    case SCNTEX_OP_COS: return negative(graph, times(graph, d[0], apply(graph, SCNTEX_OP_SIN, a, 0, 0)));
    case SCNTEX_OP_ADD: return plus(graph, d[0], d[1]);
    case SCNTEX_OP_SUB: return minus(graph, d[0], d[1]);
    case SCNTEX_OP_MUL: return plus(graph, times(graph, d[0], b), times(graph, a, d[1]));
    case SCNTEX_OP_DIV: return over(graph, minus(graph, d[0], times(graph, self, d[1])), b);
    case SCNTEX_OP_MOD:
        return minus(graph, d[0], times(graph, d[1], apply(graph, SCNTEX_OP_FLOOR, over(graph, a, b), 0, 0)));
    case SCNTEX_OP_POW: return slope_of_power(graph, self, in, d);
    case SCNTEX_OP_ATAN:
        return over(graph, minus(graph, times(graph, b, d[0]), times(graph, a, d[1])),
                    plus(graph, times(graph, a, a), times(graph, b, b)));
    case SCNTEX_OP_MIN: return choose(graph, minus(graph, a, b), d[1], d[0]);
    case SCNTEX_OP_MAX: return choose(graph, minus(graph, b, a), d[1], d[0]);
    case SCNTEX_OP_MIX:
        return plus(graph, plus(graph, d[0], times(graph, minus(graph, d[1], d[0]), c)),
                    times(graph, minus(graph, b, a), d[2]));
    case SCNTEX_OP_CLAMP:
        return choose(graph, minus(graph, apply(graph, SCNTEX_OP_MAX, a, b, 0), c), d[2],
                      choose(graph, minus(graph, b, a), d[1], d[0]));
    case SCNTEX_OP_SMOOTHSTEP: return slope_of_smoothstep(graph, in, d);
    case SCNTEX_OP_SELECT: return choose(graph, a, d[1], d[2]);
    default: return 0;
    }
}

static scntex_id slope_of_input(scntex_compiler *compiler, scntex_op op, int axis) {
    const scntex_compile_job *job = compiler->job;
    double slope = scntex_slope_of_input(job, op, axis);
    if (scntex_primitives[op].input == SCNTEX_INPUT_UV && job->uv_per_unit > 0)
        slope *= job->uv_per_unit;
    return slope != 0 ? number(compiler->graph, slope) : 0;
}

// A cell's own coordinates, and the offset to a Voronoi centre, follow the position exactly. Adding one to
// the position gives a place that stands still throughout the cell.
static scntex_id slope_of_output(scntex_compiler *compiler, scntex_id id, scntex_graph_node owner, int output,
                                 int axis) {
    bool is_local = owner.op == SCNTEX_OP_CELL && output <= SCNTEX_CELL_LOCAL_Z;
    int k = output - (is_local ? SCNTEX_CELL_LOCAL_X : SCNTEX_VORONOI_OFFSET_X);
    if (!is_local && (owner.op != SCNTEX_OP_VORONOI || k < 0 || k > 2))
        return 0;
    compiler->facts[id].follows_cells = true;
    const scntex_generator *generator = &compiler->generators[(size_t)owner.value].generator;
    double factor = generator->lattice.scale[k] * (is_local ? 1 : -generator->offset_scale[k]);
    return times(compiler->graph, compiler->facts[owner.inputs[k]].slopes[axis],
                 number(compiler->graph, factor));
}

// A drawing gives its own slopes.
static scntex_id slope_of_drawing(scntex_compiler *compiler, scntex_id id, const scntex_id inputs[3],
                                  int axis) {
    scntex_graph *graph = compiler->graph;
    scntex_id sum = 0;
    for (int k = 0; k < 2; k++) {
        scntex_graph_node own = {.op = SCNTEX_OP_OUTPUT, .inputs = {id}, .value = SCNTEX_DRAWING_SLOPE_X + k};
        sum = plus(graph, sum,
                   times(graph, scntex_graph_intern(graph, own), compiler->facts[inputs[k]].slopes[axis]));
    }
    return sum;
}

static scntex_id find_slope(scntex_compiler *compiler, scntex_id id, int axis) {
    scntex_graph_node node = compiler->graph->nodes[id]; // a copy, as the graph grows
    if (node.op == SCNTEX_OP_CONSTANT)
        return 0;
    if (node.op == SCNTEX_OP_OUTPUT)
        return slope_of_output(compiler, id, compiler->graph->nodes[node.inputs[0]], (int)node.value, axis);
    if (scntex_op_is_input(node.op))
        return slope_of_input(compiler, node.op, axis);
    if (node.op == SCNTEX_OP_DRAWING)
        return slope_of_drawing(compiler, id, node.inputs, axis);
    if (!scntex_op_is_arithmetic(node.op))
        return slope_of_output(compiler, id, node, 0, axis);
    scntex_id slopes[3];
    for (int k = 0; k < 3; k++) {
        slopes[k] = compiler->facts[node.inputs[k]].slopes[axis];
        compiler->facts[id].follows_cells |= compiler->facts[node.inputs[k]].follows_cells;
    }
    if (!(slopes[0] | slopes[1] | slopes[2]))
        return 0;
    return slope_of_arithmetic(compiler->graph, node.op, id, node.inputs, slopes);
}

static bool has_slopes(const scntex_node_facts *facts) {
    return facts->has_slopes;
}

static void note_slopes(scntex_compiler *compiler, scntex_id id) {
    for (int axis = 0; axis < 3; axis++)
        if (compiler->job->options.footprint[axis] > 0)
            compiler->facts[id].slopes[axis] = find_slope(compiler, id, axis);
    compiler->facts[id].has_slopes = true;
}

scntex_id scntex_true_slope(scntex_compiler *compiler, scntex_id id, int axis) {
    return scntex_learn(compiler, id, has_slopes, note_slopes) ? compiler->facts[id].slopes[axis] : 0;
}

void scntex_count_as_level(scntex_compiler *compiler, scntex_id id) {
    if (scntex_make_room_for_facts(compiler))
        compiler->facts[id].has_slopes = true;
}
