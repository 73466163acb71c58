// The table of inputs: what a field can know without computing it. Each is a vector of up to three parts, and
// each part is a primitive.
#ifndef SCNTEX_GRAPH_INPUTS_H
#define SCNTEX_GRAPH_INPUTS_H

#include <scntex/base.h>

typedef enum scntex_input {
    // Sample inputs, which a surface hands to an evaluator.
    SCNTEX_INPUT_POSITION,
    SCNTEX_INPUT_NORMAL,
    SCNTEX_INPUT_UV,
    SCNTEX_INPUT_TRIANGLE,

    SCNTEX_INPUT_TIME, // these two are bound by the compiler
    SCNTEX_INPUT_STEP,
    SCNTEX_INPUT_KERNEL, // these two are known in the body of a splat
    SCNTEX_INPUT_SOURCE,
    SCNTEX_INPUT_COUNT
} scntex_input;

enum { SCNTEX_SAMPLE_INPUTS = SCNTEX_INPUT_TIME, SCNTEX_INPUT_PARTS = 3 };

typedef struct scntex_input_info {
    const char *name; // also its variable in GLSL
    int width;
    // On a flat bake, and wherever a surface leaves it out, a sample input is the position or else `flat`.
    bool is_flat_position;
    int flat[SCNTEX_INPUT_PARTS];
} scntex_input_info;

extern const scntex_input_info scntex_inputs[SCNTEX_INPUT_COUNT];

// What a node depends on: a bit for each part of each input, and one for passes.
typedef uint64_t scntex_input_set;

#define SCNTEX_PART_OF(input, part) ((scntex_input_set)1 << ((input)*SCNTEX_INPUT_PARTS + (part)))
#define SCNTEX_INPUT_RANGE(first, end) (SCNTEX_PART_OF(end, 0) - SCNTEX_PART_OF(first, 0))
#define SCNTEX_ALL_OF(input) SCNTEX_INPUT_RANGE(input, (input) + 1)

#define SCNTEX_POSITION_INPUTS SCNTEX_ALL_OF(SCNTEX_INPUT_POSITION)
#define SCNTEX_SURFACE_INPUTS SCNTEX_INPUT_RANGE(SCNTEX_INPUT_POSITION + 1, SCNTEX_SAMPLE_INPUTS)
#define SCNTEX_TIME_INPUTS SCNTEX_ALL_OF(SCNTEX_INPUT_TIME)
#define SCNTEX_STEP_INPUTS SCNTEX_ALL_OF(SCNTEX_INPUT_STEP)
#define SCNTEX_KERNEL_INPUTS SCNTEX_ALL_OF(SCNTEX_INPUT_KERNEL)
#define SCNTEX_SOURCE_INPUTS (SCNTEX_KERNEL_INPUTS | SCNTEX_ALL_OF(SCNTEX_INPUT_SOURCE))
#define SCNTEX_ANY_PASS SCNTEX_PART_OF(SCNTEX_INPUT_COUNT, 0)

_Static_assert(SCNTEX_INPUT_COUNT < 64 / SCNTEX_INPUT_PARTS, "a set of inputs is one word");

#endif
