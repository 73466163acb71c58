// Programs and pictures too large for one shader or one texture.
#include "base/memory.h"
#include "check.h"
#include "gl/evaluator.h"
#include "gl/loops.h"
#include "samples.h"
#include "shorthand.h"

#include <math.h>
#include <stdlib.h>

static scntex_gl *gl;
static samples small;

// Returns the sizes of the plan.
static scntex_gl_plan check_large(const char *title, const scntex_node *fields, size_t count) {
    scntex_program *program = compile_fields(fields, count, NULL);
    results values = results_of_gl(gl, program, SCNTEX_GL_METHOD_FASTEST, &small);
    check_against_reference(title, program, &small, &values, 12);
    scntex_gl_plan plan;
    REQUIRE(scntex_gl_plan_make(&plan, program, NULL));
    scntex_gl_plan sizes = {.stage_count = plan.stage_count, .image_count = plan.image_count};
    scntex_gl_plan_release(&plan);
    results_release(&values);
    scntex_program_destroy(program);
    return sizes;
}

static void test_many_octaves_need_few_images_and_shaders(void) {
    size_t compiled = gl->compile_count;
    scntex_node field = turbulence(plain_place(), 2, 200, 0.99, 1.01, 0);
    CHECK(check_large("200 octaves", &field, 1).image_count <= SCNTEX_GL_TEXTURE_UNITS);
    CHECK(gl->compile_count - compiled <= 8);
}

static void test_many_outputs(void) {
    scntex_node fields[71], shared = noise(plain_place(), 3, 10, 1);
    for (int k = 0; k < (int)SCNTEX_COUNT_OF(fields); k++)
        fields[k] = k % 10 == 9 ? fields[k / 2] : scaled(output(shared, k % 3), 1, k);
    CHECK(check_large("71 outputs", fields, SCNTEX_COUNT_OF(fields)).stage_count > 1);
}

// Each term is needed both early and late, so all of them wait between stages.
static void test_many_waiting_values(void) {
    scntex_node terms[90], sum = number(0);
    for (int k = 0; k < (int)SCNTEX_COUNT_OF(terms); k++) {
        scntex_node cells = generator(SCNTEX_OP_CELL, plain_place(), 3, k / 30, NULL);
        terms[k] = k % 30 < 6 ? output(cells, SCNTEX_CELL_RANDOM + k % 30)
                              : unary(SCNTEX_OP_ABS, scaled(input(SCNTEX_OP_X), k, -9));
        sum = binary(SCNTEX_OP_ADD, sum, terms[k]);
    }
    for (size_t k = 0; k < SCNTEX_COUNT_OF(terms); k++)
        sum = binary(SCNTEX_OP_ADD, scaled(sum, 0.97, 0), terms[k]);
    CHECK(check_large("90 waiting values", &sum, 1).stage_count > 2);
}

static void test_more_numbers_than_uniforms_hold(void) {
    scntex_node field = input(SCNTEX_OP_X);
    for (int k = 0; k < 2500; k++)
        field = scaled(field, k % 2 ? 1.25 : 0.8, 1e-4 * (k % 7));
    check_large("5,000 numbers", &field, 1);
}

static scntex_node sum_of_textures(place at, int count) {
    scntex_node sum = number(0);
    for (int k = 0; k < count; k++)
        sum = binary(SCNTEX_OP_ADD, sum, look_up(at, (int[]){3, 3, 1, 1}, "repeat", "nearest", (uint64_t)k));
    return sum;
}

static void check_refused(scntex_node field, const char *reason) {
    scntex_program *program = compile_fields(&field, 1, NULL);
    scntex_error error = {0};
    CHECK(!scntex_gl_evaluator_create(gl, program, SCNTEX_GL_METHOD_FASTEST, &error));
    CHECK(error.status == SCNTEX_ERROR_LIMIT);
    CHECK_CONTAINS(error.message, reason);
    scntex_program_destroy(program);
}

