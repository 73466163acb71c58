// The lattice generators and texture look-ups against the reference.
#include "compare.h"

static float surface[3][SURFACE_SAMPLES];

static void compare_outputs(scntex_graph *graph, scntex_node node, int count, const char *name, int every) {
    static const scntex_compile_options options[] = {{.seed = 4},
                                                     {.period = {1, 0.5, 2}, .origin = {1e6, 0, -3}}};
    comparison how = {name, 1e-4, 1e-6, every};
    for (int output = 0; output < count; output++) {
        for (int k = 0; k < 2; k++) {
            scntex_program *program =
                compile_field(graph, scntex_graph_output(graph, node, output), &options[k]);
            compare_on_grid(program, &(scntex_grid){{-0.7, 1.2, 0.4}, {0.013, -0.021}, 150, 69, 1}, &how);
            scntex_points points = make_surface(surface, 1, k);
            compare_on_points(program, &points, &how);

            // Cells many samples wide, whose corners and centres are shared; the last grid runs upwards.
            compare_on_grid(program, &(scntex_grid){{-0.2, 0.1, 0.4}, {0.004, -0.003}, 131, 99, 1}, &how);
            compare_on_grid(program, &(scntex_grid){{0.9, -0.1, 0}, {0.001, 0.002}, 131, 99, 1}, &how);
            scntex_program_destroy(program);
        }
    }
}

static void check_generator(scntex_op op, scntex_option extra) {
    scntex_graph *graph = new_graph();
    scntex_option scale = {.name = "scale", .values = {7, 3.3, 12}, .per_axis = true};
    scntex_node node = generator_field(graph, op, plain_position(graph), OPTION_LIST(scale, extra));
    const scntex_op_info *info = scntex_op_describe(op);
    compare_outputs(graph, node, info->output_count, info->name, op == SCNTEX_OP_VORONOI ? 97 : 23);

    // Hundreds of thousands of cells out, the place in a cell is still precise.
    scntex_program *program = compile_field(graph, node, NULL);
    scntex_points points = make_surface(surface, 1e4, 0);
    compare_on_points(program, &points, &(comparison){info->name, 1e-4, 0, 23});
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

static void check_texture(const char *wrap, const char *filter, int depth) {
    uint64_t state = 9;
    scntex_graph *graph = new_graph();
    position at = plain_position(graph);
    scntex_texture *texture = random_texture(&state, 21, 6, depth, 2);
    scntex_option options[] = {{.name = "wrap", .choice = wrap}, {.name = "filter", .choice = filter}};
    scntex_node node =
        scntex_graph_add(graph, &(scntex_node_desc){.op = SCNTEX_OP_TEXTURE,
                                                    .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                                                    .options = options,
                                                    .option_count = 2,
                                                    .texture = texture});
    scntex_texture_release(texture);
    compare_outputs(graph, node, 2, wrap, 11);
    scntex_graph_destroy(graph);
}

// Far, infinite and undefined positions: NaN gives NaN, and everything else something finite.
static void check_wild_positions(scntex_op op) {
    static const float wild[] = {1e30F, -3e38F, INFINITY, -INFINITY, 4e9F, 1e-42F, 0.3F, NAN};
    enum { KINDS = sizeof wild / sizeof *wild, COUNT = KINDS * SCNTEX_TILE_SIDE };
    scntex_graph *graph = new_graph();
    scntex_node body[3] = {scntex_graph_constant(graph, 1), SCNTEX_NO_NODE, cubic_kernel_field(graph)};
    scntex_node node = op == SCNTEX_OP_SPLAT ? splat_field(graph, plain_position(graph), body, NULL, 0)
                                             : generator_field(graph, op, plain_position(graph), NULL, 0);
    scntex_program *program = compile_field(graph, node, NULL);
    for (int run = 1; run <= SCNTEX_TILE_SIDE; run *= SCNTEX_TILE_SIDE) {
        for (int i = 0; i < COUNT; i++) {
            surface[0][i] = 0.1F;
            surface[1][i] = wild[i / run % KINDS];
            surface[2][i] = i % 3 ? 0.2F : wild[i % (KINDS - 1)];
        }
        FOR_EACH_LEVEL (simd) {
            float *values = eval_on_points(program, simd,
                                           &(scntex_points){.position = {surface[0], surface[1], surface[2]},
                                                            .width = COUNT,
                                                            .height = 1});
            for (int i = 0; i < COUNT; i++)
                if (!CHECK(isnan(surface[1][i]) ? isnan(values[i]) : fabsf(values[i]) < 10))
                    fprintf(stderr, "  %s at (%g, %g): %g\n", scntex_op_describe(op)->name, surface[1][i],
                            surface[2][i], values[i]);
            free(values);
        }
    }
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

int main(void) {
    scntex_option seed = NUMBER_OPTION("seed", 11);
    check_generator(SCNTEX_OP_PERLIN, seed);
    check_generator(SCNTEX_OP_SIMPLEX, seed);
    check_generator(SCNTEX_OP_CELL, (scntex_option)NUMBER_OPTION("paired", 1));
    check_generator(SCNTEX_OP_VORONOI, seed);
    check_generator(SCNTEX_OP_VORONOI,
                    (scntex_option){.name = "jitter", .values = {1, 0.4, 0}, .per_axis = true});
    check_generator(SCNTEX_OP_VORONOI, (scntex_option)NUMBER_OPTION("jitter", 0.1));
    static const char *const curves[] = {"linear", "smooth", "quintic"};
    for (int k = 0; k < 3; k++)
        check_generator(SCNTEX_OP_VALUE, (scntex_option){.name = "interpolation", .choice = curves[k]});

    static const char *const wraps[] = {"repeat", "clamp", "mirror", "zero"};
    for (int k = 0; k < 4; k++) {
        check_texture(wraps[k], "linear", 1);
        check_texture(wraps[k], "linear", 5);
        check_texture(wraps[k], "nearest", 5);
    }
    for (scntex_op op = SCNTEX_OP_NOISE; op <= SCNTEX_OP_CELL; op++)
        check_wild_positions(op);
    return check_summary();
}
