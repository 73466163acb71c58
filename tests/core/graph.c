// Building graphs: interning, folding, substitution and mistakes.
#include "compare.h"
#include "noise/sources.h"

static void check_refusal(scntex_graph *graph, scntex_node node, scntex_status status, const char *words) {
    scntex_error error = {0};
    CHECK(node == SCNTEX_NO_NODE);
    CHECK(scntex_graph_take_error(graph, &error) && error.status == status);
    CHECK_CONTAINS(error.message, words);
    CHECK(!scntex_graph_take_error(graph, NULL));
}

static void test_interning_and_folding(scntex_graph *graph) {
    position at = plain_position(graph);
    scntex_node x = at.axes[0];
    CHECK(scaled_field(graph, x, 2, 1) == scaled_field(graph, x, 2, 1));
    CHECK(scaled_field(graph, scaled_field(graph, x, 1, 0.25), 1, -0.25) == x);
    CHECK(generator_field(graph, SCNTEX_OP_NOISE, at, NULL, 0) ==
          generator_field(graph, SCNTEX_OP_NOISE, at, OPTION_LIST(NUMBER_OPTION("density", 30))));
    CHECK(generator_field(graph, SCNTEX_OP_NOISE, at, NULL, 0) !=
          generator_field(graph, SCNTEX_OP_NOISE, at, OPTION_LIST(NUMBER_OPTION("seed", 1))));

    double value = 0;
    CHECK(scntex_graph_is_constant(
        graph, scntex_graph_unary(graph, SCNTEX_OP_SIN, scntex_graph_constant(graph, 1e9)), &value));
    CHECK_NEAR(value, sin(1e9), 0);
    CHECK(!scntex_graph_is_constant(graph, x, NULL));

    for (int exponent = 0; exponent <= 9; exponent++) {
        scntex_program *program = compile_field(
            graph, scntex_graph_binary(graph, SCNTEX_OP_POW, x, scntex_graph_constant(graph, exponent)),
            NULL);
        CHECK_NEAR(reference_at(program, -1.5, 0, 0), pow(-1.5, exponent), 1e-12);
        scntex_program_destroy(program);
    }
}

static void test_substitution(scntex_graph *graph) {
    position at = plain_position(graph),
             swapped = {{at.axes[1], scaled_field(graph, at.axes[0], 3, 1), at.axes[2]}};
    scntex_node body[3] = {scntex_graph_constant(graph, 1), SCNTEX_NO_NODE,
                           scntex_graph_binary(graph, SCNTEX_OP_MUL, cubic_kernel_field(graph), at.axes[0])};
    scntex_node field =
        scntex_graph_binary(graph, SCNTEX_OP_ADD, splat_field(graph, at, body, NULL, 0), at.axes[1]);
    CHECK(!scntex_graph_depends_on(graph, field, SCNTEX_OP_KERNEL_X));
    scntex_program *plain = compile_field(graph, field, NULL),
                   *moved = compile_field(graph, scntex_graph_at(graph, field, swapped.axes), NULL);
    CHECK_NEAR(reference_at(moved, 0.2, 0.7, 0.1), reference_at(plain, 0.7, 1.6, 0.1), 1e-6);
    scntex_program_destroy(plain);
    scntex_program_destroy(moved);
}

static void test_long_chain(scntex_graph *graph) {
    enum { LINKS = 100000 };
    position at = plain_position(graph);
    scntex_node sum = at.axes[0];
    for (int k = 0; k < LINKS; k++)
        sum = scntex_graph_binary(graph, SCNTEX_OP_ADD, sum, at.axes[1]);
    scntex_program *program = compile_field(
        graph, scntex_graph_at(graph, sum, (scntex_node[]){at.axes[1], at.axes[0], at.axes[2]}), NULL);
    float *value = eval_on_grid(program, SCNTEX_SIMD_BEST, &(scntex_grid){{2, 5, 0}, {1, 1}, 1, 1, 1});
    CHECK_NEAR(*value, 5 + 2 * LINKS, 0);
    free(value);
    scntex_program_destroy(program);
}

static void test_mistakes(scntex_graph *graph) {
    position at = plain_position(graph);
    scntex_status bad = SCNTEX_ERROR_ARGUMENT;
    check_refusal(graph, generator_field(graph, SCNTEX_OP_NOISE, at, OPTION_LIST(NUMBER_OPTION("scael", 4))),
                  bad, "did you mean 'scale'?");
    check_refusal(graph,
                  generator_field(graph, SCNTEX_OP_NOISE, at, OPTION_LIST(NUMBER_OPTION("density", NAN))),
                  bad, "density must be from");
    check_refusal(graph, generator_field(graph, SCNTEX_OP_NOISE, at, OPTION_LIST(NUMBER_OPTION("seed", 0.5))),
                  bad, "whole number");
    check_refusal(graph,
                  generator_field(graph, SCNTEX_OP_VALUE, at,
                                  OPTION_LIST({.name = "interpolation", .choice = "smoth"})),
                  bad, "'smooth'");
    check_refusal(graph, scntex_graph_output(graph, at.axes[0], 1), bad, "no output 1");
    check_refusal(graph, scntex_graph_unary(graph, SCNTEX_OP_SIN, scntex_graph_input(graph, SCNTEX_OP_COUNT)),
                  bad, "not a primitive");

    scntex_graph *other = new_graph();
    check_refusal(other, scntex_graph_unary(other, SCNTEX_OP_SIN, at.axes[0]), bad, "another graph");
    scntex_graph_destroy(other);

    scntex_node body[3] = {cubic_kernel_field(graph), SCNTEX_NO_NODE, at.axes[0]};
    check_refusal(graph, splat_field(graph, at, body, NULL, 0), bad, "radius cannot depend");
    scntex_error error;
    CHECK(!scntex_compile(graph, body, 1, NULL, &error));
    CHECK_CONTAINS(error.message, "outside that kernel");
    body[0] = at.axes[1];
    for (int depth = 0; depth <= SCNTEX_MAX_NESTING; depth++)
        body[2] = splat_field(graph, at, body, NULL, 0);
    check_refusal(graph, body[2], SCNTEX_ERROR_LIMIT, "nested");
}

// Worked out from the constants with Python's integers. Every stored picture depends on these.
static void test_hash_is_pinned(void) {
    CHECK(scntex_mix(1) == 0x688990c0U);
    CHECK(scntex_hash_cell(7, 1, (uint32_t)-2, 3) == 0x7b3a67f6U);
    CHECK(scntex_hash_stream(scntex_hash_source(scntex_hash_column(7, 1, 2), 29), 4) == 0x9696c601U);
}

int main(void) {
    scntex_graph *graph = new_graph();
    test_interning_and_folding(graph);
    test_substitution(graph);
    test_long_chain(graph);
    test_mistakes(graph);
    test_hash_is_pinned();
    scntex_graph_destroy(graph);
    return check_summary();
}
