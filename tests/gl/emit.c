// Emitted GLSL, compiled into a shader of the test's own, against the CPU's bake of the same fields.
#include "base/memory.h"
#include "check.h"
#include "failing_alloc.h"
#include "gl/shader.h"
#include "gl/textures.h"
#include "glsl/library.h"
#include "platform/print.h"
#include "reference.h"
#include "samples.h"
#include "shorthand.h"

#include <math.h>
#include <scntex/glsl.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 32, PIXELS = SIDE * SIDE };

static scntex_gl *gl;
static scntex_graph *graph;
static samples flat;

static scntex_glsl *emit(const scntex_material *material, const scntex_glsl_options *options) {
    scntex_error error;
    scntex_glsl *glsl = scntex_glsl_emit(material, options, &error);
    if (!glsl)
        check_abort(error.message, __FILE__, __LINE__);
    return glsl;
}

// Draws a vec4 expression of `p`, the position in a flat bake, after two texts.
static results draw(const scntex_glsl *glsl, const char *more, const char *expression) {
    scntex_text fragment = {0};
    scntex_text_printf(
        &fragment,
        "#version 330 core\n%s%sin vec2 screen_uv;\nout vec4 result;\nconst vec3 up = vec3(0, 0, 1);\n"
        "void main() { vec3 p = vec3(screen_uv.x, 1.0 - screen_uv.y, 0.0); result = %s; }\n",
        glsl->text, more, expression);
    scntex_error error;
    char *vertex = scntex_glsl_read("screen.vert", NULL);
    GLuint shader = scntex_gl_shader_compile(gl, vertex, fragment.data, &error);
    if (!shader)
        check_abort(error.message, __FILE__, __LINE__);
    glUseProgram(shader);
    scntex_gl_image image = {0};
    REQUIRE(scntex_gl_image_resize(gl, &image, SIDE, SIDE, GL_RGBA32F, NULL) &&
            scntex_gl_draw_into(gl, &image, 1, NULL, NULL));
    scntex_gl_textures textures = {.gl = gl};
    for (int k = 0; k < (int)glsl->sampler_count; k++) {
        scntex_gl_texture texture;
        glActiveTexture(GL_TEXTURE0 + (GLenum)k);
        REQUIRE(scntex_gl_textures_get(&textures, glsl->samplers[k].texture, &texture, NULL));
        scntex_gl_shader_bind(shader, glsl->samplers[k].name, k, texture.target, texture.name);
    }
    scntex_gl_draw_screen(gl);

    float texels[PIXELS][4];
    scntex_gl_image_read(&image, GL_RGBA, GL_FLOAT, texels);
    results values = results_create(&flat, 4);
    for (int i = 0; i < 4 * PIXELS; i++)
        values.planes[i % 4][i / 4] = texels[i / 4][i % 4];
    scntex_gl_textures_release(&textures);
    scntex_gl_image_release(&image);
    scntex_gl_shader_release(gl, shader);
    scntex_text_free(&fragment);
    free(vertex);
    return values;
}

static void check_picture(const scntex_glsl *glsl, const char *more, const char *expression,
                          const scntex_node fields[4], const scntex_compile_options *options) {
    scntex_program *program = compile_fields(fields, 4, options);
    results drawn = draw(glsl, more, expression), baked = results_of_cpu(program, &flat);
    check_alike(expression, program, &flat, &drawn, &baked);
    results_release(&drawn);
    results_release(&baked);
    scntex_program_destroy(program);
}

static scntex_material every_generator(void) {
    place p = plain_place();
    p.z = input(SCNTEX_OP_TIME);
    scntex_node body[] = {number(0.8), cubic_kernel(),
                          look_up(kernel_place(), (int[]){3, 3, 3, 1}, "mirror", "linear", 1)};
    return (scntex_material){
        .graph = graph,
        .color = {unary(SCNTEX_OP_SIN, turbulence(p, 2, 3, 0.5, 2, 1)), splat(p, 4, 3, "max", body, 3),
                  number(1e-7)},
        .roughness = output(generator(SCNTEX_OP_VORONOI, p, 5, 1, NULL), SCNTEX_VORONOI_EDGE),
        .metallic = output(generator(SCNTEX_OP_CELL, p, 3, 1, NULL), SCNTEX_CELL_RANDOM),
        .opacity = output(look_up(p, (int[]){4, 5, 1, 4}, "repeat", "linear", 2), 3),
        .height = binary(SCNTEX_OP_MIN, generator(SCNTEX_OP_SIMPLEX, p, 3, 1, NULL), number(INFINITY)),
    };
}

