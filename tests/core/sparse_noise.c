// Splatted noise against the paper's brute-force reference, on every path that the evaluator can take.
#include "compare.h"
#include "compiler/program.h"

static float surface[3][SURFACE_SAMPLES];

static scntex_node noise_field(scntex_graph *graph, double scale, double density, int output) {
    scntex_node noise =
        generator_field(graph, SCNTEX_OP_NOISE, plain_position(graph),
                        OPTION_LIST(NUMBER_OPTION("scale", scale), NUMBER_OPTION("density", density),
                                    NUMBER_OPTION("seed", 3)));
    return scntex_graph_output(graph, noise, output);
}

static void compare_everywhere(const scntex_program *program, const comparison *how) {
    static const scntex_grid grids[] = {
        {{0.5 / 131, 66.5 / 131, 0}, {1.0 / 131, -1.0 / 131}, 131, 67, 1},
        {{-0.98, -0.31, -0.77}, {1.0 / 1024, 1.0 / 1024}, 70, 129, 1},
        {{0.9, 0.4, 0.2}, {-1.0 / 2500, -1.0 / 1700}, 65, 33, 1},
        {{0.3, 0.3, 0.3}, {1, 1}, 1, 1, 1},
    };
    for (size_t k = 0; k < sizeof grids / sizeof *grids; k++)
        compare_on_grid(program, &grids[k], how);
    static const double shapes[][2] = {{1, 0}, {0.05, 0}, {1, 1}};
    for (size_t k = 0; k < 3; k++) {
        scntex_points points = make_surface(surface, shapes[k][0], shapes[k][1]);
        compare_on_points(program, &points, how);
    }
    compare_on_points(
        program,
        &(scntex_points){.position = {surface[0], surface[1], surface[2]}, .width = 4133, .height = 1}, how);
}

