// Points against the shader function where drawing them is delicate: borders, silhouettes, close cameras
// and kernels wider than the largest point.
#include "base/memory.h"
#include "check.h"
#include "samples.h"
#include "shorthand.h"

static scntex_gl *gl;

static scntex_node cubic_splat(place at, double scale, const char *combine) {
    scntex_node body[] = {number(1), cubic_kernel(), cubic_kernel()};
    return splat(at, scale, 5, combine, body, 3);
}

// Compares every pixel, and returns what was drawn.
static results check_points(const char *title, scntex_node field, const samples *set) {
    scntex_program *program = compile_fields(&field, 1, NULL);
    results points = results_of_gl(gl, program, SCNTEX_GL_METHOD_POINTS, set);
    results function = results_of_gl(gl, program, SCNTEX_GL_METHOD_FUNCTION, set);
    CHECK(points.gathers == 0 && points.points + points.quads > 0);
    CHECK(function.gathers == 1 && function.points + function.quads == 0);
    check_alike(title, program, set, &points, &function);
    check_against_reference(title, program, set, &points, 50);
    results_release(&points);
    results_release(&function);
    scntex_program_destroy(program);
    return (results){.points = points.points, .quads = points.quads};
}

static void test_cameras(void) {
    static const struct {
        const char *name;
        camera from;
        double scale;
    } cases[] = {
        {"the paper's scale", {.eye = {0.1, 0.2, 1.4}, .spread = 0.5}, 20},
        {"a wide angle", {.eye = {0.9, 0.5, 0.6}, .spread = 2.5}, 6},
        {"a tile far off the axis", {.eye = {-1.2, 0.7, 0.9}, .spread = 0.4, .shift = {3, -2.5}}, 9},
        {"inside the nearest kernels", {.eye = {0.02, -0.39, 0.34}, .spread = 1.2}, 3},
        {"almost touching", {.eye = {0, 0, 0.5001}, .spread = 0.8}, 20},
        {"a long lens", {.eye = {0.3, 0.38, 2.5}, .spread = 0.02}, 150},
    };
    for (size_t k = 0; k < SCNTEX_COUNT_OF(cases); k++) {
        samples set = samples_of_camera(cases[k].name, 203, 149, cases[k].from);
        check_points("noise", noise(plain_place(), cases[k].scale, 30, 1), &set);
        check_points("splats", cubic_splat(plain_place(), cases[k].scale, "sum"), &set);
        check_points("turned splats", cubic_splat(turned_place(), cases[k].scale / 2, "max"), &set);
        samples_release(&set);
    }
}

static void test_kernels_wider_than_points(void) {
    samples flat = samples_of_grid("flat", scntex_flat_grid(401, 301));
    samples seen =
        samples_of_camera("in perspective", 401, 301, (camera){.eye = {0.3, 0, 0.9}, .spread = 0.8});
    float driver_limit = gl->max_point_size;
    gl->max_point_size = driver_limit < 255 ? driver_limit : 255;
    check_points("wide noise", noise(plain_place(), 0.5, 30, 1), &flat);
    CHECK(check_points("wide splats", cubic_splat(plain_place(), 0.7, "sum"), &flat).quads > 0);
    results mixed = check_points("near and far splats", cubic_splat(plain_place(), 2.5, "max"), &seen);
    CHECK(mixed.quads > 0 && mixed.points > 0);
    gl->max_point_size = driver_limit;
    samples_release(&flat);
    samples_release(&seen);
}

static void test_least_driver(void) {
    samples set =
        samples_of_camera("with the fewest varyings", 97, 64, (camera){.eye = {0, 0, 1.2}, .spread = 0.6});
    int driver_limit = gl->max_vertex_outputs;
    gl->max_vertex_outputs = 64;
    check_points("noise", noise(plain_place(), 5, 30, 1), &set);
    gl->max_vertex_outputs = driver_limit;
    samples_release(&set);
}

// More points than one buffer holds.
static void test_fine_scales(void) {
    samples set = samples_of_grid("fine", scntex_flat_grid(160, 96));
    CHECK(check_points("noise", noise(plain_place(), 150, 30, 1), &set).points > 10000);
    CHECK(check_points("splats", cubic_splat(plain_place(), 120, "max"), &set).points > 40000);
    samples_release(&set);
}

static size_t gathers_chosen(scntex_node field, const samples *set) {
    scntex_program *program = compile_fields(&field, 1, NULL);
    results values = results_of_gl(gl, program, SCNTEX_GL_METHOD_FASTEST, set);
    check_against_reference("the chosen method", program, set, &values, 50);
    results_release(&values);
    scntex_program_destroy(program);
    return values.gathers;
}

static void test_choice(void) {
    samples flat = samples_of_grid("flat", scntex_flat_grid(256, 256));
    samples scattered = samples_at_random("scattered", 64, 64, 1);
    bool driver_is_software = gl->software;
    gl->software = true;
    CHECK(gathers_chosen(noise(plain_place(), 5, 30, 1), &flat) == 0);
    CHECK(gathers_chosen(noise(plain_place(), 200, 30, 1), &flat) == 1);
    CHECK(gathers_chosen(noise(plain_place(), 5, 30, 1), &scattered) == 1);
    scntex_node steered[] = {scaled(noise(plain_place(), 2, 30, 1), 0.5, 0.6), number(0), cubic_kernel()};
    CHECK(gathers_chosen(splat(plain_place(), 5, 4, "sum", steered, 3), &flat) == 0);
    gl->software = driver_is_software;
    samples_release(&flat);
    samples_release(&scattered);
}

static void test_holes_are_zero(void) {
    samples set = samples_of_camera("nothing but sky", 40, 30, (camera){.eye = {9, 9, 1}, .spread = 0.1});
    scntex_node field = scaled(noise(plain_place(), 5, 30, 1), 1, 7);
    scntex_program *program = compile_fields(&field, 1, NULL);
    for (scntex_gl_method method = 0; method <= SCNTEX_GL_METHOD_FUNCTION; method++) {
        results values = results_of_gl(gl, program, method, &set);
        for (int i = 0; i < set.width * set.height; i++)
            CHECK(values.planes[0][i] == 0);
        results_release(&values);
    }
    scntex_program_destroy(program);
    samples_release(&set);
}

int main(void) {
    gl = open_gl();
    fields_begin();
    test_cameras();
    test_kernels_wider_than_points();
    test_least_driver();
    test_fine_scales();
    test_choice();
    test_holes_are_zero();
    fields_end();
    scntex_gl_destroy(gl);
    return check_summary();
}