// The given normal leans 0.75 along u, and the bump's slope takes 0.25 off that and leans it -0.5 along v.
static void test_a_look(void) {
    scntex_node x = input(SCNTEX_OP_X), y = input(SCNTEX_OP_Y),
                given[] = {number(0.6), number(0), number(0.8)};
    scntex_node ramp =
        binary(SCNTEX_OP_ADD, binary(SCNTEX_OP_MUL, x, number(0.25)), binary(SCNTEX_OP_MUL, y, number(0.5)));
    scntex_look *look = scntex_look_create(graph, NULL);
    REQUIRE(look && scntex_look_set(look, "normal", given, 3, NULL) &&
            scntex_look_set(look, "sheen", &x, 1, NULL) &&
            scntex_look_add_output(look, "wear", &y, 1, NULL) &&
            scntex_look_add_bump(look, (scntex_bump){.field = ramp}, NULL));
    scntex_glsl_options options = {.compile.footprint = {0.25}};
    scntex_glsl *glsl = scntex_look_emit_glsl(look, &options, NULL);
    REQUIRE(glsl);
    const char *shorthand = "#define S scntex_material(p, up, p.xy)\n";
    check_picture(glsl, shorthand, "vec4(S.sheen.b, S.output_wear, S.ior, S.clearcoat)",
                  (scntex_node[]){x, y, number(1.5), number(0)}, NULL);
    check_picture(glsl, shorthand, "vec4(S.normal / S.normal.z, length(S.normal))",
                  (scntex_node[]){number(0.5), number(-0.5), number(1), number(1)}, NULL);
    scntex_glsl_destroy(glsl);
    scntex_look_destroy(look);
}

static void test_channels(void) {
    scntex_material m = every_generator();
    scntex_glsl_options options = {.name = "rock", .compile = {.time = 2.5, .seed = 4, .period = {1, 1}}};
    scntex_glsl *glsl = emit(&m, &options);
    CHECK(strcmp(glsl->function, "rock_material") == 0 && glsl->sampler_count == 2 &&
          !strstr(glsl->text, "sx_"));
    const char *shorthand = "#define S rock_material(p, up, p.xy)\n";
    check_picture(glsl, shorthand, "vec4(S.color, S.roughness)",
                  (scntex_node[]){m.color[0], m.color[1], m.color[2], m.roughness}, &options.compile);
    check_picture(glsl, shorthand, "vec4(S.metallic, S.opacity, S.height, S.ao + S.emission.g + S.normal.z)",
                  (scntex_node[]){m.metallic, m.opacity, m.height, number(2)}, &options.compile);
    scntex_glsl_destroy(glsl);
}

static void test_two_fields_in_one_shader(void) {
    scntex_node vector = noise(plain_place(), 4, 10, 1), scalar = noise(warped_place(), 3, 30, 2);
    scntex_node fields[] = {vector, output(vector, 1), output(vector, 2), scalar};
    scntex_glsl *first =
        emit(&(scntex_material){.graph = graph, .field = {fields[0], fields[1], fields[2]}}, NULL);
    scntex_glsl *second =
        emit(&(scntex_material){.graph = graph, .field = {scalar}}, &(scntex_glsl_options){.name = "b"});
    check_picture(first, second->text, "vec4(scntex_material(p, up, p.xy), b_material(p, up, p.xy))", fields,
                  NULL);
    scntex_glsl_destroy(first);
    scntex_glsl_destroy(second);
}

static double slope_at(const scntex_program *program, int i, int axis) {
    double x = flat.planes[0][i], y = flat.planes[1][i], dx = axis == 0 ? 1e-5 : 0, dy = axis == 1 ? 1e-5 : 0;
    return (reference_at(program, x + dx, y + dy, 0) - reference_at(program, x - dx, y - dy, 0)) / 2e-5;
}