static void test_more_textures_than_units(void) {
    scntex_node field = sum_of_textures(plain_place(), 40);
    check_large("40 textures", &field, 1);
    scntex_node body[] = {number(1), number(0), sum_of_textures(plain_place(), 12)};
    field = splat(plain_place(), 2, 1, "sum", body, 3);
    check_large("a kernel of 12 textures", &field, 1);
    body[2] = sum_of_textures(kernel_place(), 17);
    check_refused(splat(plain_place(), 2, 1, "sum", body, 3), "17 images");
    check_refused(look_up(plain_place(), (int[]){2, 2, gl->max_volume_side + 1, 1}, "repeat", "nearest", 1),
                  "texels a side");
}

static void test_more_iterations_than_llvmpipe_allows(void) {
    scntex_node sum = number(0);
    for (int k = 0; k < 5; k++)
        sum = binary(SCNTEX_OP_ADD, sum, noise(warped_place(), 2, 4096, k));
    CHECK(check_large("five of the densest noises", &sum, 1).stage_count > 1);

    scntex_node body[] = {scaled(noise(plain_place(), 1, 1000, 1), 0.3, 0.7), number(0), cubic_kernel()};
    scntex_node field = splat(plain_place(), 2, 40, "sum", body, 3);
    check_large("sources that only points can afford", &field, 1);
    if (scntex_gl_cuts_loops(gl))
        check_refused(splat(warped_place(), 2, 40, "sum", body, 3), "loop steps");
}

static void test_chunks(void) {
    scntex_node fields[] = {noise(plain_place(), 9, 10, 1), input(SCNTEX_OP_V)};
    scntex_program *program = compile_fields(fields, 2, NULL);
    samples sets[] = {
        samples_of_grid("several chunks", scntex_flat_grid(1031, 520)),
        samples_of_grid("one pixel", scntex_flat_grid(1, 1)),
        samples_of_grid("one place", (scntex_grid){.origin = {0.3, 0.2, 0.1}, .width = 3, .height = 2}),
        samples_at_random("a long list", 40003, 1, 1), samples_at_random("a tall column", 2, 1100, 1)};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(sets); k++) {
        results on_gl = results_of_gl(gl, program, SCNTEX_GL_METHOD_FASTEST, &sets[k]);
        results on_cpu = results_of_cpu(program, &sets[k]);
        check_alike("chunks", program, &sets[k], &on_gl, &on_cpu);
        results_release(&on_gl);
        results_release(&on_cpu);
        samples_release(&sets[k]);
    }
    scntex_program_destroy(program);
}

static void test_strides_and_defaults(void) {
    scntex_node fields[] = {input(SCNTEX_OP_X), input(SCNTEX_OP_V), input(SCNTEX_OP_NORMAL_Z)};
    scntex_program *program = compile_fields(fields, 3, NULL);
    scntex_gl_evaluator *evaluator = scntex_gl_evaluator_create(gl, program, SCNTEX_GL_METHOD_FASTEST, NULL);
    REQUIRE(evaluator);
    const float places[] = {1, 2, 9, 3, 4, 9}, expected[] = {1, 2, 0, 0, 3, 4, 0, 0};
    float v[8] = {0}, normal[8] = {0};
    scntex_points points = {.position = {places, places, places}, .width = 2, .height = 2, .stride = 3};
    CHECK(scntex_gl_eval_points(evaluator, &points, (float *[]){NULL, v, normal}, 4, NULL));
    for (int i = 0; i < 8; i++)
        CHECK(v[i] == expected[i] && normal[i] == (expected[i] > 0));
    CHECK(scntex_gl_eval_points(evaluator, &(scntex_points){.height = 1}, (float *[]){NULL, NULL, NULL}, 0,
                                NULL));
    scntex_gl_evaluator_destroy(evaluator);
    scntex_program_destroy(program);
}

int main(void) {
    gl = open_gl();
    fields_begin();
    small = samples_of_grid("flat", scntex_flat_grid(19, 13));
    test_many_octaves_need_few_images_and_shaders();
    test_many_outputs();
    test_many_waiting_values();
    test_more_numbers_than_uniforms_hold();
    test_more_textures_than_units();
    test_more_iterations_than_llvmpipe_allows();
    test_chunks();
    test_strides_and_defaults();
    samples_release(&small);
    fields_end();
    scntex_gl_destroy(gl);
    return check_summary();
}
