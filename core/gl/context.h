// The inside of a GL context, shared by the evaluator and the preview.
#ifndef SCNTEX_GL_CONTEXT_H
#define SCNTEX_GL_CONTEXT_H

#define GLEW_NO_GLU
#include <GL/glew.h>
#include <scntex/gl.h>

// What OpenGL 3.3 guarantees; the evaluator asks for no more, so it plans alike on every driver.
#define SCNTEX_GL_DRAW_BUFFERS 8
#define SCNTEX_GL_TEXTURE_UNITS 16

// Octaves of kernel width and of density; all past the last count as it.
enum { SCNTEX_GL_RACED_WIDTHS = 5, SCNTEX_GL_RACED_DENSITIES = 8 };

typedef struct scntex_gl_cached_shader {
    char *vertex, *fragment;
    GLuint shader;
    int users;
    uint64_t released_at;
} scntex_gl_cached_shader;

struct scntex_gl {
    struct scntex_egl *egl; // NULL for an adopted context
    char renderer[128];
    bool software;
    int max_image_side, max_volume_side, max_vertex_outputs;
    float max_point_size;
    GLuint framebuffer, empty_vertex_array;
    bool reports_resets, is_lost;

    double draw_budget, unflushed_work, largest_draw; // see budget.h
    size_t texture_budget;                            // bytes of images and volumes in one evaluator
    float probed_steps;                               // see loops.h; 0 until known

    scntex_gl_method forced_method; // by the environment, for evaluators that ask for the fastest
    // The faster method for the built-in noise, or 0 until race.c has timed it: by whether there is a camera,
    // whether the noise is a vector, the kernel's width and the density.
    uint8_t winners[2][2][SCNTEX_GL_RACED_WIDTHS][SCNTEX_GL_RACED_DENSITIES];

    scntex_gl_cached_shader *shaders;
    size_t shader_count, shader_capacity;
    uint64_t release_count;
    size_t compile_count; // shaders compiled so far
    // Optional: hears that a shader is about to be compiled, which may take seconds.
    void (*before_compiling)(void *listener);
    void *compile_listener;
};

// Makes a context from scntex_gl_create current, in case another has been since.
bool scntex_gl_enter(scntex_gl *gl, scntex_error *error);

// The owner of an adopted context, or the preview, may have left tests and masks set.
void scntex_gl_reset_state(void);

// False if GL has recorded an error since the last check. `activity` completes "OpenGL failed while ...".
bool scntex_gl_check(const char *activity, scntex_error *error);

// False once the driver has reset the device. What is read back from then on means nothing.
bool scntex_gl_check_alive(scntex_gl *gl, scntex_error *error);

// The textures, buffers, framebuffers, renderbuffers, vertex arrays and shaders alive in the current context,
// whoever made them, as the driver counts. Idle cached shaders are left out. Slow: for finding leaks.
size_t scntex_gl_count_objects(const scntex_gl *gl);

#endif
