// The inside of a program: what an evaluator reads.
#ifndef SCNTEX_COMPILER_PROGRAM_H
#define SCNTEX_COMPILER_PROGRAM_H

#include "graph/primitives.h"
#include "graph/settings.h"

#include <scntex/program.h>

// Takes a generator's inputs to cells. Along each axis
//     t = clamp(input * scale + phase, +-SCNTEX_LATTICE_REACH)
//     cell = floor(t) + first, wrapped to [0, period) if there is a period, else modulo 2^32
// Constant offsets, however large, are folded into first and phase in double precision.
// For noise and splats a step along z is a slab, 1 / density of a cell (see noise/sources.h).
typedef struct scntex_lattice {
    double scale[3];
    double phase[3];   // in [0, 1)
    int32_t first[3];  // in [0, period) if there is a period
    int32_t period[3]; // 0 for none
    uint32_t seed;     // already mixed
} scntex_lattice;

#define SCNTEX_LATTICE_REACH 5e8

// The cell at floor(t).
static inline uint32_t scntex_lattice_cell(const scntex_lattice *lattice, int axis, int64_t step) {
    int64_t cell = step + lattice->first[axis], period = lattice->period[axis];
    return (uint32_t)(period ? (cell % period + period) % period : cell);
}

// What a generator or a texture look-up needs beyond its inputs.
typedef struct scntex_generator {
    scntex_lattice lattice;
    uint32_t used_outputs; // a bit for each

    // Whether the three inputs are exactly matrix x position: the case in which sources can be drawn as
    // points.
    bool linear;
    double matrix[3][3];

    double density; // noise, splat: slabs per cell
    float gain;     // noise, perlin, simplex, value: the factor that gives standard deviation 1/3
    scntex_combine combine;
    // Splat: outputs (radius, key, channel...). Its position is the source's centre as the inputs have it,
    // (t - phase) / scale, times centre_scale.
    scntex_program *body;
    double centre_scale[3];
    scntex_interpolation interpolation;
    float jitter[3];
    float offset_scale[3]; // voronoi: from cells to the units of its offset outputs

    scntex_texture *texture; // the prefiltered level; texel i is centred at (i + 0.5) / side
    scntex_wrap wrap;
    bool nearest;
} scntex_generator;

// Instructions are in dependency order, and name their inputs by index. Time, queries and passes are
// compiled away. A generator has three inputs and stands for its output 0.
typedef struct scntex_instruction {
    scntex_op op;
    uint32_t inputs[3];
    int input_count;
    float constant;              // SCNTEX_OP_CONSTANT
    int index;                   // SCNTEX_OP_OUTPUT, SCNTEX_OP_SOURCE_VALUE, SCNTEX_OP_SOURCE_RANDOM
    bool per_sample;             // in a body: depends on the kernel position, rather than on the source alone
    scntex_generator *generator; // generators and SCNTEX_OP_TEXTURE
    const char *location;        // "file:line", or NULL
} scntex_instruction;

struct scntex_program {
    scntex_instruction *instructions;
    size_t instruction_count;
    uint32_t *outputs; // the instruction of each
    size_t output_count;
    size_t twin_outputs;     // the first few, which may be wanted at twins too (see cpu/cpu.h)
    scntex_input_set inputs; // that it reads
    const char *(*seams)[3]; // for scntex_program_seam_location
    char **locations;        // owns the text that the above point to
    size_t location_count;
};

#endif
