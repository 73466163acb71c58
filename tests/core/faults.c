// Failing each allocation in turn, from building a graph to making an evaluator, gives an error.
#include "compare.h"
#include "failing_alloc.h"

// The sum of the passes that are not filters.
static scntex_node other_passes(scntex_graph *graph, position at) {
    static const struct {
        scntex_op op;
        size_t fields;
    } passes[] = {{SCNTEX_OP_DIRECTIONAL_BLUR, 4}, {SCNTEX_OP_SLOPE_BLUR, 2}, {SCNTEX_OP_DISTANCE_FIELD, 1},
                  {SCNTEX_OP_REGIONS, 1},          {SCNTEX_OP_QUANTILE, 1},   {SCNTEX_OP_EROSION, 2}};
    scntex_node sum = at.axes[0], body[] = {sum, sum, sum, sum};
    for (size_t k = 0; k < sizeof passes / sizeof *passes; k++) {
        scntex_node_desc desc = {.op = passes[k].op,
                                 .options = &(scntex_option)NUMBER_OPTION("detail", 48),
                                 .option_count = passes[k].op == SCNTEX_OP_EROSION,
                                 .body = body,
                                 .body_count = passes[k].fields};
        for (int axis = 0; axis < scntex_op_describe(desc.op)->input_count; axis++)
            desc.inputs[axis] = at.axes[axis];
        sum = scntex_graph_binary(graph, SCNTEX_OP_ADD, sum, scntex_graph_add(graph, &desc));
    }
    return sum;
}

static scntex_node build_everything(scntex_graph *graph, scntex_texture *texture) {
    scntex_graph_set_location(graph, "faults.lua", 1);
    position at = plain_position(graph), warped = at;
    scntex_node noise = generator_field(graph, SCNTEX_OP_NOISE, at, NULL, 0);
    for (int k = 0; k < 70; k++)
        noise = scntex_graph_unary(graph, SCNTEX_OP_SIN, scaled_field(graph, noise, 1, k));
    scntex_graph_set_location(graph, "faults.lua", 2);
    scntex_node_desc desc = {
        .op = SCNTEX_OP_TEXTURE, .inputs = {at.axes[0], at.axes[1], at.axes[2]}, .texture = texture};
    scntex_node body[3] = {noise, SCNTEX_NO_NODE,
                           scntex_graph_binary(graph, SCNTEX_OP_MUL, cubic_kernel_field(graph), noise)};
    scntex_node splat = splat_field(graph, at, body, OPTION_LIST(NUMBER_OPTION("density", 1)));
    splat = scntex_graph_binary(graph, SCNTEX_OP_ADD, splat, other_passes(graph, at));
    warped.axes[0] = scntex_graph_add(graph, &desc);
    desc = (scntex_node_desc){.op = SCNTEX_OP_FILTER,
                              .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                              .body = &noise,
                              .body_count = 1};
    return scntex_graph_at(
        graph, scntex_graph_binary(graph, SCNTEX_OP_ADD, splat, scntex_graph_add(graph, &desc)), warped.axes);
}

static bool attempt(scntex_error *error) {
    scntex_grid flat = scntex_flat_grid(8, 8);
    scntex_compile_options options = {.flat = &flat, .footprint = {0.125, 0.125}, .threads = 1};
    scntex_texture *texture = scntex_texture_create(32, 32, 1, 1, error);
    scntex_graph *graph = texture ? scntex_graph_create(error) : NULL;
    scntex_node field = graph ? build_everything(graph, texture) : SCNTEX_NO_NODE;
    scntex_program *program = graph && !scntex_graph_take_error(graph, error)
                                  ? scntex_compile(graph, &field, 1, &options, error)
                                  : NULL;
    scntex_cpu *cpu = program ? scntex_cpu_create(program, SCNTEX_SIMD_BEST, error) : NULL;
    bool made = cpu != NULL;
    scntex_cpu_destroy(cpu);
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
    scntex_texture_release(texture);
    return made;
}

int main(void) {
    for (long successes = 0;; successes++) {
        scntex_error error = {0};
        failing_alloc_arm(successes);
        bool made = attempt(&error);
        if (!failing_alloc_disarm()) {
            CHECK(made && successes > 100);
            return check_summary();
        }
        if (!CHECK(!made && error.status == SCNTEX_ERROR_MEMORY))
            fprintf(stderr, "  allocation %ld: %s\n", successes, error.message);
    }
}
