// Checking the CPU evaluator, at every instruction set, against the reference.
#ifndef TESTS_CORE_COMPARE_H
#define TESTS_CORE_COMPARE_H

#include "check.h"
#include "fields.h"
#include "reference.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define FOR_EACH_LEVEL(simd) \
    for (scntex_simd simd = SCNTEX_SIMD_BASELINE; (simd) <= scntex_simd_resolve(SCNTEX_SIMD_AVX512); (simd)++)

typedef struct comparison {
    const char *name;
    double tolerance, wobble;
    int every; // the reference is slow: take one sample in this many
} comparison;

static inline void compare_sample(const scntex_program *program, const comparison *how, scntex_simd simd,
                                  reference_sample sample, float value) {
    const double *at = sample.position;
    if (!CHECK(reference_agrees(program, &sample, value, how->tolerance, how->wobble)))
        fprintf(stderr, "  %s, %s, at (%.9g, %.9g, %.9g): %.7g against %.7g\n", how->name,
                scntex_simd_name(simd), at[0], at[1], at[2], value,
                reference_at(program, at[0], at[1], at[2]));
}

static inline void compare_to_program(const scntex_program *program, const scntex_program *oracle,
                                      const scntex_grid *grid, const comparison *how) {
    FOR_EACH_LEVEL (simd) {
        float *values = eval_on_grid(program, simd, grid);
        for (int i = grid->width * grid->height - 1; i >= 0; i -= how->every) {
            int column = i % grid->width, row = i / grid->width;
            double x = grid->origin[0] + column * grid->step[0], y = grid->origin[1] + row * grid->step[1];
            compare_sample(oracle, how, simd, (reference_sample){{x, y, grid->origin[2]}, {0, 0, 1}, {x, y}},
                           values[i]);
        }
        free(values);
    }
}

static inline void compare_on_grid(const scntex_program *program, const scntex_grid *grid,
                                   const comparison *how) {
    compare_to_program(program, program, grid, how);
}

static inline void compare_on_points(const scntex_program *program, const scntex_points *points,
                                     const comparison *how) {
    FOR_EACH_LEVEL (simd) {
        float *values = eval_on_points(program, simd, points);
        for (long i = (long)(points->width * points->height) - 1; i >= 0; i -= how->every) {
            double x = points->position[0][i], y = points->position[1][i], z = points->position[2][i];
            if (!isnan(x))
                compare_sample(program, how, simd, (reference_sample){{x, y, z}, {0, 0, 1}, {x, y}},
                               values[i]);
        }
        free(values);
    }
}

enum { SURFACE_WIDTH = 83, SURFACE_HEIGHT = 70, SURFACE_SAMPLES = SURFACE_WIDTH * SURFACE_HEIGHT };

// A rippled sheet with a cliff and a round hole, `size` wide, around the origin; shaken by `scatter`.
static inline scntex_points make_surface(float axes[3][SURFACE_SAMPLES], double size, double scatter) {
    uint64_t state = 5;
    for (int i = 0; i < SURFACE_SAMPLES; i++) {
        int column = i % SURFACE_WIDTH, row = i / SURFACE_WIDTH;
        double u = (double)column / SURFACE_WIDTH - 0.6, v = (double)row / SURFACE_WIDTH - 0.4;
        double at[3] = {u + 0.05 * sin(9 * v), v + 0.2 * u, 0.1 * cos(7 * u + 3 * v) - 3 * (u > 0.2)};
        for (int axis = 0; axis < 3; axis++)
            axes[axis][i] = (float)(at[axis] * size + random_between(&state, -scatter, scatter));
        axes[0][i] = hypot(u + 0.3, v) < 0.2 ? NAN : axes[0][i];
    }
    return (scntex_points){
        .position = {axes[0], axes[1], axes[2]}, .width = SURFACE_WIDTH, .height = SURFACE_HEIGHT};
}

#endif
