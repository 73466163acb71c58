// What a script means: its source graph, interpreted in double precision, one sample at a time.
//
// Nothing here calls the compiler or takes its shortcuts. Where the manual leaves the product a choice, such
// as how far to fade under a nonlinear warp, the answer is a range that holds every right value.
#ifndef TESTS_ORACLE_H
#define TESTS_ORACLE_H

#include <scntex/graph.h>

// How a value depends on the sample.
typedef enum oracle_form { ORACLE_STEADY, ORACLE_LINEAR, ORACLE_CURVED } oracle_form;

typedef struct oracle_value {
    double value;
    double low, high; // any result between them is right; infinite where the oracle cannot tell
    double slope[3];  // the change from one sample to the next, along each axis of the samples
    oracle_form form;
    bool follows_cells; // it is made from a place within a cell
} oracle_value;

typedef struct oracle_sample {
    oracle_value inputs[SCNTEX_OP_KERNEL_Z + 1]; // by primitive, from SCNTEX_OP_X on
    uint32_t source;                             // in the body of a splat
    bool rounds;                                 // widen each range by what single precision may do to it
} oracle_sample;

typedef struct oracle_job {
    double time;
    uint32_t seed;
    double period[3];   // 0 where the bake does not tile
    double pixel;       // the width of one, in a flat bake
    double uv_slope[2]; // of u along x and v along y, in a flat bake; else 0
} oracle_job;

typedef struct oracle_fields oracle_fields;

// The graph and the job must outlive the result.
oracle_fields *oracle_create(const scntex_graph *graph, const scntex_node *fields, size_t count,
                             const oracle_job *job);
void oracle_destroy(oracle_fields *fields); // accepts NULL

// Writes one value for each field.
void oracle_evaluate(oracle_fields *fields, const oracle_sample *sample, oracle_value *values);

#endif
