// What the oracle's primitives share. A new one is a function here and a row of the table in oracle.c.
#ifndef TESTS_ORACLE_PRIMITIVES_H
#define TESTS_ORACLE_PRIMITIVES_H

#include "graph/graph.h"
#include "oracle.h"

#include <math.h>

#define ORACLE_MAX_LEVELS 17

// A node, and what holds for it throughout a job.
typedef struct oracle_step {
    const scntex_graph_node *node;
    const oracle_job *job;
    size_t inputs[SCNTEX_MAX_INPUTS]; // earlier steps
    double period[3];                 // of a tiled lattice or filter, in the units of its inputs; 0 for none
    bool untileable;                  // the manual does not say what tiling makes of it
    oracle_fields *body;
    scntex_texture *levels[ORACLE_MAX_LEVELS]; // of a texture, each made when first needed
    scntex_texture *picture; // of a pass that sees all of one, and the z that it was made at
    double picture_z;
} oracle_step;

// `in` has SCNTEX_MAX_INPUTS values. `out` is SCNTEX_MAX_OUTPUTS curved zeros on entry.
typedef void oracle_primitive(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                              oracle_value *out);

oracle_primitive oracle_arithmetic;                                                // arithmetic.c
oracle_primitive oracle_generator, oracle_splat;                                   // generators.c
oracle_primitive oracle_resolved, oracle_texture;                                  // fading.c
oracle_primitive oracle_filter;                                                    // filters.c
oracle_primitive oracle_path;                                                      // paths.c
oracle_primitive oracle_distance, oracle_regions, oracle_quantile, oracle_erosion; // pictures.c
oracle_primitive oracle_drawing, oracle_sample_change;                             // shapes.c

// For passes: the fields of the body at a place, which moves as `slopes` do, and a pixel in its units.
void oracle_body_at(const oracle_step *step, const oracle_sample *sample, const oracle_value slopes[3],
                    const double place[3], oracle_value *values);
double oracle_pixel_of(const oracle_step *step, const oracle_value *in);

// A few roundings of a float, as a share of its size.
#define ORACLE_ROUNDING 0x1p-22

static inline oracle_value oracle_exactly(double value, oracle_form form) {
    return (oracle_value){.value = value, .low = value, .high = value, .form = form};
}

static inline bool oracle_is_known(const oracle_value *value) {
    return isfinite(value->low) && isfinite(value->high);
}

static inline void oracle_widen(oracle_value *value, double by) {
    value->low = isfinite(by) ? value->low - by : -INFINITY;
    value->high = isfinite(by) ? value->high + by : INFINITY;
}

static inline void oracle_allow(oracle_value *value, double also) {
    value->low = isnan(also) ? -INFINITY : fmin(value->low, also);
    value->high = isnan(also) ? INFINITY : fmax(value->high, also);
}

static inline void oracle_set_slope(oracle_value *value, const oracle_value *from, double factor) {
    for (int axis = 0; axis < 3; axis++)
        value->slope[axis] = from->slope[axis] * factor;
}

static inline bool oracle_are_linear(const oracle_value at[3]) {
    return at[0].form != ORACLE_CURVED && at[1].form != ORACLE_CURVED && at[2].form != ORACLE_CURVED;
}

#endif
