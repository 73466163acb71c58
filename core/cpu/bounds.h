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

scntex_bounds scntex_bounds_of_either(scntex_bounds a, scntex_bounds b);
// For arithmetic or a generator, from bounds on its inputs. Those that it lacks may be anything finite.
scntex_bounds scntex_bounds_of(const scntex_instruction *instruction, const scntex_bounds in[3]);
// For a further output of a generator, from the bounds on its first.
scntex_bounds scntex_bounds_of_output(const scntex_instruction *owner, int output, scntex_bounds first);
// The input that arithmetic passes on unchanged within these bounds, or -1.
int scntex_input_shown(scntex_op op, const scntex_bounds in[3]);

// The values that matter to whatever reads a result: all at or below `low` are alike to it, and so are all at
// or above `high`. A clamp makes such a window, and through it a union drops the shapes that are merely near.
typedef struct scntex_window {
    float low, high;
} scntex_window;

// The window on one input of an instruction, from that on its result.
scntex_window scntex_window_on_input(scntex_op op, const scntex_bounds in[3], int input,
                                     scntex_window window);
// The input of a min or max that looks the same as its result through a window, or -1.
int scntex_input_shown_through(scntex_op op, const scntex_bounds in[3], scntex_window window);

// Whether narrower inputs can narrow its bounds, and whether narrow inputs can make it needless.
bool scntex_bounds_follow_inputs(scntex_op op);
bool scntex_op_chooses(scntex_op op);

#endif
