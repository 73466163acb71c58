// What compiling settles: far offsets, time, seeds, fading, prefiltering, filters and locations.
#include "compare.h"
#include "compiler/program.h"

#include <string.h>

static double sample(const scntex_graph *graph, scntex_node field, const scntex_compile_options *options,
                     float x, float y) {
    float z = 0;
    scntex_program *program = compile_field(graph, field, options);
    float *values = eval_on_points(program, SCNTEX_SIMD_BEST,
                                   &(scntex_points){.position = {&x, &y, &z}, .width = 1, .height = 1});
    double value = *values;
    free(values);
    scntex_program_destroy(program);
    return value;
}

static double roughness(const scntex_graph *graph, scntex_node field, const scntex_compile_options *options) {
    scntex_grid grid = scntex_flat_grid(512, 512);
    scntex_program *program = compile_field(graph, field, options);
    float *values = eval_on_grid(program, SCNTEX_SIMD_BEST, &grid);
    double sum = 0;
    for (int i = 512; i < 511 * 512; i++)
        sum += pow(values[i - 512] - 2 * values[i] + values[i + 512], 2);
    free(values);
    scntex_program_destroy(program);
    return sqrt(sum);
}

// A million units away, by translation under a warp and by time, the second differences are as at home.
static void test_far_away(scntex_graph *graph, scntex_op op) {
    position at = plain_position(graph), warped = at, far, drifting = at;
    warped.axes[1] =
        scntex_graph_binary(graph, SCNTEX_OP_ADD, at.axes[1],
                            scaled_field(graph, generator_field(graph, op, at, NULL, 0), 0.01, 0));
    scntex_node field = generator_field(graph, op, warped, OPTION_LIST(NUMBER_OPTION("scale", 30)));
    for (int axis = 0; axis < 3; axis++)
        far.axes[axis] = scaled_field(graph, at.axes[axis], 1, axis == 1 ? -1e6 : 1e6);
    drifting.axes[1] =
        scntex_graph_binary(graph, SCNTEX_OP_SUB, at.axes[1], scntex_graph_input(graph, SCNTEX_OP_TIME));
    double home = roughness(graph, field, NULL);
    CHECK_NEAR(roughness(graph, scntex_graph_at(graph, field, far.axes), NULL) / home, 1, 0.1);
    CHECK_NEAR(roughness(graph, scntex_graph_at(graph, field, drifting.axes),
                         &(scntex_compile_options){.time = 1e6}) /
                   home,
               1, 0.1);
    CHECK_NEAR(sample(graph, field, &(scntex_compile_options){.origin = {1e6, -2e6}}, 0.25F, 0.5F),
               sample(graph, field, &(scntex_compile_options){.origin = {1e6 + 0.25, -2e6 + 0.5}}, 0, 0),
               1e-4);
}

static void test_far_waves(scntex_graph *graph) {
    scntex_node phase = scaled_field(graph, plain_position(graph).axes[0], 7, 3e7 + 0.3);
    CHECK_NEAR(sample(graph, scntex_graph_unary(graph, SCNTEX_OP_SIN, phase), NULL, 0.125F, 0),
               sin(3e7 + 1.175), 1e-5);
    CHECK_NEAR(sample(graph, scntex_graph_unary(graph, SCNTEX_OP_FRACT, phase), NULL, 0.125F, 0), 0.175,
               1e-5);
}

static void test_seeds(scntex_graph *graph) {
    position at = plain_position(graph);
    scntex_node time = scntex_graph_input(graph, SCNTEX_OP_TIME);
    scntex_node noise =
        scntex_graph_add(graph, &(scntex_node_desc){.op = SCNTEX_OP_NOISE,
                                                    .inputs = {at.axes[0], at.axes[1], at.axes[2], time}});
    double first = sample(graph, noise, NULL, 0.3F, 0.4F);
    CHECK(first == sample(graph, noise, &(scntex_compile_options){.time = 0.9}, 0.3F, 0.4F));
    CHECK(first != sample(graph, noise, &(scntex_compile_options){.time = 1}, 0.3F, 0.4F));
    CHECK(first != sample(graph, noise, &(scntex_compile_options){.seed = 1}, 0.3F, 0.4F));
}

static void test_fading(scntex_graph *graph) {
    position at = plain_position(graph);
    at.axes[0] = scaled_field(graph, at.axes[0], 4, 9);
    scntex_node resolved =
        generator_field(graph, SCNTEX_OP_RESOLVED, at, OPTION_LIST(NUMBER_OPTION("scale", 16)));
    CHECK_NEAR(sample(graph, resolved, &(scntex_compile_options){.footprint = {1.0 / 128}}, 0, 0), 1, 0);
    CHECK_NEAR(sample(graph, resolved, &(scntex_compile_options){.footprint = {M_SQRT2 / 128}}, 0, 0), 0.5,
               1e-6);

    scntex_node octave = scntex_graph_ternary(graph, SCNTEX_OP_MIX, scntex_graph_constant(graph, 0),
                                              generator_field(graph, SCNTEX_OP_NOISE, at, NULL, 0), resolved);
    scntex_program *program =
        compile_field(graph, octave, &(scntex_compile_options){.footprint = {1.0 / 64}});
    CHECK(program->instruction_count == 1);
    scntex_program_destroy(program);
}

