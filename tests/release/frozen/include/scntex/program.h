// Compiling fields into a program that either evaluator runs.
//
// A program is immutable, needs its graph no longer, and may be shared between threads.
#ifndef SCNTEX_PROGRAM_H
#define SCNTEX_PROGRAM_H

#include "graph.h"

// Samples in a plane of constant z: sample (i, j) is at origin + (i * step[0], j * step[1], 0), its normal
// is +z, and its (u, v) is (x, y * v_scale).
typedef struct scntex_grid {
    double origin[3];
    double step[2];
    int width, height;
    double v_scale;
} scntex_grid;

// The pixel centres of a flat bake: one unit wide, square pixels, row 0 at the top.
SCNTEX_API scntex_grid scntex_flat_grid(int width, int height);

// Zeros ask for the exact, untiled field at time 0.
typedef struct scntex_compile_options {
    double time;
    uint32_t seed;       // another variation of every generator; 0 is the script's own
    double period[3];    // make generators repeat after this many units along each axis; 0 for never
    double footprint[3]; // a sample's size along each axis, for fading octaves and prefiltering textures
    double origin[3];    // added to every position in double precision, for samples far from zero
    // Set for a flat bake: normals are then +z, and neighbourhood filters, otherwise an error, work on it.
    const scntex_grid *flat;
    int threads;              // for those filters; 0 for all cores
    scntex_observer observer; // hears of scales rounded for tiling, and may cancel filters
} scntex_compile_options;

typedef struct scntex_program scntex_program;

// A program with one output for each field. `options` may be NULL.
SCNTEX_API scntex_program *scntex_compile(const scntex_graph *graph, const scntex_node *fields, size_t count,
                                          const scntex_compile_options *options, scntex_error *error);
SCNTEX_API void scntex_program_destroy(scntex_program *program); // accepts NULL

// "file:line" of the expression that keeps an output from repeating along an axis with a period, or NULL
// when it provably repeats or the place is unknown. The proof is cautious: compare samples to be sure.
SCNTEX_API const char *scntex_program_seam_location(const scntex_program *program, size_t output, int axis);

#endif
