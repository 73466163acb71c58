#include "gl/context.h"

#include "base/error.h"
#include "base/memory.h"
#include "gl/egl.h"
#include "gl/shader.h"
#include "platform/thread.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// GL keeps one flag for each kind of error, and a lost context reports for ever.
#define MAX_ERROR_FLAGS 16

static GLenum take_errors(void) {
    GLenum first = glGetError();
    for (int i = 0; first != GL_NO_ERROR && i < MAX_ERROR_FLAGS; i++)
        if (glGetError() == GL_NO_ERROR)
            break;
    return first;
}

bool scntex_gl_check(const char *activity, scntex_error *error) {
    GLenum code = take_errors();
    if (code == GL_OUT_OF_MEMORY)
        return scntex_fail(error, SCNTEX_ERROR_MEMORY, "OpenGL ran out of memory while %s", activity);
    if (code != GL_NO_ERROR)
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "OpenGL failed while %s (error 0x%x)", activity,
                           code);
    return true;
}

static bool run_glew(scntex_error *error) {
    const char *version = (const char *)glGetString(GL_VERSION);
    if (!version)
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "no OpenGL context is current on this thread");
    // Under EGL, GLEW loads everything and then fails to find a GLX display that nothing needs.
    GLenum status = glewInit();
    if (status != GLEW_OK && status != GLEW_ERROR_NO_GLX_DISPLAY)
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "GLEW could not load OpenGL: %s",
                           (const char *)glewGetErrorString(status));
    if (!GLEW_VERSION_3_3)
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "OpenGL 3.3 is needed, but the driver has %s",
                           version);
    take_errors(); // not ours
    return true;
}

// GLEW clears and refills its global tables at each call, so threads that open contexts must take turns.
static bool load_entry_points(scntex_error *error) {
    static scntex_lock lock;
    scntex_lock_acquire(&lock);
    bool loaded = run_glew(error);
    scntex_lock_release(&lock);
    return loaded;
}

static bool names_software(const char *renderer) {
    static const char *const names[] = {"llvmpipe", "softpipe", "SwiftShader", "Software", "SWR"};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(names); i++)
        if (strstr(renderer, names[i]))
            return true;
    return false;
}

scntex_gl *scntex_gl_adopt(scntex_error *error) {
    scntex_gl *gl = load_entry_points(error) ? scntex_alloc(1, sizeof *gl, error) : NULL;
    if (!gl)
        return NULL;
    snprintf(gl->renderer, sizeof gl->renderer, "%s", (const char *)glGetString(GL_RENDERER));
    gl->software = names_software(gl->renderer);
    GLfloat point_sizes[2];
    glGetFloatv(GL_POINT_SIZE_RANGE, point_sizes);
    gl->max_point_size = point_sizes[1];
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &gl->max_image_side);
    glGetIntegerv(GL_MAX_3D_TEXTURE_SIZE, &gl->max_volume_side);
    glGetIntegerv(GL_MAX_VERTEX_OUTPUT_COMPONENTS, &gl->max_vertex_outputs);
    glGenFramebuffers(1, &gl->framebuffer);
    glGenVertexArrays(1, &gl->empty_vertex_array);
    // A name becomes an object when it is first bound.
    glBindFramebuffer(GL_FRAMEBUFFER, gl->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glBindVertexArray(gl->empty_vertex_array);
    return gl;
}

scntex_gl *scntex_gl_create(scntex_error *error) {
    scntex_egl *egl = scntex_egl_create(error);
    scntex_gl *gl = egl && scntex_egl_make_current(egl, error) ? scntex_gl_adopt(error) : NULL;
    if (gl)
        gl->egl = egl;
    else
        scntex_egl_destroy(egl);
    return gl;
}

void scntex_gl_destroy(scntex_gl *gl) {
    if (!gl)
        return;
    bool current = scntex_gl_enter(gl, NULL);
    scntex_gl_shader_cache_destroy(gl, current);
    if (current) {
        glDeleteFramebuffers(1, &gl->framebuffer);
        glDeleteVertexArrays(1, &gl->empty_vertex_array);
    }
    scntex_egl_destroy(gl->egl);
    free(gl);
}

bool scntex_gl_enter(scntex_gl *gl, scntex_error *error) {
    return !gl->egl || scntex_egl_make_current(gl->egl, error);
}

const char *scntex_gl_renderer(const scntex_gl *gl) {
    return gl->renderer;
}

bool scntex_gl_is_software(const scntex_gl *gl) {
    return gl->software;
}

size_t scntex_gl_count_objects(const scntex_gl *gl) {
    // GL cannot list its objects, but drivers name them by counting up from 1.
    enum { LAST_NAME = 1 << 16 };
    size_t count = 0;
    for (GLuint name = 1; name <= LAST_NAME; name++)
        count +=
            (size_t)(glIsTexture(name) + glIsBuffer(name) + glIsFramebuffer(name) + glIsRenderbuffer(name) +
                     glIsVertexArray(name) + glIsProgram(name) + glIsShader(name));
    for (size_t i = 0; i < gl->shader_count; i++)
        count -= gl->shaders[i].users == 0;
    return count;
}
