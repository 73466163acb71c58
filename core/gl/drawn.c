#include "gl/drawn.h"

#include "base/memory.h"
#include "gl/loops.h"
#include "gl/patches.h"
#include "gl/plan.h"
#include "gl/shader.h"
#include "gl/tiles.h"
#include "glsl/generator.h"
#include "glsl/splat.h"
#include "graph/settings.h"
#include "platform/print.h"

#include <stdlib.h>

#define MAX_CARRIED_VALUES 48 // GL 3.3 is sure to pass 60 floats from a vertex to its fragments
// What footprint.glsl may add to the loops of a vertex.
#define FOOTPRINT_ITERATIONS 5000

typedef struct shader_texts {
    scntex_glsl_writer writer;
    scntex_text vertex, fragment;
} shader_texts;

static void release_texts(shader_texts *texts) {
    scntex_glsl_writer_release(&texts->writer);
    scntex_text_free(&texts->vertex);
    scntex_text_free(&texts->fragment);
}

// Takes the scope's statements.
static void write_main(scntex_text *text, scntex_glsl_scope *scope) {
    scntex_text_append(text, "\nvoid main() {\n");
    scntex_glsl_append(text, &scope->code);
    scntex_text_append(text, "}\n");
    scntex_text_free(&scope->code);
}

static void store_result(scntex_text *declarations, scntex_glsl_scope *scope, int output, const char *value) {
    if (output % 4 == 0)
        scntex_text_printf(declarations, "layout(location = %d) out vec4 result%d;\n", output / 4,
                           output / 4);
    scntex_glsl_line(scope, "result%d.%c = %s;", output / 4, "xyzw"[output % 4], value);
}

static bool create_function(scntex_gl_drawn *drawn, scntex_gl_pass *pass, scntex_gl_textures *textures,
                            scntex_error *error) {
    const scntex_generator *generator = drawn->instruction->generator;
    shader_texts texts = {0};
    scntex_glsl_scope scope = {.writer = &texts.writer, .depth = 1};
    scntex_text_append(&texts.fragment, "#include \"sources/gather.glsl\"\n\n");
    scntex_glsl_line(&scope, "vec3 at0 = input_from_position * finite_position();");
    scntex_glsl_generate(&scope, drawn->instruction, 0);
    for (int k = 0; k < 4 * scntex_gl_drawn_image_count(generator); k++)
        store_result(&texts.fragment, &scope, k,
                     scntex_glsl_uses_output(generator, k)
                         ? scntex_glsl_generator_output(drawn->instruction, 0, k).text
                         : "0.0");
    write_main(&texts.fragment, &scope);
    const bool on_tiles = pass == &drawn->leftovers;
    if (on_tiles)
        scntex_text_append(&texts.vertex, "#include \"sources/leftover_vertex.glsl\"\n");
    bool created = scntex_gl_pass_create(pass, textures, &texts.writer, on_tiles ? &texts.vertex : NULL,
                                         &texts.fragment, on_tiles ? 1 + SCNTEX_GL_TILE_IMAGES : 1, error);
    release_texts(&texts);
    return created;
}

// A software renderer's points each carry many sources, and a card's carry one.
static bool write_noise_points(shader_texts *texts, const scntex_generator *generator, const scntex_gl *gl) {
    const int capacity =
        gl->software ? scntex_gl_patch_capacity(gl) : gl->max_point_size >= SCNTEX_GL_LEAST_TILE_SIDE;
    const char *kind = gl->software ? "patch" : "source";
    scntex_glsl_term lattice = scntex_glsl_lattice(&texts->writer, &generator->lattice);
    scntex_glsl_term gain = scntex_glsl_float(&texts->writer, generator->gain);
    scntex_glsl_term defines = scntex_glsl_term_of(
        "#define CAPACITY %d\n#define IS_VECTOR %s\n#define LATTICE %s\n#define GAIN %s\n", capacity,
        generator->used_outputs > 1 ? "true" : "false", lattice.text, gain.text);
    scntex_text_printf(&texts->vertex, "%s#include \"sources/%s_vertex.glsl\"\n", defines.text, kind);
    scntex_text_printf(&texts->fragment, "%s#include \"sources/%s_fragment.glsl\"\n", defines.text, kind);
    return capacity > 0;
}

// Marks what a source works out once and its samples then read. Returns how many values that is.
static int mark_carried(const scntex_program *body, bool *carried) {
    for (size_t k = SCNTEX_BODY_KEY; k < body->output_count; k++)
        carried[body->outputs[k]] = true;
    for (size_t i = 0; i < body->instruction_count; i++)
        for (int k = 0; body->instructions[i].per_sample && k < body->instructions[i].input_count; k++)
            carried[body->instructions[i].inputs[k]] = true;
    int count = 0;
    for (size_t i = 0; i < body->instruction_count; i++) {
        carried[i] &= !body->instructions[i].per_sample && body->instructions[i].op != SCNTEX_OP_CONSTANT;
        count += carried[i];
    }
    return count;
}