static void check_noise(double scale, double density, int output, const scntex_compile_options *options) {
    char name[80];
    snprintf(name, sizeof name, "scale %g, density %g, output %d", scale, density, output);
    scntex_graph *graph = new_graph();
    scntex_program *program = compile_field(graph, noise_field(graph, scale, density, output), options);
    compare_everywhere(program, &(comparison){name, 1e-4, 0, density > 100 ? 211 : 37});
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

// Kernels so wide that the noise is interpolated: along both axes, along one, and on a turned lattice.
static void check_smooth_noise(double scale_x, double scale_y, double shear, double density, int output) {
    scntex_graph *graph = new_graph();
    position at = plain_position(graph);
    const scntex_node terms[2] = {at.axes[0], scaled_field(graph, at.axes[1], shear, 0)};
    at.axes[0] =
        scntex_graph_add(graph, &(scntex_node_desc){.op = SCNTEX_OP_ADD, .inputs = {terms[0], terms[1]}});
    scntex_option scale = {.name = "scale", .values = {scale_x, scale_y, 5}, .per_axis = true};
    scntex_node noise =
        generator_field(graph, SCNTEX_OP_NOISE, at, OPTION_LIST(scale, NUMBER_OPTION("density", density)));
    scntex_program *program = compile_field(graph, scntex_graph_output(graph, noise, output), NULL);
    const scntex_grid grid = {{0.01, 0.1, 0.3}, {1.0 / 2048, -1.0 / 2048}, 163, 171, 1};
    compare_on_grid(program, &grid, &(comparison){"smooth noise", 1e-5, 0, 7});
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

// A splat with the cubic as its kernel is the built-in noise, less its gain.
static void check_cubic_splat(double scale) {
    scntex_graph *graph = new_graph();
    scntex_node body[3] = {scntex_graph_constant(graph, 1), SCNTEX_NO_NODE, cubic_kernel_field(graph)};
    scntex_node splat = splat_field(graph, plain_position(graph), body,
                                    OPTION_LIST(NUMBER_OPTION("scale", scale), NUMBER_OPTION("seed", 3)));
    scntex_program *noise = compile_field(graph, noise_field(graph, scale, 30, 0), NULL);
    float gain = noise->instructions[noise->outputs[0]].generator->gain;
    scntex_program *program = compile_field(graph, scaled_field(graph, splat, gain, 0), NULL);
    scntex_points points = make_surface(surface, 1, 0);
    FOR_EACH_LEVEL (simd) {
        float *expected = eval_on_points(noise, simd, &points),
              *values = eval_on_points(program, simd, &points);
        for (int i = 0; i < SURFACE_SAMPLES; i++)
            if (!isnan(surface[0][i]))
                CHECK_NEAR(values[i], expected[i], 1e-4);
        free(expected);
        free(values);
    }
    scntex_program_destroy(noise);
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

// Sizes come from a field at each source's centre, some are absent, and the kernel holds noise of its own.
static void check_directed_splat(double scale, const char *combine, const scntex_compile_options *options) {
    scntex_graph *graph = new_graph();
    position q;
    for (int axis = 0; axis < 3; axis++)
        q.axes[axis] = scntex_graph_input(graph, SCNTEX_OP_KERNEL_X + axis);
    scntex_node grain = generator_field(graph, SCNTEX_OP_NOISE, q,
                                        OPTION_LIST(NUMBER_OPTION("scale", 1), NUMBER_OPTION("density", 2)));
    scntex_node body[3];
    body[0] = scaled_field(graph, noise_field(graph, 2, 3, 0), 1, 0.6);
    // Three keys, so that many are equal, and one of them 0.
    body[1] = scntex_graph_unary(graph, SCNTEX_OP_FLOOR,
                                 scaled_field(graph, source_input(graph, SCNTEX_OP_SOURCE_RANDOM, 2), 3, 0));
    body[2] = scntex_graph_binary(graph, SCNTEX_OP_MUL, cubic_kernel_field(graph), grain);
    position moved = plain_position(graph);
    moved.axes[0] = scaled_field(graph, moved.axes[0], -2, 0.7);
    scntex_node splat = splat_field(graph, moved, body,
                                    OPTION_LIST(NUMBER_OPTION("scale", scale), NUMBER_OPTION("density", 3.5),
                                                {.name = "combine", .choice = combine}));
    scntex_program *program = compile_field(graph, splat, options);
    compare_everywhere(program, &(comparison){combine, 1e-4, 1e-7, 53});
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

// A body that separates by row and column: an unturned volume, a constant, and a value of the source alone.
static void check_separable_splat(double scale, const char *combine, int channel) {
    uint64_t state = 2;
    scntex_graph *graph = new_graph();
    scntex_texture *volume = random_texture(&state, 70, 9, 4, 1);
    scntex_node_desc look_up = {.op = SCNTEX_OP_TEXTURE, .texture = volume};
    for (int axis = 0; axis < 3; axis++)
        look_up.inputs[axis] =
            scaled_field(graph, scntex_graph_input(graph, SCNTEX_OP_KERNEL_X + axis), -0.6, 0.5);
    scntex_node random = source_input(graph, SCNTEX_OP_SOURCE_RANDOM, 0);
    scntex_node shape = scntex_graph_binary(graph, SCNTEX_OP_MUL, scntex_graph_add(graph, &look_up),
                                            cubic_kernel_field(graph));
    scntex_texture_release(volume);
    scntex_node channels[] = {shape, random, scntex_graph_input(graph, SCNTEX_OP_KERNEL_Y)};
    scntex_node body[3] = {scaled_field(graph, random, 1.5, -0.2),
                           channel ? scntex_graph_constant(graph, 1) : shape, channels[channel]};
    scntex_node splat = splat_field(graph, plain_position(graph), body,
                                    OPTION_LIST(NUMBER_OPTION("scale", scale), NUMBER_OPTION("density", 5),
                                                {.name = "combine", .choice = combine}));
    scntex_program *program = compile_field(graph, splat, NULL);
    compare_everywhere(program, &(comparison){"separable", 1e-4, 1e-7, 31});
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

// Sources cover each other in a random order, but only on one side of a slanting line through each.
static scntex_node covering_splat(scntex_graph *graph, double scale) {
    scntex_node x = scntex_graph_input(graph, SCNTEX_OP_KERNEL_X),
                y = scntex_graph_input(graph, SCNTEX_OP_KERNEL_Y);
    scntex_node random = source_input(graph, SCNTEX_OP_SOURCE_RANDOM, 0);
    scntex_node_desc key = {.op = SCNTEX_OP_SELECT,
                            .inputs = {scntex_graph_binary(graph, SCNTEX_OP_ADD, x, y),
                                       scaled_field(graph, random, 1, -0.2),
                                       scntex_graph_constant(graph, 0)}};
    scntex_node body[3] = {scntex_graph_constant(graph, 0.9), scntex_graph_add(graph, &key),
                           scntex_graph_binary(graph, SCNTEX_OP_MUL, x, random)};
    return splat_field(graph, plain_position(graph), body,
                       OPTION_LIST(NUMBER_OPTION("scale", scale), NUMBER_OPTION("density", 12),
                                   {.name = "combine", .choice = "max"}));
}

// The surface is broken into shards, each moved far from the next, with lone holes and strays among them.
static scntex_points make_shards(int shard) {
    uint64_t state = 9;
    scntex_points points = make_surface(surface, 1, 0);
    for (int i = 0; i < SURFACE_SAMPLES; i++) {
        int column = i % SURFACE_WIDTH, row = i / SURFACE_WIDTH;
        int number = (3 * column + row) / (3 * shard) * 2 + (3 * row + SURFACE_WIDTH - column) / (3 * shard);
        surface[number % 3][i] += (float)(number % 5);
        double lot = random_between(&state, 0, 1);
        surface[i % 3][i] += lot < 0.005 ? NAN : (float)(lot < 0.01 ? 100 * lot : 0);
    }
    return points;
}

static void check_shards(double scale, int shard, bool covering) {
    scntex_graph *graph = new_graph();
    scntex_program *program = compile_field(
        graph, covering ? covering_splat(graph, scale) : noise_field(graph, scale, 12, 0), NULL);
    scntex_points points = make_shards(shard);
    FOR_EACH_LEVEL (simd) {
        float *values = eval_on_points(program, simd, &points);
        for (int i = 0; i < SURFACE_SAMPLES; i++) {
            double x = surface[0][i], y = surface[1][i], z = surface[2][i];
            if (CHECK(!isnan(values[i]) == !isnan(x + y + z)) && !isnan(x + y + z) &&
                i % (covering ? 7 : 3) == 0)
                compare_sample(program, &(comparison){"shards", 1e-4, covering ? 1e-6 : 0, 1}, simd,
                               (reference_sample){{x, y, z}, {0, 0, 1}, {x, y}}, values[i]);
        }
        free(values);
    }
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

int main(void) {
    static const double scales[] = {0.5, 4, 20, 64, 100, 127, 170, 256, 500};
    for (size_t k = 0; k < sizeof scales / sizeof *scales; k++)
        check_noise(scales[k], 30, 0, NULL);
    static const double densities[] = {0.3, 1, 7.5, 400};
    scntex_compile_options tiled = {.period = {0.25, 0.125, 0.5}};
    for (size_t k = 0; k < sizeof densities / sizeof *densities; k++) {
        check_noise(20, densities[k], 0, NULL);
        check_noise(127, densities[k], 0, NULL);
        check_noise(200, densities[k], 0, &tiled);
    }
    check_noise(9, 30, 1, &tiled);
    check_noise(256, 30, 2, NULL);
    check_smooth_noise(6, 6, 0, 30, 0);
    check_smooth_noise(13, 13, 0, 30, 2);
    check_smooth_noise(8, 8, 0, 1, 0);
    check_smooth_noise(60, 3, 0, 30, 0);
    check_smooth_noise(3, 60, 0, 30, 0);
    check_smooth_noise(5, 4, 0.7, 30, 1);

    for (int covering = 0; covering < 2; covering++) {
        check_shards(2, 40, covering);
        check_shards(4, 5, covering);
        check_shards(15, 20, covering);
    }

    check_cubic_splat(5);
    check_cubic_splat(80);
    check_directed_splat(6, "sum", NULL);
    check_directed_splat(6, "max", &tiled);
    check_directed_splat(60, "max", NULL);
    for (int channel = 0; channel < 3; channel++) {
        check_separable_splat(7, "sum", channel);
        check_separable_splat(channel ? 15 : 100, "max", channel);
    }
    return check_summary();
}
