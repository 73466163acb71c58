#include "gl/pass.h"

#include "gl/shader.h"
#include "glsl/library.h"

#include <stdlib.h>

#define NUMBERS_BINDING 0
#define BLOCK_ALIGNMENT 16

static char *assemble(const scntex_glsl_writer *writer, const scntex_text *main, scntex_error *error) {
    scntex_text text = {0};
    scntex_text_append(&text, "#version 330 core\n");
    scntex_glsl_write_preamble(writer, &text);
    scntex_glsl_append(&text, main);
    char *source = scntex_text_check(&text, error) ? scntex_glsl_expand(text.data, error) : NULL;
    scntex_text_free(&text);
    return source;
}

static bool check_limits(const scntex_gl *gl, const scntex_glsl_writer *writer, int other_units,
                         scntex_error *error) {
    // Stages are cut to fit, so only the body of a splat, which cannot be cut, comes here too large.
    if (writer->texture_count + (size_t)other_units > SCNTEX_GL_TEXTURE_UNITS)
        return scntex_fail(
            error, SCNTEX_ERROR_LIMIT,
            "a kernel reads %zu images and volumes, more than the %d that the OpenGL evaluator has "
            "room for; use the CPU evaluator",
            writer->texture_count, SCNTEX_GL_TEXTURE_UNITS - other_units);
    if (writer->block.length > (size_t)gl->max_block_size)
        return scntex_fail(
            error, SCNTEX_ERROR_LIMIT,
            "a kernel holds more numbers than the %zu that %s has room for; use the CPU evaluator",
            (size_t)gl->max_block_size / sizeof(float), gl->renderer);
    return true;
}

static void upload_numbers(scntex_gl_pass *pass, const scntex_text *block) {
    GLuint index = glGetUniformBlockIndex(pass->shader, "sx_numbers");
    if (index == GL_INVALID_INDEX)
        return;
    glUniformBlockBinding(pass->shader, index, NUMBERS_BINDING);
    glGenBuffers(1, &pass->numbers);
    glBindBuffer(GL_UNIFORM_BUFFER, pass->numbers);
    // A driver may round the block's size up, and the buffer must cover it.
    glBufferData(GL_UNIFORM_BUFFER, (GLsizeiptr)block->length + BLOCK_ALIGNMENT, NULL, GL_STATIC_DRAW);
    glBufferSubData(GL_UNIFORM_BUFFER, 0, (GLsizeiptr)block->length, block->data);
}

bool scntex_gl_pass_create(scntex_gl_pass *pass, scntex_gl_textures *textures,
                           const scntex_glsl_writer *writer, const scntex_text *vertex,
                           const scntex_text *fragment, int other_units, scntex_error *error) {
    if (!check_limits(textures->gl, writer, other_units, error))
        return false;
    char *vertex_source = vertex ? assemble(writer, vertex, error) : scntex_glsl_read("screen.vert", error);
    char *fragment_source = vertex_source ? assemble(writer, fragment, error) : NULL;
    if (fragment_source)
        pass->shader = scntex_gl_shader_compile(textures->gl, vertex_source, fragment_source, error);
    free(vertex_source);
    free(fragment_source);
    if (!pass->shader)
        return false;
    for (size_t k = 0; k < writer->texture_count; k++)
        if (!scntex_gl_textures_get(textures, writer->textures[k], &pass->textures[pass->texture_count++],
                                    error))
            return false;
    upload_numbers(pass, &writer->block);
    return scntex_gl_check("preparing a shader", error);
}

void scntex_gl_pass_release(scntex_gl *gl, scntex_gl_pass *pass) {
    scntex_gl_shader_release(gl, pass->shader);
    glDeleteBuffers(1, &pass->numbers);
    *pass = (scntex_gl_pass){0};
}

int scntex_gl_pass_use(const scntex_gl_pass *pass) {
    glUseProgram(pass->shader);
    glBindBufferBase(GL_UNIFORM_BUFFER, NUMBERS_BINDING, pass->numbers);
    for (int k = 0; k < pass->texture_count; k++)
        scntex_gl_shader_bind(pass->shader, scntex_glsl_term_of("sx_texture%d", k).text, k,
                              pass->textures[k].target, pass->textures[k].name);
    return pass->texture_count;
}

bool scntex_gl_draw_afresh(const scntex_gl *gl, const scntex_gl_image *colors, size_t count,
                           const scntex_gl_image *depth, scntex_error *error) {
    static const GLfloat zeros[4] = {0};
    if (!scntex_gl_draw_into(gl, colors, count, depth, error))
        return false;
    for (GLint k = 0; k < (GLint)count; k++)
        glClearBufferfv(GL_COLOR, k, zeros);
    if (depth)
        glClearBufferfv(GL_DEPTH, 0, zeros);
    return true;
}
