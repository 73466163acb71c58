#include "gl/shader.h"

#include "base/error.h"
#include "base/memory.h"
#include "glsl/library.h"

#include <stdlib.h>
#include <string.h>

#define MAX_IDLE_SHADERS 48
#define LOG_SIZE 800

static bool attach_stage(GLuint shader, GLenum kind, const char *source, scntex_error *error) {
    GLuint stage = glCreateShader(kind);
    GLint compiled = GL_FALSE;
    char log[LOG_SIZE] = "";
    glShaderSource(stage, 1, &source, NULL);
    glCompileShader(stage);
    glGetShaderiv(stage, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(stage, sizeof log, NULL, log);
    glAttachShader(shader, stage);
    glDeleteShader(stage); // it lives until it is detached
    return compiled || scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE,
                                   "the OpenGL driver could not compile a shader: %s", log);
}

static bool link_stages(GLuint shader, scntex_error *error) {
    GLint linked = GL_FALSE;
    char log[LOG_SIZE] = "";
    glLinkProgram(shader);
    glGetProgramiv(shader, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(shader, sizeof log, NULL, log);

    GLuint stages[2];
    GLsizei count = 0;
    glGetAttachedShaders(shader, 2, &count, stages);
    for (int i = 0; i < count; i++)
        glDetachShader(shader, stages[i]);
    return linked ||
           scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "the OpenGL driver could not link a shader: %s", log);
}

static void forget(scntex_gl_cached_shader *entry) {
    free(entry->vertex);
    free(entry->fragment);
}

GLuint scntex_gl_shader_compile(scntex_gl *gl, const char *vertex_source, const char *fragment_source,
                                scntex_error *error) {
    for (size_t i = 0; i < gl->shader_count; i++) {
        scntex_gl_cached_shader *entry = &gl->shaders[i];
        if (strcmp(entry->fragment, fragment_source) == 0 && strcmp(entry->vertex, vertex_source) == 0) {
            entry->users++;
            return entry->shader;
        }
    }
    if (!scntex_reserve(&gl->shaders, &gl->shader_capacity, gl->shader_count + 1, sizeof *gl->shaders, error))
        return 0;
    if (gl->before_compiling)
        gl->before_compiling(gl->compile_listener);
    scntex_gl_cached_shader entry = {.vertex = strdup(vertex_source),
                                     .fragment = strdup(fragment_source),
                                     .shader = glCreateProgram(),
                                     .users = 1};
    if (((entry.vertex && entry.fragment) || scntex_fail_memory(error)) &&
        attach_stage(entry.shader, GL_VERTEX_SHADER, vertex_source, error) &&
        attach_stage(entry.shader, GL_FRAGMENT_SHADER, fragment_source, error) &&
        link_stages(entry.shader, error)) {
        gl->compile_count++;
        gl->shaders[gl->shader_count++] = entry;
        return entry.shader;
    }
    glDeleteProgram(entry.shader);
    forget(&entry);
    return 0;
}

GLuint scntex_gl_shader_load(scntex_gl *gl, const char *vertex_file, const char *fragment_file,
                             scntex_error *error) {
    char *vertex = scntex_glsl_read(vertex_file, error);
    char *fragment = vertex ? scntex_glsl_read(fragment_file, error) : NULL;
    GLuint shader = fragment ? scntex_gl_shader_compile(gl, vertex, fragment, error) : 0;
    free(vertex);
    free(fragment);
    return shader;
}

void scntex_gl_shader_release(scntex_gl *gl, GLuint shader) {
    scntex_gl_cached_shader *oldest = NULL;
    size_t idle = 0;
    for (size_t i = 0; i < gl->shader_count; i++) {
        scntex_gl_cached_shader *entry = &gl->shaders[i];
        if (entry->shader == shader) {
            entry->users--;
            entry->released_at = ++gl->release_count;
        }
        if (entry->users > 0)
            continue;
        idle++;
        if (!oldest || entry->released_at < oldest->released_at)
            oldest = entry;
    }
    if (idle > MAX_IDLE_SHADERS) {
        glDeleteProgram(oldest->shader);
        forget(oldest);
        *oldest = gl->shaders[--gl->shader_count];
    }
}

void scntex_gl_shader_bind(GLuint shader, const char *sampler, int unit, GLenum target, GLuint texture) {
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    glBindTexture(target, texture);
    glBindSampler((GLuint)unit, 0);
    glUniform1i(glGetUniformLocation(shader, sampler), unit);
}

void scntex_gl_shader_cache_destroy(scntex_gl *gl, bool context_is_current) {
    if (context_is_current)
        glUseProgram(0);
    for (size_t i = 0; i < gl->shader_count; i++) {
        if (context_is_current)
            glDeleteProgram(gl->shaders[i].shader);
        forget(&gl->shaders[i]);
    }
    free(gl->shaders);
}
