#include "random_graph.h"

#include "check.h"
#include "fields.h"

enum { POOL = 8 };

// New fields are made from recent ones.
typedef struct maker {
    scntex_graph *graph;
    uint64_t state;
    scntex_node pool[POOL];
} maker;

static int pick(maker *m, int count) {
    return (int)random_between(&m->state, 0, count);
}

static scntex_node number(maker *m, double low, double high) {
    return scntex_graph_constant(m->graph, random_between(&m->state, low, high));
}

static scntex_node recent(maker *m) {
    return m->pool[pick(m, POOL)];
}

static scntex_node positive(maker *m, scntex_node a) {
    return scaled_field(m->graph, scntex_graph_unary(m->graph, SCNTEX_OP_ABS, a), 1, 0.5);
}

static scntex_node random_arithmetic(maker *m) {
    scntex_op op = (scntex_op)(SCNTEX_OP_NEG + pick(m, SCNTEX_OP_SELECT - SCNTEX_OP_NEG + 1));
    scntex_node_desc desc = {.op = op};
    // The random offset keeps flat stretches of a field off the jumps of the next.
    for (int k = 0; k < scntex_op_describe(op)->input_count; k++) {
        scntex_node input = recent(m);
        desc.inputs[k] = k > 0 && pick(m, 4) == 0
                             ? number(m, -1, 1)
                             : scaled_field(m->graph, input, 1, random_between(&m->state, -0.3, 0.3));
    }
    if (op == SCNTEX_OP_SQRT || op == SCNTEX_OP_LOG || op == SCNTEX_OP_POW)
        desc.inputs[0] = positive(m, desc.inputs[0]);
    if (op == SCNTEX_OP_DIV || op == SCNTEX_OP_MOD)
        desc.inputs[1] = positive(m, desc.inputs[1]);
    scntex_node result = scntex_graph_add(m->graph, &desc);
    return scntex_graph_ternary(m->graph, SCNTEX_OP_CLAMP, result, scntex_graph_constant(m->graph, -2),
                                scntex_graph_constant(m->graph, 2));
}

static position random_position(maker *m) {
    position at = plain_position(m->graph);
    for (int axis = 0, kind = pick(m, 3); axis < 3 && kind > 0; axis++) {
        scntex_node push = kind == 1 ? scntex_graph_input(m->graph, SCNTEX_OP_X + (axis + 1) % 3) : recent(m);
        double offset = random_between(&m->state, -3, 3);
        at.axes[axis] = scntex_graph_binary(m->graph, SCNTEX_OP_ADD, at.axes[axis],
                                            scaled_field(m->graph, push, kind == 1 ? 0.4 : 0.03, offset));
    }
    return at;
}

static scntex_node random_splat(maker *m, position at, const scntex_option common[2]) {
    scntex_graph *graph = m->graph;
    scntex_node tint =
        scntex_graph_unary(graph, SCNTEX_OP_SIN, scaled_field(graph, plain_position(graph).axes[1], 3, 1));
    scntex_node body[3];
    body[0] = scaled_field(graph, source_input(graph, SCNTEX_OP_SOURCE_RANDOM, 0), 0.5, 0.5);
    body[1] = cubic_kernel_field(graph);
    body[2] = scntex_graph_binary(graph, SCNTEX_OP_MUL, body[1], tint);
    double density = random_between(&m->state, 0.5, 6);
    const char *combine = pick(m, 2) ? "sum" : "max";
    return splat_field(graph, at, body,
                       OPTION_LIST(common[0], common[1], NUMBER_OPTION("density", density),
                                   {.name = "combine", .choice = combine}));
}

static scntex_node random_lookup(maker *m, position at, int width, int channels) {
    static const char *const wraps[] = {"repeat", "clamp", "mirror", "zero"};
    int depth = 1 + 2 * pick(m, 2);
    scntex_option wrap = {.name = "wrap", .choice = wraps[pick(m, 4)]};
    scntex_texture *texture = random_texture(&m->state, width, 4, depth, channels);
    scntex_node node =
        scntex_graph_add(m->graph, &(scntex_node_desc){.op = SCNTEX_OP_TEXTURE,
                                                       .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                                                       .options = &wrap,
                                                       .option_count = 1,
                                                       .texture = texture});
    scntex_texture_release(texture);
    return node;
}

