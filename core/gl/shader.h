// Linked GL programs ("shaders", to tell them from scntex programs), cached by their source.
#ifndef SCNTEX_GL_SHADER_H
#define SCNTEX_GL_SHADER_H

#include "gl/context.h"

// Both return 0 on failure, with the driver's log in the error. Release each shader that they return.
GLuint scntex_gl_shader_compile(scntex_gl *gl, const char *vertex_source, const char *fragment_source,
                                scntex_error *error);
// From two files named by their paths below shaders/, with `#include "path"` lines expanded.
GLuint scntex_gl_shader_load(scntex_gl *gl, const char *vertex_file, const char *fragment_file,
                             scntex_error *error);

// The cache keeps the shaders released last, up to a fixed number. Accepts 0.
void scntex_gl_shader_release(scntex_gl *gl, GLuint shader);

// Binds a texture to a unit and points a sampler uniform of the shader in use at it.
void scntex_gl_shader_bind(GLuint shader, const char *sampler, int unit, GLenum target, GLuint texture);

void scntex_gl_shader_cache_destroy(scntex_gl *gl, bool context_is_current);

#endif
