// Every primitive on the CPU, as points and as a shader function, against the reference.
#include "base/memory.h"
#include "check.h"
#include "compiler/job.h"
#include "compiler/program.h"
#include "drawing/svg_path.h"
#include "gl/view.h"
#include "mesh/original.h"
#include "samples.h"
#include "shorthand.h"

#include <scntex/mesh.h>

#include <math.h>
#include <stdio.h>

static scntex_gl *gl;
static scntex_graph *graph;
static samples sets[3];
static bool seen[SCNTEX_OP_COUNT];

static void note_ops(const scntex_program *program) {
    for (size_t i = 0; i < program->instruction_count; i++) {
        const scntex_instruction *instruction = &program->instructions[i];
        seen[instruction->op] = true;
        if (instruction->generator && instruction->generator->body)
            note_ops(instruction->generator->body);
    }
}

static void check_program(const char *title, const scntex_program *program, const samples *set,
                          int reference_count) {
    static const char *const names[] = {"the CPU", "points", "the function"};
    results all[] = {results_of_cpu(program, set), results_of_gl(gl, program, SCNTEX_GL_METHOD_POINTS, set),
                     results_of_gl(gl, program, SCNTEX_GL_METHOD_FUNCTION, set)};
    CHECK(all[1].gathers == 0 || set != &sets[0]);
    for (int k = 0; k < 3; k++) {
        char label[200];
        snprintf(label, sizeof label, "%s by %s", title, names[k]);
        check_against_reference(label, program, set, &all[k], reference_count);
        if (k > 0)
            check_alike(label, program, set, &all[k], &all[0]);
    }
    for (int k = 0; k < 3; k++)
        results_release(&all[k]);
    note_ops(program);
}

// Open, and periodic with a seed of its own.
static void check_fields(const char *title, const scntex_node *fields, size_t count) {
    for (int periodic = 0; periodic < 2; periodic++) {
        scntex_compile_options options = {.period = {periodic, periodic, periodic},
                                          .seed = (uint32_t)periodic};
        scntex_program *program = compile_fields(fields, count, &options);
        for (size_t k = 0; k < SCNTEX_COUNT_OF(sets); k++)
            check_program(title, program, &sets[k], 24);
        scntex_program_destroy(program);
    }
}

static void check_outputs(const char *title, scntex_node node, int count) {
    scntex_node fields[SCNTEX_MAX_OUTPUTS];
    for (int k = 0; k < count; k++)
        fields[k] = output(node, k);
    check_fields(title, fields, (size_t)count);
}

static void test_inputs(void) {
    scntex_node fields[9] = {number(2.5)};
    for (scntex_op op = SCNTEX_OP_X; op <= SCNTEX_OP_V; op++)
        fields[1 + op - SCNTEX_OP_X] = input(op);
    check_fields("inputs", fields, SCNTEX_COUNT_OF(fields));
}

// The operands are the normal's components, as a NaN position would be a hole.
static void check_arithmetic(const samples *set) {
    place p = {input(SCNTEX_OP_NORMAL_X), input(SCNTEX_OP_NORMAL_Y), input(SCNTEX_OP_NORMAL_Z)};
    for (scntex_op op = SCNTEX_OP_NEG; op <= SCNTEX_OP_SELECT; op++) {
        const scntex_op_info *info = scntex_op_describe(op);
        scntex_node field = info->input_count == 1   ? unary(op, p.x)
                            : info->input_count == 2 ? binary(op, p.x, p.y)
                                                     : scntex_graph_ternary(graph, op, p.x, p.y, p.z);
        scntex_program *program = compile_fields(&field, 1, NULL);
        check_program(info->name, program, set, set->width * set->height);
        scntex_program_destroy(program);
    }
}

static void test_arithmetic(void) {
    static const float edges[] = {0,     -0.0F, 1,   -1, 2,    -2,       3,         -3, 0.5F,
                                  -0.5F, 41,    -41, 82, 1024, INFINITY, -INFINITY, NAN};
    enum { COUNT = SCNTEX_COUNT_OF(edges) };
    samples ordinary = samples_at_random("ordinary numbers", 40, 20, 6);
    samples special = samples_at_random("edge cases", COUNT * COUNT, COUNT, 1);
    for (int i = 0; i < COUNT * COUNT * COUNT; i++) {
        special.planes[0][i] = 0;
        special.planes[3][i] = edges[i % COUNT];
        special.planes[4][i] = edges[i / COUNT % COUNT];
        special.planes[5][i] = edges[i / COUNT / COUNT];
    }
    check_arithmetic(&ordinary);
    check_arithmetic(&special);
    samples_release(&ordinary);
    samples_release(&special);
}

