// Editing, reloading, sharing a context and running out of memory.
#include "base/memory.h"
#include "check.h"
#include "failing_alloc.h"
#include "gl/image.h"
#include "gl/shader.h"
#include "samples.h"
#include "shorthand.h"

#include <stdio.h>

static scntex_gl *gl;
static samples small;

// One material, with every number, seed and line changed by `edit`. At edit 0 some numbers are equal.
static scntex_program *edited_program(int edit) {
    scntex_graph *graph = fields_begin();
    scntex_graph_set_location(graph, "marble.lua", 1 + edit);
    place moving = plain_place();
    moving.z = binary(SCNTEX_OP_ADD, moving.z, input(SCNTEX_OP_TIME));
    scntex_node swirl = turbulence(moving, 0.5 + 9 * edit, 3, 0.5 + 0.1 * edit, 2, edit);
    scntex_node band = unary(SCNTEX_OP_SIN, scaled(swirl, 2 + edit, 2 - 0.3 * edit));
    scntex_node body[] = {number(0.5 + 0.1 * edit), number(0), scaled(cubic_kernel(), 2 + edit, 0)};
    scntex_option jitter = {.name = "jitter", .values = {0.5 + 0.1 * edit}};
    scntex_node fields[] = {
        scaled(band, 2 + 0.1 * edit, 0.5), splat(moving, 3 + edit, 2 + 20 * edit, "sum", body, 3),
        generator(SCNTEX_OP_VORONOI, moving, 2 + edit, edit, &jitter),
        look_up(plain_place(), (int[]){2 + edit, 2, 1, 1}, "clamp", "linear", (uint64_t)edit),
        number(0.5 - edit)};
    scntex_compile_options options = {
        .time = 0.25 + 1000 * edit, .seed = (uint32_t)edit, .period = {edit % 2, edit % 2}};
    return compile_fields(fields, SCNTEX_COUNT_OF(fields), &options);
}

static void check_edit(scntex_gl *context, int edit) {
    scntex_program *program = edited_program(edit);
    results values = results_of_gl(context, program, SCNTEX_GL_METHOD_FASTEST, &small);
    check_against_reference("an edit", program, &small, &values, 10);
    results_release(&values);
    scntex_program_destroy(program);
}

static void test_edits_compile_and_leak_nothing(void) {
    size_t objects = scntex_gl_count_objects(gl);
    check_edit(gl, 0);
    size_t compiled = gl->compile_count;
    CHECK(compiled > 0);
    for (int edit = 1; edit < 4; edit++)
        check_edit(gl, edit);
    CHECK(gl->compile_count == compiled);
    CHECK(scntex_gl_count_objects(gl) == objects);

    scntex_gl_image image = {0};
    CHECK(scntex_gl_image_resize(gl, &image, 2, 2, GL_R32F, NULL));
    CHECK(scntex_gl_count_objects(gl) == objects + 1);
    scntex_gl_image_release(&image);
}

static GLuint compile_numbered(int number, scntex_error *error) {
    char fragment[100];
    snprintf(fragment, sizeof fragment,
             "#version 330 core\nout float result;\nvoid main() { result = %d%s; }", number,
             number < 0 ? " mistake" : "");
    return scntex_gl_shader_compile(gl, "#version 330 core\nvoid main() { gl_Position = vec4(0); }", fragment,
                                    error);
}

static void test_cache_is_bounded_and_spares_what_is_in_use(void) {
    GLuint held = compile_numbered(0, NULL);
    for (int k = 1; k <= 120; k++)
        scntex_gl_shader_release(gl, compile_numbered(k, NULL));
    CHECK(gl->shader_count < 60);
    CHECK(glIsProgram(held) && compile_numbered(0, NULL) == held);
    scntex_gl_shader_release(gl, held);
    scntex_gl_shader_release(gl, held);

    scntex_error error;
    CHECK(!compile_numbered(-1, &error));
    CHECK_CONTAINS(error.message, "could not compile");
    CHECK(!scntex_gl_shader_load(gl, "screen.vert", "absent.frag", &error));
    CHECK_CONTAINS(error.message, "absent.frag");
}

static void test_adopting_a_context_in_any_state(void) {
    scntex_gl *adopted = scntex_gl_adopt(NULL);
    REQUIRE(adopted);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ONE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 1, 1);
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT_AND_BACK);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 3);
    glEnable(GL_POLYGON_SMOOTH);
    glEnable(GL_PRIMITIVE_RESTART);
    check_edit(adopted, 0);
    // llvmpipe draws these passes alike with both on; the specification lets other drivers differ.
    CHECK(!glIsEnabled(GL_POLYGON_SMOOTH));
    CHECK(!glIsEnabled(GL_PRIMITIVE_RESTART));
    scntex_gl_destroy(adopted);
}

static void test_two_contexts(void) {
    scntex_gl *other = open_gl();
    check_edit(gl, 0);
    check_edit(other, 1);
    scntex_gl_destroy(other);
    scntex_error error;
    CHECK(!scntex_gl_adopt(&error));
    CHECK_CONTAINS(error.message, "no OpenGL context");
    check_edit(gl, 2);
}

static bool evaluate(const scntex_program *program, scntex_error *error) {
    float values[64], *outputs[] = {values, NULL, NULL, NULL, NULL};
    scntex_grid grid = scntex_flat_grid(8, 8);
    scntex_gl_evaluator *evaluator = scntex_gl_evaluator_create(gl, program, SCNTEX_GL_METHOD_POINTS, error);
    bool evaluated = evaluator && scntex_gl_eval_grid(evaluator, &grid, outputs, 0, error);
    scntex_gl_evaluator_destroy(evaluator);
    return evaluated;
}

static void test_each_allocation_failing(void) {
    scntex_program *program = edited_program(0);
    size_t objects = scntex_gl_count_objects(gl);
    for (long successes = 0, failed = true; failed; successes++) {
        scntex_error error = {0};
        failing_alloc_arm(successes);
        bool evaluated = evaluate(program, &error);
        failed = failing_alloc_disarm();
        CHECK(failed ? !evaluated && error.status == SCNTEX_ERROR_MEMORY : evaluated);
    }
    CHECK(scntex_gl_count_objects(gl) == objects);
    scntex_program_destroy(program);
}

int main(void) {
    gl = open_gl();
    small = samples_of_grid("flat", scntex_flat_grid(64, 48));
    test_edits_compile_and_leak_nothing();
    test_cache_is_bounded_and_spares_what_is_in_use();
    test_adopting_a_context_in_any_state();
    test_two_contexts();
    test_each_allocation_failing();
    samples_release(&small);
    fields_end();
    scntex_gl_destroy(gl);
    return check_summary();
}
