// Pictures of samples, and a program's values over them from each evaluator.
#ifndef TESTS_GL_SAMPLES_H
#define TESTS_GL_SAMPLES_H

#include "gl/context.h"
#include "reference.h"

#define TOLERANCE 1e-3

typedef struct samples {
    const char *name;
    int width, height;
    float *planes[8]; // position, normal and uv; x is NaN in a hole
    scntex_grid grid; // of width 0 unless the samples are a grid's
    bool has_camera;
    float clip_from_position[16];
    double spacing; // for a camera: at the ball's nearest point
} samples;

// Looks down -z from `eye`, at a ball of radius 0.5 around the origin that hides part of a floor at y = -0.4.
typedef struct camera {
    double eye[3];
    double spread;   // the tangent of half the field of view
    double shift[2]; // of the picture's centre, as for one tile of a larger picture
} camera;

samples samples_of_grid(const char *name, scntex_grid grid);
samples samples_of_camera(const char *name, int width, int height, camera from);
samples samples_at_random(const char *name, int width, int height, double extent);
reference_sample samples_get(const samples *set, size_t index);
void samples_release(samples *set);

// A plane of values for each output.
typedef struct results {
    float **planes;
    size_t count;
    size_t points, quads, gathers; // drawn by GL, in its last chunk
} results;

// Skips the test if there is no driver.
scntex_gl *open_gl(void);

results results_create(const samples *set, size_t count);
results results_of_evaluator(scntex_gl_evaluator *evaluator, const samples *set);
results results_of_gl(scntex_gl *gl, const scntex_program *program, scntex_gl_method method,
                      const samples *set);
results results_of_cpu(const scntex_program *program, const samples *set);
void results_release(results *values);

// Checks about `count` samples, spread over the picture, against the reference.
void check_against_reference(const char *title, const scntex_program *program, const samples *set,
                             const results *values, int count);
// Checks every sample. Where the two differ the reference decides, as a step may lie between them.
void check_alike(const char *title, const scntex_program *program, const samples *set, const results *a,
                 const results *b);

#endif