static void test_noise(void) {
    static const double densities[] = {0.3, 1, 7.5, 30, 100};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(densities); k++)
        check_outputs("noise", noise(plain_place(), 5, densities[k], 3), 1);
    check_outputs("one cell of noise", noise(plain_place(), 1, 2, 3), 1);
    check_outputs("vector noise", noise(plain_place(), 6, 20, 4), 3);
    check_outputs("turned noise", noise(turned_place(), 4, 30, 5), 1);
    check_outputs("warped noise", noise(warped_place(), 4, 30, 6), 3);
    place flat = plain_place();
    flat.z = number(0.3);
    check_outputs("noise of two dimensions", noise(flat, 4, 30, 7), 1);
    scntex_node last = output(noise(plain_place(), 3, 10, 8), 2);
    check_fields("the last output of noise", &last, 1);
}

static void test_lattices(void) {
    static const char *const curves[] = {"linear", "smooth", "quintic"};
    for (int k = 0; k < 2; k++) {
        place at = k ? turned_place() : warped_place();
        double scale = k ? 5 : 2;
        scntex_node fields[5] = {generator(SCNTEX_OP_PERLIN, at, scale, 1, NULL),
                                 generator(SCNTEX_OP_SIMPLEX, at, scale, 2, NULL)};
        for (int curve = 0; curve < 3; curve++)
            fields[2 + curve] = generator(SCNTEX_OP_VALUE, at, scale, 3,
                                          &(scntex_option){.name = "interpolation", .choice = curves[curve]});
        check_fields("lattice noises", fields, SCNTEX_COUNT_OF(fields));
        check_outputs("cells", generator(SCNTEX_OP_CELL, at, scale, 4, NULL), SCNTEX_MAX_OUTPUTS);
    }
}

static void test_voronoi(void) {
    scntex_option uneven = {.name = "jitter", .values = {0.9, 0.2, 0}, .per_axis = true};
    scntex_node full = generator(SCNTEX_OP_VORONOI, plain_place(), 23, 1, NULL);
    for (int count = 1; count <= 2; count++)
        check_outputs("Voronoi distances", full, count);
    check_outputs("Voronoi", full, SCNTEX_MAX_OUTPUTS);
    check_outputs("uneven Voronoi", generator(SCNTEX_OP_VORONOI, plain_place(), 2, 2, &uneven),
                  SCNTEX_MAX_OUTPUTS);
}

static void test_textures(void) {
    static const char *const wraps[] = {"repeat", "clamp", "mirror", "zero"};
    place p = plain_place(), at = {scaled(p.x, 3.1, 0.4), scaled(p.y, -2.3, 0.6), scaled(p.z, 1.7, 0.3)};
    for (int k = 0; k < 4; k++) {
        int image[] = {5, 3, 1, k + 1}, volume[] = {3, 4, 5, 4 - k};
        scntex_node looks[] = {
            look_up(at, image, wraps[k], "linear", 1), look_up(at, image, wraps[k], "nearest", 2),
            look_up(at, volume, wraps[k], "linear", 3), look_up(at, volume, wraps[k], "nearest", 4)};
        scntex_node fields[10];
        size_t count = 0;
        for (int look = 0; look < 4; look++)
            for (int channel = 0; channel < (look < 2 ? image : volume)[3]; channel++)
                fields[count++] = output(looks[look], channel);
        check_fields(wraps[k], fields, count);
    }
}

static void test_drawings(void) {
    static const char data[] = "M0 0 L9 1 Q3 9 2 -3 L4 7 z M3 0 a2 1 20 1 1 0 1";
    for (scntex_fill_rule rule = SCNTEX_FILL_NONZERO; rule <= SCNTEX_FILL_NONE; rule++) {
        scntex_pen pen = {0};
        scntex_drawing_frame frame;
        place at = warped_place();
        scntex_node_desc desc = {.op = SCNTEX_OP_DRAWING, .inputs = {at.x, at.y, at.z}};
        REQUIRE(scntex_draw_svg_path(&pen, data, sizeof data - 1, NULL) &&
                scntex_pen_finish(&pen, rule, NULL, &desc.texture, &frame, NULL));
        check_outputs("a drawing", scntex_graph_add(graph, &desc), 1);
        scntex_texture_release(desc.texture);
        scntex_pen_release(&pen);
    }
}