static void write_splat_vertex(scntex_text *text, scntex_glsl_scope *body, const scntex_generator *generator,
                               const bool *carried) {
    scntex_glsl_splat_lattice(body, generator);
    scntex_text_append(text, "#include \"sources/footprint.glsl\"\n\n");
    scntex_glsl_line(body, "ivec3 cell = listed_cell();");
    scntex_glsl_line(body, "uint source = sx_source_in(lattice, sx_wrap(lattice, cell));");
    scntex_glsl_splat_source(body, generator);
    scntex_glsl_line(body, "draw_ball(sx_source_centre(lattice, cell, source), radius);");
    for (uint32_t i = 0; i < body->program->instruction_count; i++) {
        if (!carried[i])
            continue;
        scntex_text_printf(text, "flat out float carried%u;\n", body->variables[i]);
        scntex_glsl_line(body, "carried%u = v%u;", body->variables[i], body->variables[i]);
    }
    write_main(text, body);
}

static void write_splat_fragment(scntex_text *text, scntex_glsl_scope *body,
                                 const scntex_generator *generator, const bool *carried) {
    scntex_text_append(text, "#include \"sources/fragment.glsl\"\n\n");
    scntex_glsl_line(body, "vec3 offset = surface_in_reach() - ball.xyz;");
    scntex_glsl_line(body, "float radius = ball.w;");
    for (uint32_t i = 0; i < body->program->instruction_count; i++) {
        if (!carried[i])
            continue;
        scntex_text_printf(text, "flat in float carried%u;\n", body->variables[i]);
        scntex_glsl_line(body, "float v%u = carried%u;", body->variables[i], body->variables[i]);
    }
    scntex_glsl_splat_sample(body, "discard");
    if (generator->combine == SCNTEX_COMBINE_MAX)
        scntex_glsl_line(body, "gl_FragDepth = depth_from_key(%s);", scntex_glsl_splat_key(body).text);
    for (int k = 0; k < 4 * scntex_gl_drawn_image_count(generator); k++)
        store_result(text, body, k, scntex_glsl_splat_channel(body, generator, k).text);
    write_main(text, body);
}

// The source's half of the body runs in the vertex shader. False for a body that points cannot hold.
static bool write_splat_points(shader_texts *texts, const scntex_generator *generator) {
    scntex_glsl_scope body;
    bool *carried = scntex_alloc(generator->body->instruction_count, sizeof *carried, NULL);
    bool fits = true;
    if (scntex_glsl_scope_open(&body, &texts->writer, generator->body) && carried) {
        fits = mark_carried(generator->body, carried) <= MAX_CARRIED_VALUES;
        write_splat_vertex(&texts->vertex, &body, generator, carried);
        write_splat_fragment(&texts->fragment, &body, generator, carried);
        fits &= texts->writer.texture_count + SCNTEX_GL_POINT_UNITS < SCNTEX_GL_TEXTURE_UNITS;
    }
    texts->writer.failed |= !carried;
    scntex_glsl_scope_close(&body);
    free(carried);
    return fits;
}

static bool can_afford_points(scntex_gl *gl, const scntex_program *body) {
    scntex_gl_cost vertex = scntex_gl_body_cost(body, false);
    vertex.iterations += FOOTPRINT_ITERATIONS;
    return scntex_gl_can_afford(gl, vertex) && scntex_gl_can_afford(gl, scntex_gl_body_cost(body, true));
}

// Succeeds without a pass for a kernel that points cannot hold.
static bool create_points(scntex_gl_drawn *drawn, scntex_gl_textures *textures, scntex_error *error) {
    const scntex_generator *generator = drawn->instruction->generator;
    if (generator->body && !can_afford_points(textures->gl, generator->body))
        return true;
    shader_texts texts = {0};
    bool fits = generator->body ? write_splat_points(&texts, generator)
                                : write_noise_points(&texts, generator, textures->gl);
    bool created = !fits || scntex_gl_pass_create(&drawn->points, textures, &texts.writer, &texts.vertex,
                                                  &texts.fragment, SCNTEX_GL_POINT_UNITS, error);
    release_texts(&texts);
    const bool on_tiles = fits && !generator->body && !textures->gl->software;
    return created && (!on_tiles || create_function(drawn, &drawn->leftovers, textures, error));
}

// Both forms are compiled now, so that a change of scale or view that favours the other compiles nothing.
bool scntex_gl_drawn_create(scntex_gl_drawn *drawn, const scntex_instruction *instruction,
                            scntex_gl_method method, scntex_gl_textures *textures, scntex_error *error) {
    drawn->instruction = instruction;
    if (method != SCNTEX_GL_METHOD_FUNCTION && !create_points(drawn, textures, error))
        return false;
    if (scntex_gl_check_loops(textures->gl, instruction, drawn->points.shader ? NULL : error))
        return create_function(drawn, &drawn->gather, textures, error);
    return drawn->points.shader != 0;
}

void scntex_gl_drawn_release(scntex_gl *gl, scntex_gl_drawn *drawn) {
    scntex_gl_pass_release(gl, &drawn->gather);
    scntex_gl_pass_release(gl, &drawn->points);
    scntex_gl_pass_release(gl, &drawn->leftovers);
}

int scntex_gl_drawn_use_function(const scntex_gl_drawn *drawn, const scntex_gl_pass *pass,
                                 const scntex_gl_view *view) {
    float matrix[9];
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            matrix[3 * column + row] = (float)drawn->instruction->generator->matrix[row][column];
    const int unit = scntex_gl_pass_use(pass);
    scntex_gl_shader_bind(pass->shader, "positions", unit, GL_TEXTURE_2D,
                          view->inputs[SCNTEX_INPUT_POSITION]);
    glUniformMatrix3fv(scntex_gl_pass_uniform(pass, "input_from_position"), 1, GL_FALSE, matrix);
    return unit + 1;
}
