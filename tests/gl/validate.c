// Khronos's reference compiler accepts every shader file, and generated shaders of every kind, as a driver
// is given them. Mesa alone would let through what other drivers refuse.
#include "base/memory.h"
#include "check.h"
#include "drawing/svg_path.h"
#include "glsl/library.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/print.h"
#include "preview/channel_code.h"
#include "random_graph.h"
#include "samples.h"
#include "shorthand.h"

#include <scntex/glsl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define MAX_FILES 512

// The validator's arguments: its name, and the files written so far.
static char *command[MAX_FILES + 2] = {"glslangValidator"};
static size_t file_count;

static void add_file(const char *stage, const char *version, const char *source) {
    scntex_text name = {0};
    scntex_text_printf(&name, "validated_%zu.%s", file_count, stage);
    FILE *file = fopen(name.data, "w");
    REQUIRE(file && source && file_count < MAX_FILES);
    fprintf(file, "%s%s", version, source);
    CHECK(fclose(file) == 0);
    command[++file_count] = name.data;
}

static void add_shader_files(void) {
    for (const scntex_embedded_file *file = scntex_shader_files; file->name; file++) {
        if (scntex_has_extension(file->name, "glsl"))
            continue;
        char *source = scntex_glsl_read(file->name, NULL);
        add_file(scntex_path_extension(file->name), "", source);
        free(source);
    }
}

static void add_generated(scntex_gl *gl, const scntex_graph *graph, scntex_node field) {
    size_t known = gl->shader_count;
    scntex_program *program = compile_fields(&field, 1, NULL);
    scntex_gl_evaluator *evaluator = scntex_gl_evaluator_create(gl, program, SCNTEX_GL_METHOD_FASTEST, NULL);
    REQUIRE(evaluator);
    for (size_t k = known; k < gl->shader_count; k++) {
        add_file("vert", "", gl->shaders[k].vertex);
        add_file("frag", "", gl->shaders[k].fragment);
    }
    scntex_gl_evaluator_destroy(evaluator);
    scntex_program_destroy(program);

    scntex_bump bump = {input(SCNTEX_OP_U), field};
    scntex_material material = {
        .graph = graph, .height = field, .depth = 0.1, .bumps = &bump, .bump_count = 1};
    scntex_glsl *glsl = scntex_glsl_emit(&material, NULL, NULL);
    REQUIRE(glsl);
    add_file("frag", "#version 330 core\n", glsl->text);
    add_file("frag", "#version 460 core\n", glsl->text);
    add_file("frag", "#version 300 es\n", glsl->text);
    scntex_glsl_destroy(glsl);
}

static void add_drawing(scntex_gl *gl, scntex_graph *graph) {
    static const char data[] = "M0 0 L9 1 Q3 9 2 -3 z";
    scntex_pen pen = {0};
    scntex_drawing_frame frame;
    place at = plain_place();
    scntex_node_desc desc = {.op = SCNTEX_OP_DRAWING, .inputs = {at.x, at.y, at.z}};
    REQUIRE(scntex_draw_svg_path(&pen, data, sizeof data - 1, NULL) &&
            scntex_pen_finish(&pen, SCNTEX_FILL_NONZERO, NULL, &desc.texture, &frame, NULL));
    add_generated(gl, graph, scntex_graph_add(graph, &desc));
    scntex_texture_release(desc.texture);
    scntex_pen_release(&pen);
}

static void add_preview_shaders(const scntex_look *look) {
    scntex_layers layers;
    REQUIRE(scntex_layers_init(&layers, look, NULL, NULL));
    for (size_t k = 0; k <= scntex_look_slot_count(look); k++) {
        scntex_look_slot slot = scntex_look_slot_at(look, k % scntex_look_slot_count(look));
        char *source = scntex_channel_shader(&layers, k < scntex_look_slot_count(look) ? &slot : NULL, NULL);
        add_file("frag", "", source);
        free(source);
    }
    scntex_layers_release(&layers);
}

// Every channel, and outputs whose names GLSL or scntex uses otherwise.
static void add_full_look(scntex_graph *graph) {
    scntex_look *look = scntex_look_create(graph, NULL);
    REQUIRE(look);
    const scntex_channel_info *channel;
    for (size_t k = 0; (channel = scntex_channel_describe(k)); k++) {
        scntex_node field = channel->kind == SCNTEX_CHANNEL_INDEX ? number(2) : input(SCNTEX_OP_X);
        CHECK(scntex_look_set(look, channel->name, &field, 1, NULL));
    }
    scntex_node fields[] = {input(SCNTEX_OP_X), input(SCNTEX_OP_Y), input(SCNTEX_OP_U)};
    CHECK(scntex_look_add_output(look, "flat", fields, 1, NULL));
    CHECK(scntex_look_add_output(look, "sx_flow", fields, 3, NULL));
    scntex_glsl *glsl = scntex_look_emit_glsl(look, NULL, NULL);
    REQUIRE(glsl);
    CHECK_CONTAINS(glsl->text, "vec3 output_sx_flow;");
    add_file("frag", "#version 330 core\n", glsl->text);
    add_file("frag", "#version 300 es\n", glsl->text);
    scntex_glsl_destroy(glsl);
    add_preview_shaders(look);
    scntex_look_destroy(look);
}

static void check_every_library_was_included(void) {
    for (const scntex_embedded_file *file = scntex_shader_files; file->name; file++) {
        bool included = !scntex_has_extension(file->name, "glsl");
        const char *comment = strstr(file->text, "//");
        comment = comment ? comment : file->text;
        char *opening = strndup(comment, strcspn(comment, "\n"));
        for (size_t k = 1; k <= file_count && !included; k++) {
            scntex_text text = {0};
            included =
                scntex_read_text_file(command[k], SIZE_MAX / 8, &text, NULL) && strstr(text.data, opening);
            scntex_text_free(&text);
        }
        if (!CHECK(included))
            fprintf(stderr, "no shader includes %s\n", file->name);
        free(opening);
    }
}

int main(void) {
    scntex_gl *gl = open_gl();
    scntex_graph *graph = fields_begin();
    add_shader_files();
    place p = plain_place();
    scntex_node body[] = {number(1), cubic_kernel(), indexed_input(SCNTEX_OP_SOURCE_RANDOM, 0)};
    scntex_node fields[] = {noise(p, 4, 30, 0), output(noise(p, 4, 30, 0), 1), splat(p, 4, 3, "sum", body, 3),
                            splat(p, 4, 3, "max", body, 3)};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(fields); k++)
        add_generated(gl, graph, fields[k]);
    // The built-in noise has other points on a graphics card.
    gl->software = !gl->software;
    add_generated(gl, graph, fields[0]);
    add_generated(gl, graph, fields[1]);
    gl->software = !gl->software;
    for (uint64_t seed = 1; seed <= 6; seed++)
        add_generated(gl, graph, random_field(graph, seed, 60));
    add_drawing(gl, graph);
    add_full_look(graph);
    fields_end();
    scntex_gl_destroy(gl);
    check_every_library_was_included();

    pid_t validator = 0;
    int status = -1;
    if (posix_spawnp(&validator, command[0], NULL, NULL, command, environ) != 0)
        check_skip("glslangValidator is not installed");
    bool valid = CHECK(waitpid(validator, &status, 0) == validator && status == 0);
    for (size_t k = 1; k <= file_count; k++) {
        if (valid)
            remove(command[k]);
        free(command[k]);
    }
    return check_summary();
}