static scntex_node weighed(scntex_node field) {
    return binary(SCNTEX_OP_MUL, field, cubic_kernel());
}

static void test_summed_splats(void) {
    scntex_node cubic[] = {number(1), number(0), cubic_kernel()};
    check_outputs("cubic splats", splat(plain_place(), 4, 40, "sum", cubic, 3), 1);
    check_outputs("warped splats", splat(warped_place(), 4, 6.5, "sum", cubic, 3), 1);

    place q = kernel_place(), centre = plain_place();
    place inside = {scaled(q.x, 0.5, 0.5), scaled(q.y, 0.5, 0.5), scaled(q.z, 0.5, 0.5)};
    scntex_node steered[] = {
        scaled(generator(SCNTEX_OP_PERLIN, centre, 2, 1, NULL), 1.5, 0.6),
        number(0),
        weighed(look_up(inside, (int[]){6, 5, 4, 1}, "zero", "linear", 5)),
        weighed(indexed_input(SCNTEX_OP_SOURCE_VALUE, 1)),
        weighed(indexed_input(SCNTEX_OP_SOURCE_VALUE, 2)),
        weighed(noise(centre, 2, 3, 2)),
        weighed(binary(SCNTEX_OP_ADD, centre.y, centre.z)),
        weighed(generator(SCNTEX_OP_SIMPLEX, q, 1, 3, NULL)),
        indexed_input(SCNTEX_OP_SOURCE_RANDOM, 7),
        number(1),
    };
    check_outputs("steered splats", splat(plain_place(), 3, 4, "sum", steered, SCNTEX_COUNT_OF(steered)),
                  SCNTEX_MAX_SPLAT_CHANNELS);
    scntex_node nested[] = {number(0.9), number(0), weighed(splat(q, 1, 2, "sum", cubic, 3))};
    check_outputs("nested splats", splat(turned_place(), 3, 2, "sum", nested, 3), 1);
}

static void test_topmost_splats(void) {
    scntex_node random = indexed_input(SCNTEX_OP_SOURCE_RANDOM, 0),
                size = indexed_input(SCNTEX_OP_SOURCE_RANDOM, 1);
    scntex_node keys[] = {scaled(weighed(random), 1000, -100), number(1)};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(keys); k++) {
        scntex_node body[] = {scaled(size, 1.5, -0.2), keys[k], random, input(SCNTEX_OP_KERNEL_Y)};
        check_outputs(k ? "splats with equal keys" : "topmost splats",
                      splat(plain_place(), 4, 9, "max", body, 4), 2);
    }
}

// Generators make NaN of NaN, and hold huge coordinates to the lattice's reach.
static void test_extreme_inputs(void) {
    static const float extremes[] = {NAN, INFINITY, -INFINITY, 1e20F, -1e20F, 100.25F};
    samples set = samples_at_random("extreme coordinates", 36, 1, 1);
    for (int i = 0; i < set.width; i++)
        set.planes[1 + i / 6 % 2][i] = extremes[i % 6];
    scntex_node body[] = {number(1), number(0), cubic_kernel()};
    place p = plain_place();
    scntex_node fields[] = {noise(p, 4, 8, 1), splat(p, 4, 8, "sum", body, 3),
                            generator(SCNTEX_OP_PERLIN, p, 4, 1, NULL),
                            output(generator(SCNTEX_OP_CELL, p, 4, 1, NULL), SCNTEX_CELL_RANDOM),
                            look_up(p, (int[]){4, 4, 4, 1}, "clamp", "linear", 1)};
    for (int periodic = 0; periodic < 2; periodic++) {
        scntex_compile_options options = {.period = {3 * periodic, 3 * periodic, 3 * periodic}};
        scntex_program *program = compile_fields(fields, SCNTEX_COUNT_OF(fields), &options);
        check_program("generators", program, &set, set.width);
        scntex_program_destroy(program);
    }
    samples_release(&set);
}

