#include "gl/context.h"

#include "base/error.h"
#include "base/memory.h"
#include "gl/budget.h"
#include "gl/egl.h"
#include "gl/shader.h"
#include "platform/thread.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// GL keeps one flag for each kind of error, and a lost context reports for ever.
#define MAX_ERROR_FLAGS 16
#define CLIP_DISTANCES 8 // as many as OpenGL 3.3 guarantees

static GLenum take_errors(void) {
    GLenum first = glGetError();
    for (int i = 0; first != GL_NO_ERROR && i < MAX_ERROR_FLAGS; i++)
        if (glGetError() == GL_NO_ERROR)
            break;
    return first;
}

static bool fail_lost(scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE,
                       "the OpenGL context was lost, as when the driver resets the graphics card");
}

bool scntex_gl_check(const char *activity, scntex_error *error) {
    GLenum code = take_errors();
    if (code == GL_CONTEXT_LOST)
        return fail_lost(error);
    if (code == GL_OUT_OF_MEMORY)
        return scntex_fail(error, SCNTEX_ERROR_MEMORY, "OpenGL ran out of memory while %s", activity);
    if (code != GL_NO_ERROR)
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "OpenGL failed while %s (error 0x%x)", activity,
                           code);
    return true;
}

bool scntex_gl_check_alive(scntex_gl *gl, scntex_error *error) {
    // A driver tells of a reset only while it is under way.
    gl->is_lost = gl->is_lost || (gl->reports_resets && glGetGraphicsResetStatusARB() != GL_NO_ERROR);
    return !gl->is_lost || fail_lost(error);
}

// One from each version and extension that OpenGL 3.3 is made of, and that the evaluator calls on.
static bool has_entry_points(void) {
    return glActiveTexture && glBindBuffer && glCreateShader && glClearBufferfv && glTexBuffer &&
           glGenFramebuffers && glGenVertexArrays && glBindSampler && glDrawArraysInstanced;
}

static bool run_glew(scntex_gl *gl, scntex_error *error) {
    const char *version = (const char *)glGetString(GL_VERSION);
    if (!version)
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "no OpenGL context is current on this thread");
    // GLEW loads OpenGL and then the extensions of GLX or of EGL, whichever it was built for. In a context of
    // the other kind that step fails, with one error or another, and nothing needs it.
    const GLenum status = glewInit();
    if (!GLEW_VERSION_3_3 && (status == GLEW_OK || GLEW_VERSION_1_1))
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "OpenGL 3.3 is needed, but the driver has %s",
                           version);
    if (!GLEW_VERSION_3_3 || !has_entry_points())
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "GLEW could not load OpenGL: %s",
                           status == GLEW_OK ? "some functions are missing"
                                             : (const char *)glewGetErrorString(status));
    gl->reports_resets = GLEW_ARB_robustness;
    take_errors(); // not ours
    return true;
}

// GLEW clears and refills its global tables at each call, so threads that open contexts must take turns.
static bool load_entry_points(scntex_gl *gl, scntex_error *error) {
    static scntex_lock lock;
    scntex_lock_acquire(&lock);
    bool loaded = run_glew(gl, error);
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

static scntex_gl_method method_of_environment(void) {
    const char *name = getenv("SCNTEX_GL_METHOD");
    return !name                           ? SCNTEX_GL_METHOD_FASTEST
           : strcmp(name, "points") == 0   ? SCNTEX_GL_METHOD_POINTS
           : strcmp(name, "function") == 0 ? SCNTEX_GL_METHOD_FUNCTION
                                           : SCNTEX_GL_METHOD_FASTEST;
}

scntex_gl *scntex_gl_adopt(scntex_error *error) {
    scntex_gl *gl = scntex_alloc(1, sizeof *gl, error);
    if (!gl || !load_entry_points(gl, error)) {
        free(gl);
        return NULL;
    }
    snprintf(gl->renderer, sizeof gl->renderer, "%s", (const char *)glGetString(GL_RENDERER));
    gl->software = names_software(gl->renderer);
    gl->draw_budget = gl->software ? INFINITY : SCNTEX_GL_CARD_DRAW_BUDGET;
    gl->texture_budget = SIZE_MAX;
    gl->forced_method = method_of_environment();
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

void scntex_gl_reset_state(void) {
    static const GLenum switches[] = {
        GL_BLEND,          GL_CULL_FACE,          GL_DEPTH_TEST,     GL_STENCIL_TEST,
        GL_SCISSOR_TEST,   GL_RASTERIZER_DISCARD, GL_COLOR_LOGIC_OP, GL_DEPTH_CLAMP,
        GL_POLYGON_SMOOTH, GL_PRIMITIVE_RESTART};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(switches); i++)
        glDisable(switches[i]);
    for (GLenum k = 0; k < CLIP_DISTANCES; k++)
        glDisable(GL_CLIP_DISTANCE0 + k);
    glClampColor(GL_CLAMP_READ_COLOR, GL_FIXED_ONLY);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthMask(GL_TRUE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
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