static void test_prefiltering(scntex_graph *graph) {
    position at = plain_position(graph);
    scntex_texture *stripes = scntex_texture_create(64, 1, 1, 1, NULL);
    REQUIRE(stripes);
    for (int i = 0; i < 64; i++)
        stripes->texels[i] = (float)(i % 2);
    scntex_node node =
        scntex_graph_add(graph, &(scntex_node_desc){.op = SCNTEX_OP_TEXTURE,
                                                    .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                                                    .texture = stripes});
    scntex_texture_release(stripes);
    CHECK_NEAR(sample(graph, node, &(scntex_compile_options){.footprint = {1.0 / 64}}, 1.5F / 64, 0), 1, 0);
    CHECK_NEAR(sample(graph, node, &(scntex_compile_options){.footprint = {1.0 / 32}}, 1.5F / 64, 0), 0.5, 0);
}

// A Gaussian damps a wave by exp(-(sigma x frequency)^2 / 2), wherever the result is then read.
static void test_blur(scntex_graph *graph) {
    position at = plain_position(graph), moved = at, bent = at;
    double frequency = 8 * M_PI, damping = exp(-pow(0.03 * frequency, 2) / 2);
    scntex_node wave =
        scntex_graph_unary(graph, SCNTEX_OP_SIN, scaled_field(graph, at.axes[0], frequency, 0));
    scntex_node blurred =
        scntex_graph_add(graph, &(scntex_node_desc){.op = SCNTEX_OP_FILTER,
                                                    .inputs = {at.axes[0], at.axes[1], at.axes[2]},
                                                    .options = &(scntex_option)NUMBER_OPTION("radius", 0.09),
                                                    .option_count = 1,
                                                    .body = &wave,
                                                    .body_count = 1});
    moved.axes[0] = scaled_field(graph, at.axes[0], -2, 50.1);
    bent.axes[0] = scntex_graph_binary(graph, SCNTEX_OP_ADD, at.axes[0],
                                       scntex_graph_unary(graph, SCNTEX_OP_EXP, at.axes[1]));
    scntex_grid flat = scntex_flat_grid(256, 128);
    for (int tiled = 0; tiled < 2; tiled++) {
        scntex_compile_options options = {.flat = &flat, .period = {tiled, tiled * 0.5}, .threads = 3};
        for (int k = 0; k <= 4; k++) {
            float x = (float)k / 4.01F + 0.002F;
            CHECK_NEAR(sample(graph, blurred, &options, x, 0.1F), damping * sin(frequency * x), 0.015);
            CHECK_NEAR(sample(graph, scntex_graph_at(graph, blurred, moved.axes), &options, x, 0.1F),
                       damping * sin(frequency * (50.1 - 2 * x)), 0.015);
            CHECK_NEAR(sample(graph, scntex_graph_at(graph, blurred, bent.axes), &options, x, 0.4F),
                       damping * sin(frequency * (x + exp(0.4))), 0.015);
        }
    }
    scntex_error error;
    CHECK(!scntex_compile(graph, &blurred, 1, NULL, &error));
    CHECK_CONTAINS(error.message, "blur reads neighbouring pixels");
}

static void test_finding_nan(scntex_graph *graph) {
    position at = plain_position(graph), warped = at;
    scntex_graph_set_location(graph, "rock.lua", 3);
    scntex_node unused = scntex_graph_unary(graph, SCNTEX_OP_LOG, at.axes[0]);
    scntex_graph_set_location(graph, "moss.lua", 8);
    warped.axes[1] = scntex_graph_unary(graph, SCNTEX_OP_SQRT, at.axes[0]);
    scntex_graph_set_location(graph, "rock.lua", 5);
    scntex_node cell = scntex_graph_output(graph, generator_field(graph, SCNTEX_OP_CELL, warped, NULL, 0),
                                           SCNTEX_CELL_RANDOM);
    scntex_program *program =
        compile_field(graph, scntex_graph_ternary(graph, SCNTEX_OP_SELECT, at.axes[0], unused, cell), NULL);
    scntex_cpu *cpu = scntex_cpu_create(program, SCNTEX_SIMD_BEST, NULL);
    REQUIRE(cpu);
    float x = -1;
    scntex_points point = {.position = {&x, &x, &x}, .width = 1, .height = 1};
    const char *location = scntex_cpu_find_nonfinite(cpu, &point, 0);
    CHECK(location && strcmp(location, "moss.lua:8") == 0);
    x = 1;
    CHECK(!scntex_cpu_find_nonfinite(cpu, &point, 0));
    scntex_cpu_destroy(cpu);
    scntex_program_destroy(program);
}

int main(void) {
    scntex_graph *graph = new_graph();
    test_far_away(graph, SCNTEX_OP_NOISE);
    test_far_away(graph, SCNTEX_OP_PERLIN);
    test_far_away(graph, SCNTEX_OP_SIMPLEX);
    test_far_waves(graph);
    test_seeds(graph);
    test_fading(graph);
    test_prefiltering(graph);
    test_blur(graph);
    test_finding_nan(graph);
    scntex_graph_destroy(graph);
    return check_summary();
}