static void test_precision_far_from_zero(void) {
    static const float places[] = {65536.3F, -20000.1F, INFINITY, NAN};
    samples set = samples_at_random("far coordinates", 16, 1, 1);
    for (int i = 0; i < set.width; i++)
        set.planes[1 + i / 4 % 2][i] = places[i % 4];
    place p = plain_place();
    scntex_node fields[] = {noise(p, 4.7, 8, 1), generator(SCNTEX_OP_PERLIN, p, 4.7, 1, NULL),
                            generator(SCNTEX_OP_SIMPLEX, p, 0.7, 1, NULL),
                            generator(SCNTEX_OP_VORONOI, p, 4.7, 1, NULL)};
    scntex_program *program = compile_fields(fields, SCNTEX_COUNT_OF(fields), NULL);
    check_program("generators", program, &set, set.width);
    scntex_program_destroy(program);
    samples_release(&set);
}

// Only a mesh's samples carry it; any others read 0.
static void test_triangle(void) {
    enum { COUNT = 3 };
    static const float zeros[COUNT], triangles[COUNT] = {0, 5, 16777215};
    scntex_node field = binary(SCNTEX_OP_ADD, input(SCNTEX_OP_TRIANGLE), input(SCNTEX_OP_STEP_X));
    scntex_mesh *mesh = scntex_mesh_load("cube", NULL, NULL);
    REQUIRE(mesh);
    scntex_original *model = scntex_mesh_original(mesh, NULL);
    scntex_program *program =
        scntex_compile_fields(graph, &field, 1, &(scntex_compile_job){.model = model}, NULL);
    REQUIRE(model && program);
    note_ops(program);
    scntex_cpu *cpu = scntex_cpu_create(program, SCNTEX_SIMD_BEST, NULL);
    scntex_gl_evaluator *evaluator = scntex_gl_evaluator_create(gl, program, SCNTEX_GL_METHOD_FASTEST, NULL);
    REQUIRE(cpu && evaluator);
    for (int given = 0; given < 2; given++) {
        scntex_samples set = {.planes = {[SCNTEX_INPUT_POSITION] = {zeros, zeros, zeros},
                                         [SCNTEX_INPUT_TRIANGLE] = {given ? triangles : NULL}},
                              .width = COUNT,
                              .height = 1};
        float on_cpu[COUNT], on_gl[COUNT];
        scntex_cpu_eval_samples(cpu, &set, (float *[]){on_cpu}, 0);
        REQUIRE(scntex_gl_eval_samples(evaluator, &set, (float *[]){on_gl}, 0, NULL));
        for (int i = 0; i < COUNT; i++) {
            CHECK_NEAR(on_cpu[i], given ? triangles[i] : 0, 0);
            CHECK_NEAR(on_gl[i], given ? triangles[i] : 0, 0);
        }
    }
    scntex_gl_evaluator_destroy(evaluator);
    scntex_cpu_destroy(cpu);
    scntex_program_destroy(program);
    scntex_original_release(model);
    scntex_mesh_destroy(mesh);
}

// A new primitive fails here until it has a test above.
static void test_every_primitive_was_seen(void) {
    for (scntex_op op = 0; op < SCNTEX_OP_COUNT; op++) {
        bool compiled_away =
            scntex_op_dependence(op) & (SCNTEX_TIME_INPUTS | SCNTEX_ALL_OF(SCNTEX_INPUT_STEP)) ||
            scntex_primitives[op].kind == SCNTEX_KIND_QUERY || scntex_primitives[op].kind == SCNTEX_KIND_PASS;
        if (!CHECK(seen[op] || compiled_away))
            fprintf(stderr, "no test has %s\n", scntex_op_describe(op)->name);
    }
}

int main(void) {
    gl = open_gl();
    graph = fields_begin();
    sets[0] = samples_of_grid("flat", (scntex_grid){{-0.41, 0.77, 0.13}, {0.023, -0.031}, 53, 37, 1.5});
    sets[1] = samples_of_camera("in perspective", 61, 45, (camera){.eye = {0.1, 0.2, 1.3}, .spread = 0.7});
    sets[2] = samples_at_random("scattered", 600, 1, 0.6);
    test_inputs();
    test_triangle();
    test_arithmetic();
    test_noise();
    test_lattices();
    test_voronoi();
    test_textures();
    test_drawings();
    test_summed_splats();
    test_topmost_splats();
    test_extreme_inputs();
    test_precision_far_from_zero();
    test_every_primitive_was_seen();
    for (size_t k = 0; k < SCNTEX_COUNT_OF(sets); k++)
        samples_release(&sets[k]);
    fields_end();
    scntex_gl_destroy(gl);
    return check_summary();
}
