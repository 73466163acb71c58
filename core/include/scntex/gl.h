// The OpenGL 3.3 core evaluator. Absent from builds without SCNTEX_GL.
//
// A context and its evaluators belong to the thread that made the context. Calls change the GL state (the
// bound objects, viewport, blending and tests), so set what you rely on after them.
#ifndef SCNTEX_GL_H
#define SCNTEX_GL_H

#include "cpu.h"

typedef struct scntex_gl scntex_gl;

// Makes a context of its own through EGL, with no display, and makes it current. A missing driver is
// SCNTEX_ERROR_UNAVAILABLE. The environment's SCNTEX_GL_DEVICE and LIBGL_ALWAYS_SOFTWARE choose the device.
SCNTEX_API scntex_gl *scntex_gl_create(scntex_error *error);
// Works in the caller's current context, which must be current in every later call, destruction included.
SCNTEX_API scntex_gl *scntex_gl_adopt(scntex_error *error);
// Destroy its evaluators first. Accepts NULL.
SCNTEX_API void scntex_gl_destroy(scntex_gl *gl);

// The driver's name for the device. The text lives as long as `gl`.
SCNTEX_API const char *scntex_gl_renderer(const scntex_gl *gl);
// Whether the driver draws on the CPU, where the CPU evaluator is faster.
SCNTEX_API bool scntex_gl_is_software(const scntex_gl *gl);

// How to compute sparse convolution noise and splats. All give the same values, up to rounding.
typedef enum scntex_gl_method {
    SCNTEX_GL_METHOD_FASTEST,  // choose for each generator and each call, or as SCNTEX_GL_METHOD says
    SCNTEX_GL_METHOD_POINTS,   // draw the sources, wherever the inputs are linear in position
    SCNTEX_GL_METHOD_FUNCTION, // gather them in a shader function
} scntex_gl_method;

typedef struct scntex_gl_evaluator scntex_gl_evaluator;

// The program must outlive the evaluator. Shaders are cached in the context, so an evaluator for a program
// that differs from a recent one only in its numbers compiles nothing.
SCNTEX_API scntex_gl_evaluator *scntex_gl_evaluator_create(scntex_gl *gl, const scntex_program *program,
                                                           scntex_gl_method method, scntex_error *error);
SCNTEX_API void scntex_gl_evaluator_destroy(scntex_gl_evaluator *evaluator); // accepts NULL

// As scntex_cpu_eval_grid and scntex_cpu_eval_points, for any size. Few large calls are fastest.
SCNTEX_API bool scntex_gl_eval_grid(scntex_gl_evaluator *evaluator, const scntex_grid *grid,
                                    float *const *outputs, size_t stride, scntex_error *error);
SCNTEX_API bool scntex_gl_eval_points(scntex_gl_evaluator *evaluator, const scntex_points *points,
                                      float *const *outputs, size_t stride, scntex_error *error);

#endif
