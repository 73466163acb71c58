// The evaluator on a graphics card, which CTest has Mesa pose as: its points, their timing and its short
// draws.
//
// The linker sends the calls that read pixels or the clock through this file.
#include "base/memory.h"
#include "check.h"
#include "gl/device.h"
#include "gl/evaluator.h"
#include "gl/loops.h"
#include "samples.h"
#include "shorthand.h"

#include <stdlib.h>
#include <string.h>

static scntex_gl *gl;
static int read_count;
static scntex_gl_evaluator *timed; // whose draws move the clock
static double point_seconds, gather_seconds;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
__typeof__(glReadPixels) __real_glReadPixels, __wrap_glReadPixels;
__typeof__(glGetTexImage) __real_glGetTexImage, __wrap_glGetTexImage;
double __wrap_scntex_seconds(void);
// NOLINTEND(bugprone-reserved-identifier)

void __wrap_glReadPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                         void *to) {
    read_count++;
    __real_glReadPixels(x, y, width, height, format, type, to);
}

void __wrap_glGetTexImage(GLenum target, GLint level, GLenum format, GLenum type, void *to) {
    read_count++;
    __real_glGetTexImage(target, level, format, type, to);
}

double __wrap_scntex_seconds(void) {
    return !timed ? 0
                  : point_seconds * (double)timed->painter.point_count +
                        gather_seconds * (double)timed->painter.gather_count;
}

static scntex_program *program_of(scntex_node field) {
    return compile_fields(&field, 1, NULL);
}

// The share of the tiles that show any surface which were drawn as points.
static double share_of_points(const scntex_gl_evaluator *evaluator) {
    const scntex_gl_image *image = &evaluator->painter.tiles.images[0];
    const size_t count = (size_t)image->width * (size_t)image->height;
    float(*tiles)[4] = calloc(count, sizeof *tiles);
    REQUIRE(tiles);
    scntex_gl_image_read(image, GL_RGBA, GL_FLOAT, tiles);
    double drawn = 0, seen = 0;
    for (size_t k = 0; k < count; k++) {
        drawn += tiles[k][3] > 0;
        seen += tiles[k][3] != 0;
    }
    free(tiles);
    return drawn / seen;
}

static void check_points(scntex_node field, const samples *set, double least_share, double most_share) {
    scntex_program *program = program_of(field);
    scntex_gl_evaluator *evaluator = scntex_gl_evaluator_create(gl, program, SCNTEX_GL_METHOD_POINTS, NULL);
    REQUIRE(evaluator);
    read_count = 0;
    results points = results_of_evaluator(evaluator, set), expected = results_of_cpu(program, set);
    CHECK(read_count == 1); // the result
    check_alike("points on a card", program, set, &points, &expected);
    const double share = share_of_points(evaluator);
    CHECK_NEAR(share, (least_share + most_share) / 2, (most_share - least_share) / 2);
    results_release(&points);
    results_release(&expected);
    scntex_gl_evaluator_destroy(evaluator);
    scntex_program_destroy(program);
}

static void test_points_need_no_read_back(void) {
    samples flat = samples_of_grid("flat", scntex_flat_grid(101, 70));
    samples seen = samples_of_camera("a ball", 131, 99, (camera){.eye = {0.1, 0.2, 1.4}, .spread = 0.5});
    samples scattered = samples_at_random("scattered", 16, 16, 9);
    samples far = samples_of_grid("far", (scntex_grid){{3000, 0, 0}, {1 / 64.0, 1 / 64.0}, 20, 20, 1});
    check_points(noise(plain_place(), 5, 30, 1), &flat, 1, 1);
    check_points(noise(turned_place(), 0.3, 2.5, 1), &flat, 1, 1);
    check_points(noise(plain_place(), 6, 30, 1), &seen, 0.6, 0.99); // all but silhouettes and the far floor
    check_points(noise(plain_place(), 5, 30, 1), &scattered, 0, 0);
    check_points(noise(plain_place(), 1, 30, 1), &far, 0, 0);
    samples_release(&flat);
    samples_release(&seen);
    samples_release(&scattered);
    samples_release(&far);
}

// What the last of two evaluations draws.
static results draw_twice(scntex_node field, const samples *set, bool *raced) {
    scntex_program *program = program_of(field);
    timed = scntex_gl_evaluator_create(gl, program, SCNTEX_GL_METHOD_FASTEST, NULL);
    REQUIRE(timed);
    results values = {0};
    for (int run = 0; run < 2; run++) {
        values = results_of_evaluator(timed, set);
        check_against_reference("the faster form", program, set, &values, 20);
        *raced = run == 0 ? values.points > 0 && values.gathers > 0 : *raced;
        results_release(&values);
    }
    scntex_gl_evaluator_destroy(timed);
    timed = NULL;
    scntex_program_destroy(program);
    return values;
}

