#include "gl/pass.h"

#include "gl/shader.h"
#include "glsl/library.h"

#include <stdlib.h>

static char *assemble(const scntex_glsl_writer *writer, const scntex_text *main, scntex_error *error) {
    scntex_text text = {0};
    scntex_text_append(&text, "#version 330 core\n");
    scntex_glsl_write_preamble(writer, &text);
    scntex_glsl_append(&text, main);
    char *source = scntex_text_check(&text, error) ? scntex_glsl_expand(text.data, error) : NULL;
    scntex_text_free(&text);
    return source;
}

static bool check_limits(const scntex_glsl_writer *writer, int other_units, scntex_error *error) {
    other_units++; // for the numbers
    // Stages are cut to fit, so only the body of a splat, which cannot be cut, comes here too large.
    if (writer->texture_count + (size_t)other_units > SCNTEX_GL_TEXTURE_UNITS)
        return scntex_fail(
            error, SCNTEX_ERROR_LIMIT,
            "a kernel reads %zu images and volumes, more than the %d that the OpenGL evaluator has "
            "room for; use the CPU evaluator",
            writer->texture_count, SCNTEX_GL_TEXTURE_UNITS - other_units);
    if (writer->block.length > SCNTEX_GL_BUFFER_BYTES)
        return scntex_fail(
            error, SCNTEX_ERROR_LIMIT,
            "a kernel holds more numbers than the %zu that the OpenGL evaluator has room for; use "
            "the CPU evaluator",
            SCNTEX_GL_BUFFER_BYTES / sizeof(float));
    return true;
}

void scntex_gl_buffer_write(scntex_gl_buffer *buffer, const void *bytes, size_t size) {
    if (!buffer->texture) {
        glGenBuffers(1, &buffer->store);
        glGenTextures(1, &buffer->texture);
    }
    glBindBuffer(GL_TEXTURE_BUFFER, buffer->store);
    size_t texels = (size + SCNTEX_GLSL_TEXEL_SIZE - 1) / SCNTEX_GLSL_TEXEL_SIZE;
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)(texels * SCNTEX_GLSL_TEXEL_SIZE), NULL, GL_DYNAMIC_DRAW);
    glBufferSubData(GL_TEXTURE_BUFFER, 0, (GLsizeiptr)size, bytes);
    glBindTexture(GL_TEXTURE_BUFFER, buffer->texture);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32I, buffer->store);
}

void scntex_gl_buffer_release(scntex_gl_buffer *buffer) {
    glDeleteTextures(1, &buffer->texture);
    glDeleteBuffers(1, &buffer->store);
    *buffer = (scntex_gl_buffer){0};
}

bool scntex_gl_pass_create(scntex_gl_pass *pass, scntex_gl_textures *textures,
                           const scntex_glsl_writer *writer, const scntex_text *vertex,
                           const scntex_text *fragment, int other_units, scntex_error *error) {
    if (!check_limits(writer, other_units, error))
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
    if (writer->block.length > 0)
        scntex_gl_buffer_write(&pass->numbers, writer->block.data, writer->block.length);
    return scntex_gl_check("preparing a shader", error);
}

void scntex_gl_pass_release(scntex_gl *gl, scntex_gl_pass *pass) {
    scntex_gl_shader_release(gl, pass->shader);
    scntex_gl_buffer_release(&pass->numbers);
    *pass = (scntex_gl_pass){0};
}

int scntex_gl_pass_use(const scntex_gl_pass *pass) {
    glUseProgram(pass->shader);
    for (int k = 0; k < pass->texture_count; k++)
        scntex_gl_shader_bind(pass->shader, scntex_glsl_term_of("sx_texture%d", k).text, k,
                              pass->textures[k].target, pass->textures[k].name);
    scntex_gl_shader_bind(pass->shader, "sx_numbers", pass->texture_count, GL_TEXTURE_BUFFER,
                          pass->numbers.texture);
    return pass->texture_count + 1;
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
