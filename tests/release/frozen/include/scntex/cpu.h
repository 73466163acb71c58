// The CPU evaluator.
//
// An evaluator holds the scratch memory of one thread; give each thread its own. Evaluation cannot fail.
// The same call always gives the same bits, but the last bits depend on how samples are grouped into
// calls: to get the same files from any number of threads, divide the work the same way for all.
#ifndef SCNTEX_CPU_H
#define SCNTEX_CPU_H

#include "program.h"

// Work is done in square tiles of this side; calls whose sides are multiples of it waste nothing.
#define SCNTEX_TILE_SIDE 64

typedef enum scntex_simd {
    SCNTEX_SIMD_BEST, // the widest that the processor has, capped by the variable SCNTEX_SIMD
    SCNTEX_SIMD_BASELINE,
    SCNTEX_SIMD_AVX2,
    SCNTEX_SIMD_AVX512,
} scntex_simd;

// The level that an evaluator asked for `cap` runs at.
SCNTEX_API scntex_simd scntex_simd_resolve(scntex_simd cap);
SCNTEX_API const char *scntex_simd_name(scntex_simd simd);

// Samples anywhere. Noise is fastest when neighbours in the arrangement are neighbours in space.
typedef struct scntex_points {
    const float *position[3]; // a sample whose x is NaN is a hole: cheap, with meaningless outputs
    const float *normal[3];   // optional; +z without
    const float *uv[2];       // optional; (x, y) without
    size_t width, height;     // a plain list has height 1
    size_t stride;            // floats from one row to the next; 0 for width
} scntex_points;

typedef struct scntex_cpu scntex_cpu;

// The program must outlive the evaluator.
SCNTEX_API scntex_cpu *scntex_cpu_create(const scntex_program *program, scntex_simd cap, scntex_error *error);
SCNTEX_API void scntex_cpu_destroy(scntex_cpu *cpu); // accepts NULL

// Write output k of sample (i, j) to outputs[k][j * stride + i]. A NULL output is dropped; stride 0 is width.
SCNTEX_API void scntex_cpu_eval_grid(scntex_cpu *cpu, const scntex_grid *grid, float *const *outputs,
                                     size_t stride);
SCNTEX_API void scntex_cpu_eval_points(scntex_cpu *cpu, const scntex_points *points, float *const *outputs,
                                       size_t stride);

// "file:line" of the expression that first makes an output NaN or infinite at the first of `points`; NULL
// when the output is finite there or the place is unknown. The text lives as long as the program.
SCNTEX_API const char *scntex_cpu_find_nonfinite(scntex_cpu *cpu, const scntex_points *points, size_t output);

#endif
