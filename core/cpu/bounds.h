// Bounds on what an instruction gives over some samples, as this evaluator rounds it.
//
// The compiler's ranges (compiler/range.h) only steer fading, so they may be a rounding out and ignore NaN.
// These decide what is not run, so they may not.
#ifndef SCNTEX_CPU_BOUNDS_H
#define SCNTEX_CPU_BOUNDS_H

#include "compiler/program.h"

typedef struct scntex_bounds {
    float low, high; // of the values that are numbers
    bool may_be_nan;
} scntex_bounds;

// For arithmetic or a generator, from bounds on its inputs. Those that it lacks may be anything finite.
scntex_bounds scntex_bounds_of(const scntex_instruction *instruction, const scntex_bounds in[3]);
// For a further output of a generator, from the bounds on its first.
scntex_bounds scntex_bounds_of_output(const scntex_instruction *owner, int output, scntex_bounds first);
// The input that arithmetic passes on unchanged within these bounds, or -1.
int scntex_input_shown(scntex_op op, const scntex_bounds in[3]);

// Whether narrower inputs can narrow its bounds, and whether narrow inputs can make it needless.
bool scntex_bounds_follow_inputs(scntex_op op);
bool scntex_op_chooses(scntex_op op);

#endif