static void test_the_faster_form_is_kept(void) {
    samples flat = samples_of_grid("flat", scntex_flat_grid(200, 200));
    samples sky = samples_of_camera("mostly sky", 200, 200, (camera){.eye = {0, 0.6, 1.4}, .spread = 0.3});
    bool raced = false;
    gather_seconds = 1;
    results drawn = draw_twice(noise(plain_place(), 3, 2, 1), &sky, &raced);
    CHECK(!raced && drawn.points == 0);
    drawn = draw_twice(noise(plain_place(), 3, 2, 1), &flat, &raced);
    CHECK(raced && drawn.points > 0 && drawn.gathers == 0);

    point_seconds = 1;
    drawn = draw_twice(noise(plain_place(), 3, 2, 2), &flat, &raced); // another seed is the same kind
    CHECK(!raced && drawn.points > 0);
    drawn = draw_twice(noise(plain_place(), 12, 2, 1), &flat, &raced);
    CHECK(raced && drawn.points == 0 && drawn.gathers == 1);

    gl->forced_method = SCNTEX_GL_METHOD_POINTS;
    CHECK(draw_twice(noise(plain_place(), 12, 2, 1), &flat, &raced).gathers == 0);
    gl->forced_method = SCNTEX_GL_METHOD_FUNCTION;
    CHECK(draw_twice(noise(plain_place(), 3, 2, 1), &flat, &raced).points == 0);
    gl->forced_method = SCNTEX_GL_METHOD_FASTEST;
    samples_release(&flat);
    samples_release(&sky);
}

static void test_draws_keep_to_the_budget(void) {
    const double budget = gl->draw_budget, small_budget = 1e6;
    samples set = samples_of_camera("a ball", 83, 61, (camera){.eye = {0.1, 0.2, 1.4}, .spread = 0.5});
    scntex_node body[] = {number(1), cubic_kernel(), cubic_kernel()};
    scntex_node fields[] = {noise(plain_place(), 4, 30, 1), noise(warped_place(), 2, 8, 1),
                            splat(plain_place(), 1, 3, "sum", body, 3),
                            splat(plain_place(), 6, 3, "max", body, 3)};
    scntex_program *program = compile_fields(fields, SCNTEX_COUNT_OF(fields), NULL);
    for (scntex_gl_method method = SCNTEX_GL_METHOD_POINTS; method <= SCNTEX_GL_METHOD_FUNCTION; method++) {
        results whole = results_of_gl(gl, program, method, &set);
        CHECK(gl->largest_draw > 10 * small_budget && gl->largest_draw <= budget);
        gl->draw_budget = small_budget;
        gl->largest_draw = 0;
        results parted = results_of_gl(gl, program, method, &set);
        CHECK(gl->largest_draw <= small_budget);
        gl->draw_budget = budget;
        for (size_t k = 0; k < whole.count; k++)
            CHECK(memcmp(whole.planes[k], parted.planes[k], sizeof(float) * set.width * set.height) == 0);
        results_release(&whole);
        results_release(&parted);
    }
    scntex_program_destroy(program);
    samples_release(&set);
}

static void test_limits_of_one_sample(void) {
    CHECK(scntex_gl_cuts_loops(gl)); // llvmpipe does, by any name
    const float probed = gl->probed_steps;
    CHECK(probed >= SCNTEX_GL_MAX_ITERATIONS);
    CHECK(!scntex_gl_can_afford(gl, (scntex_gl_cost){.time = 1e6, .iterations = 7e4}));
    CHECK(!scntex_gl_can_afford(gl, (scntex_gl_cost){.time = 1e8}));
    CHECK(scntex_gl_can_afford(gl, (scntex_gl_cost){.time = 1e7}));
}

int main(void) {
    gl = scntex_gl_create_on(SCNTEX_GL_SOFTWARE, NULL);
    if (!gl || gl->software)
        check_skip("there is no software renderer that poses as a card");
    fields_begin();
    test_points_need_no_read_back();
    test_the_faster_form_is_kept();
    test_draws_keep_to_the_budget();
    test_limits_of_one_sample();
    fields_end();
    scntex_gl_destroy(gl);
    return check_summary();
}