// The weight scales a slope, and has none of its own.
static void test_normals(void) {
    scntex_bump bumps[] = {{scaled(noise(plain_place(), 4, 10, 1), 0.1, 0), input(SCNTEX_OP_X)},
                           {scaled(input(SCNTEX_OP_V), 0.25, 0), SCNTEX_NO_NODE}};
    scntex_material material = {.graph = graph,
                                .height = scaled(input(SCNTEX_OP_X), -2, 0),
                                .depth = 0.2,
                                .bumps = bumps,
                                .bump_count = 2};
    scntex_glsl *glsl = emit(&material, NULL);
    CHECK_CONTAINS(glsl->text, "only a fragment shader");
    // Derivatives are undefined once neighbouring pixels may have parted ways, though llvmpipe gives them.
    const char *slopes = strstr(glsl->text, "mat2 scntex_uv_slopes(");
    REQUIRE(slopes);
    CHECK(!strstr(strstr(slopes, "return"), "dFd"));
    scntex_program *relief = compile_fields(&bumps[0].field, 1, NULL);
    for (int facing = -1; facing <= 1; facing += 2) {
        results drawn = draw(glsl, "",
                             facing > 0 ? "scntex_material(p, up, p.xy).normal.xyzz"
                                        : "scntex_material(p, -2.0 * up, p.xy).normal.xyzz");
        for (int i = 0; i < PIXELS; i += 7) {
            double x = flat.planes[0][i] * slope_at(relief, i, 0) - 0.4,
                   y = flat.planes[0][i] * slope_at(relief, i, 1) + 0.25;
            double length = sqrt(x * x + y * y + 1);
            CHECK_NEAR(drawn.planes[0][i], -x / length, TOLERANCE);
            CHECK_NEAR(drawn.planes[1][i], -y / length, TOLERANCE);
            CHECK_NEAR(drawn.planes[2][i], facing / length, TOLERANCE);
        }
        results_release(&drawn);
    }
    scntex_program_destroy(relief);
    scntex_glsl_destroy(glsl);
}

static void test_names_stay_text(void) {
    static const char *const names[][2] = {
        {"old oak (2)", "old_oak_2_material"},
        {"3d", "scntex_3d_material"},
        {"gl", "scntex_gl_material"},
        {"a__b_", "a_b_material"},
        {"", "scntex_material"},
        {"\xe6\x9c\xa8", "scntex_1dc015d5_material"},
        {"caf\xc3\xa9", "caf_a82b5049_material"},
        {"float", "float_material"},
        {"%s\n}", "s_material"},
    };
    for (size_t k = 0; k < SCNTEX_COUNT_OF(names); k++) {
        graph = fields_begin();
        scntex_graph_set_location(graph, "/home/artist/caf\xc3\xa9\n#error %n \\\n", 3);
        scntex_node field = unary(SCNTEX_OP_SQRT, input(SCNTEX_OP_X));
        scntex_glsl *glsl = emit(&(scntex_material){.graph = graph, .field = {field}},
                                 &(scntex_glsl_options){.name = names[k][0]});
        CHECK(strcmp(glsl->function, names[k][1]) == 0);
        CHECK(strstr(glsl->text, "// caf") && !strstr(glsl->text, "artist/"));
        scntex_text call = {0};
        scntex_text_printf(&call, "vec4(%s(p, up, p.xy))", glsl->function);
        check_picture(glsl, "", call.data, (scntex_node[]){field, field, field, field}, NULL);
        scntex_text_free(&call);
        scntex_glsl_destroy(glsl);
    }
}

static void test_each_allocation_failing(void) {
    scntex_material material = every_generator();
    material.depth = 0.1;
    for (long successes = 0, failed = true; failed; successes++) {
        scntex_error error = {0};
        failing_alloc_arm(successes);
        scntex_glsl *glsl = scntex_glsl_emit(&material, NULL, &error);
        failed = failing_alloc_disarm();
        CHECK(failed ? !glsl && error.status == SCNTEX_ERROR_MEMORY : glsl != NULL);
        scntex_glsl_destroy(glsl);
    }
}

int main(void) {
    gl = open_gl();
    graph = fields_begin();
    flat = samples_of_grid("flat", scntex_flat_grid(SIDE, SIDE));
    test_channels();
    test_a_look();
    test_two_fields_in_one_shader();
    test_normals();
    test_names_stay_text();
    test_each_allocation_failing();
    samples_release(&flat);
    fields_end();
    scntex_gl_destroy(gl);
    return check_summary();
}
