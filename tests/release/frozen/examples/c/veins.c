// Builds a veined stone from C and bakes it to veins_color.png, veins_roughness.png and veins_normal.png.
//
//     cc veins.c $(pkg-config --cflags --libs scntex) -o veins
#include <scntex/scntex.h>

#include <stdio.h>
#include <stdlib.h>

static scntex_node noise(scntex_graph *graph, double scale, int seed) {
    scntex_option options[] = {{.name = "scale", .values = {scale}}, {.name = "seed", .values = {seed}}};
    scntex_node_desc desc = {
        .op = SCNTEX_OP_NOISE,
        .inputs = {scntex_graph_input(graph, SCNTEX_OP_X), scntex_graph_input(graph, SCNTEX_OP_Y),
                   scntex_graph_input(graph, SCNTEX_OP_Z)},
        .options = options,
        .option_count = 2,
    };
    return scntex_graph_add(graph, &desc);
}

static scntex_node mix(scntex_graph *graph, double from, double to, scntex_node amount) {
    return scntex_graph_ternary(graph, SCNTEX_OP_MIX, scntex_graph_constant(graph, from),
                                scntex_graph_constant(graph, to), amount);
}

// 0 along the lines where a sum of octaves crosses zero, rising to 1 away from them.
static scntex_node clear_of_veins(scntex_graph *graph) {
    scntex_node sum = scntex_graph_constant(graph, 0);
    for (int octave = 0; octave < 7; octave++) {
        scntex_node weight = scntex_graph_constant(graph, 1.0 / (1 << octave));
        sum = scntex_graph_ternary(graph, SCNTEX_OP_MUL_ADD, noise(graph, 2 << octave, octave), weight, sum);
    }
    scntex_node distance = scntex_graph_unary(graph, SCNTEX_OP_ABS, sum);
    scntex_node softened =
        scntex_graph_binary(graph, SCNTEX_OP_ADD, distance, scntex_graph_constant(graph, 0.03));
    return scntex_graph_binary(graph, SCNTEX_OP_DIV, distance, softened);
}

static bool bake_stone(scntex_graph *graph, scntex_error *error) {
    scntex_node clear = clear_of_veins(graph);
    scntex_bump relief = {.field = mix(graph, 0, 0.0003, clear)};
    scntex_material stone = {
        .graph = graph,
        .color = {mix(graph, 0.10, 0.86, clear), mix(graph, 0.11, 0.85, clear),
                  mix(graph, 0.13, 0.82, clear)},
        .roughness = mix(graph, 0.45, 0.12, clear),
        .bumps = &relief,
        .bump_count = 1,
    };
    // A failure anywhere above is kept in the graph, so one check covers it all.
    if (scntex_graph_take_error(graph, error))
        return false;
    return scntex_bake_files(&stone, &(scntex_bake_options){.width = 512}, "veins.png", error);
}

int main(void) {
    scntex_error error = {0};
    scntex_graph *graph = scntex_graph_create(&error);
    bool baked = graph && bake_stone(graph, &error);
    scntex_graph_destroy(graph);
    if (!baked)
        fprintf(stderr, "veins: %s\n", error.message);
    return baked ? EXIT_SUCCESS : EXIT_FAILURE;
}
