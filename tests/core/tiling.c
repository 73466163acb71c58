// Periodic programs repeat, say which scales they rounded, and name the line when they cannot repeat.
#include "compare.h"

#include <string.h>

static const scntex_compile_options tiled = {.period = {1, 0.6, 0.25}};

static void check_repeats(const scntex_graph *graph, scntex_node field) {
    scntex_program *program = compile_field(graph, field, &tiled);
    scntex_grid grid = {{0.003, 0.001, 0.02}, {0.0171, 0.0113}, 60, 50, 1};
    float *home = eval_on_grid(program, SCNTEX_SIMD_BEST, &grid);
    CHECK(home[0] != home[1525]);
    for (int axis = 0; axis < 3; axis++) {
        scntex_grid next = grid;
        next.origin[axis] -= tiled.period[axis];
        float *away = eval_on_grid(program, SCNTEX_SIMD_BEST, &next);
        for (int i = 0; i < grid.width * grid.height; i++)
            CHECK_NEAR(away[i], home[i], 1e-4);
        CHECK(!scntex_program_seam_location(program, 0, axis));
        free(away);
    }
    free(home);
    scntex_program_destroy(program);
}

static void check_seam(const scntex_graph *graph, scntex_node field, int axis, const char *expected) {
    scntex_program *program = compile_field(graph, field, &tiled);
    const char *location = scntex_program_seam_location(program, 0, axis);
    CHECK_CONTAINS(location ? location : "none", expected);
    scntex_program_destroy(program);
}

static void test_generators_repeat(scntex_graph *graph) {
    scntex_graph_set_location(graph, "a.lua", 1);
    position at = plain_position(graph),
             turned = {{at.axes[1], at.axes[2], scaled_field(graph, at.axes[0], -1.7, 4)}};
    scntex_node push = scaled_field(graph, generator_field(graph, SCNTEX_OP_NOISE, at, NULL, 0), 0.05, 0);
    turned.axes[0] = scntex_graph_binary(graph, SCNTEX_OP_ADD, turned.axes[0], push);
    scntex_node body[3] = {scaled_field(graph, push, 4, 0.7), SCNTEX_NO_NODE, cubic_kernel_field(graph)};
    scntex_option scale = NUMBER_OPTION("scale", 5.3);
    for (scntex_op op = SCNTEX_OP_NOISE; op <= SCNTEX_OP_VORONOI; op++)
        for (int k = 0; k < 2; k++)
            check_repeats(graph, op == SCNTEX_OP_SPLAT
                                     ? splat_field(graph, k ? turned : at, body, &scale, 1)
                                     : generator_field(graph, op, k ? turned : at, &scale, 1));
    scntex_node cell =
        generator_field(graph, SCNTEX_OP_CELL, at, OPTION_LIST(scale, NUMBER_OPTION("paired", 1)));
    check_repeats(graph, scntex_graph_binary(graph, SCNTEX_OP_ADD,
                                             scntex_graph_output(graph, cell, SCNTEX_CELL_ODD_X),
                                             scntex_graph_output(graph, cell, SCNTEX_CELL_RANDOM)));
    check_repeats(
        graph, scntex_graph_unary(graph, SCNTEX_OP_SIN,
                                  scntex_graph_binary(graph, SCNTEX_OP_ADD,
                                                      scaled_field(graph, at.axes[0], 6 * M_PI, 0), push)));
}

static void test_seams_are_located(scntex_graph *graph) {
    position at = plain_position(graph), turned = at;
    scntex_graph_set_location(graph, "b.lua", 2);
    turned.axes[0] = scntex_graph_binary(graph, SCNTEX_OP_ADD, scaled_field(graph, at.axes[0], 0.8, 0),
                                         scaled_field(graph, at.axes[1], 0.6, 0));
    turned.axes[1] = scntex_graph_binary(graph, SCNTEX_OP_ADD, scaled_field(graph, at.axes[0], -0.6, 0),
                                         scaled_field(graph, at.axes[1], 0.8, 0));
    scntex_graph_set_location(graph, "b.lua", 3);
    check_seam(graph, generator_field(graph, SCNTEX_OP_NOISE, turned, NULL, 0), 0, "b.lua:2");
    scntex_graph_set_location(graph, "b.lua", 4);
    scntex_node wave = scntex_graph_unary(graph, SCNTEX_OP_SIN, at.axes[1]);
    scntex_graph_set_location(graph, "b.lua", 5);
    check_seam(graph, scaled_field(graph, wave, 2, 1), 1, "b.lua:4");
    check_seam(graph, wave, 0, "none");
}

static void note_warning(void *user, const char *message) {
    snprintf(user, 200, "%s", message);
}

static void test_rounding_is_reported(scntex_graph *graph) {
    char heard[200] = "";
    scntex_compile_options options = {.period = {1, 1}, .observer = {.warn = note_warning, .user = heard}};
    scntex_graph_set_location(graph, "c.lua", 7);
    scntex_program_destroy(compile_field(graph,
                                         generator_field(graph, SCNTEX_OP_NOISE, plain_position(graph),
                                                         OPTION_LIST(NUMBER_OPTION("scale", 3))),
                                         &options));
    CHECK(heard[0] == '\0');
    scntex_program_destroy(compile_field(graph,
                                         generator_field(graph, SCNTEX_OP_NOISE, plain_position(graph),
                                                         OPTION_LIST(NUMBER_OPTION("scale", 3.7))),
                                         &options));
    CHECK_CONTAINS(heard, "c.lua:7: scale 3.7 is rounded to 4");
}

int main(void) {
    scntex_graph *graph = new_graph();
    test_generators_repeat(graph);
    test_seams_are_located(graph);
    test_rounding_is_reported(graph);
    scntex_graph_destroy(graph);
    return check_summary();
}