static scntex_node random_generator(maker *m) {
    scntex_op op = (scntex_op)(SCNTEX_OP_NOISE + pick(m, SCNTEX_OP_TEXTURE - SCNTEX_OP_NOISE + 1));
    position at = random_position(m);
    double scale = random_between(&m->state, 1, 9), seed = pick(m, 1000);
    scntex_option common[2] = {NUMBER_OPTION("scale", scale), NUMBER_OPTION("seed", seed)};
    if (op == SCNTEX_OP_SPLAT)
        return random_splat(m, at, common);
    if (op == SCNTEX_OP_TEXTURE)
        return random_lookup(m, at, 7, 1);
    scntex_node node = generator_field(m->graph, op, at, common, 2);
    return scntex_graph_output(m->graph, node, pick(m, scntex_op_describe(op)->output_count));
}

scntex_node random_field(scntex_graph *graph, uint64_t seed, int operations) {
    maker m = {.graph = graph, .state = seed * 0x9e3779b97f4a7c15U};
    for (int k = 0; k < POOL; k++)
        m.pool[k] = scntex_graph_input(graph, SCNTEX_OP_X + k % 3);
    scntex_node total = scntex_graph_constant(graph, 0);
    for (int k = 0; k < operations; k++) {
        scntex_node made = pick(&m, 4) == 0 ? random_generator(&m) : random_arithmetic(&m);
        m.pool[k % POOL] = made;
        total =
            scntex_graph_binary(graph, SCNTEX_OP_ADD, total, scaled_field(graph, made, 2.0 / operations, 0));
    }
    return total;
}

// Three or four terms or factors with nothing between them, which the compiler may regroup.
static scntex_node random_chain(maker *m) {
    bool multiplies = pick(m, 3) == 0;
    scntex_node chain = recent(m);
    for (int links = 2 + pick(m, 2); links > 0; links--) {
        scntex_op op = multiplies ? SCNTEX_OP_MUL : SCNTEX_OP_ADD + pick(m, 2);
        scntex_node other = pick(m, 2) ? recent(m) : number(m, -1, 1);
        if (pick(m, 2))
            other = scntex_graph_input(m->graph, SCNTEX_OP_KERNEL_X + pick(m, 3));
        chain = pick(m, 2) ? scntex_graph_binary(m->graph, op, chain, other)
                           : scntex_graph_binary(m->graph, op, other, chain);
    }
    return scntex_graph_unary(m->graph, SCNTEX_OP_SIN, chain);
}

// From much less than a texel for each sample to several, either way round and past the edges.
static scntex_node random_upright_lookup(maker *m) {
    position at;
    for (int axis = 0; axis < 3; axis++)
        at.axes[axis] = scaled_field(m->graph, scntex_graph_input(m->graph, SCNTEX_OP_KERNEL_X + axis),
                                     pick(m, 2) ? 0.45 : -0.7, 0.5);
    scntex_node node = random_lookup(m, at, 5 + pick(m, 150), 3);
    scntex_node one = scntex_graph_output(m->graph, node, pick(m, 3));
    return scntex_graph_binary(m->graph, SCNTEX_OP_MAX, one, scntex_graph_output(m->graph, node, pick(m, 3)));
}

scntex_node random_kernel_splat(scntex_graph *graph, uint64_t seed, int operations) {
    maker m = {.graph = graph, .state = seed * 0x9e3779b97f4a7c15U};
    for (int k = 0; k < POOL; k++)
        m.pool[k] = k % 4 < 3 ? scntex_graph_input(graph, SCNTEX_OP_KERNEL_X + k % 4)
                              : source_input(graph, SCNTEX_OP_SOURCE_RANDOM, k);
    scntex_node total = scntex_graph_constant(graph, 0);
    for (int k = 0; k < operations; k++) {
        int kind = pick(&m, 5);
        scntex_node made = kind == 0  ? random_upright_lookup(&m)
                           : kind < 3 ? random_chain(&m)
                                      : random_arithmetic(&m);
        m.pool[k % POOL] = made;
        total = scntex_graph_binary(graph, SCNTEX_OP_ADD, total, made);
    }
    scntex_node radius = scaled_field(graph, source_input(graph, SCNTEX_OP_SOURCE_RANDOM, 0), 0.5, 0.5);
    scntex_node body[3] = {radius, cubic_kernel_field(graph), scaled_field(graph, total, 0.2, 0)};
    double scale = random_between(&m.state, 1, 9);
    const char *combine = pick(&m, 3) ? "sum" : "max";
    return splat_field(graph, plain_position(graph), body,
                       OPTION_LIST(NUMBER_OPTION("scale", scale), NUMBER_OPTION("density", 4),
                                   {.name = "combine", .choice = combine}));
}
