// The table of primitives. Code that treats a kind of primitive alike asks the table, never an op's number.
#ifndef SCNTEX_GRAPH_PRIMITIVES_H
#define SCNTEX_GRAPH_PRIMITIVES_H

#include "graph/inputs.h"

#include <scntex/ops.h>

typedef enum scntex_primitive_kind {
    SCNTEX_KIND_STRUCTURE,  // constants, and the further outputs of other primitives
    SCNTEX_KIND_INPUT,      // a part of an input
    SCNTEX_KIND_ARITHMETIC, // a function of up to three numbers
    SCNTEX_KIND_GENERATOR,  // a pattern on a lattice of cells
    SCNTEX_KIND_LOOK_UP,    // reads a texture
    SCNTEX_KIND_QUERY,      // asks about the job, such as how fine its samples are; the compiler answers
    SCNTEX_KIND_PASS,       // needs more than one sample, so it runs first and leaves a look-up
} scntex_primitive_kind;

typedef struct scntex_primitive {
    scntex_op_info info;
    scntex_primitive_kind kind;
    scntex_input input; // inputs: which, and which part of it
    int part;
    uint32_t stream; // generators: mixed into the seed. Those that share a stream share their random numbers.
    size_t least_body, most_body; // how many fields it takes as a body
} scntex_primitive;

extern const scntex_primitive scntex_primitives[SCNTEX_OP_COUNT];

static inline bool scntex_op_is_input(scntex_op op) {
    return (unsigned)op < SCNTEX_OP_COUNT && scntex_primitives[op].kind == SCNTEX_KIND_INPUT;
}

static inline bool scntex_op_is_arithmetic(scntex_op op) {
    return (unsigned)op < SCNTEX_OP_COUNT && scntex_primitives[op].kind == SCNTEX_KIND_ARITHMETIC;
}

// What a node of this primitive depends on, besides all that its inputs and body do.
static inline scntex_input_set scntex_op_dependence(scntex_op op) {
    const scntex_primitive *primitive = &scntex_primitives[op];
    if (primitive->kind == SCNTEX_KIND_INPUT)
        return SCNTEX_PART_OF(primitive->input, primitive->part);
    return primitive->kind == SCNTEX_KIND_PASS ? SCNTEX_ANY_PASS : 0;
}

#endif
