// How a field changes as the sample moves: what tiling, fading and point rendering need to know.
//
// A node's motion follows from those of its inputs. Sums and constant multiples are exact. Past anything else
// the slope is a guess, and the field still repeats only if its inputs do, or if the step undoes their shift:
// x grows by 1 from one tile to the next, but fract(x) does not change.
#ifndef SCNTEX_COMPILER_MOTION_H
#define SCNTEX_COMPILER_MOTION_H

#include <scntex/ops.h>

// What happens to a field one period further along an axis.
typedef struct scntex_repeat {
    double shift;      // it grows by this constant,
    bool broken;       // unless it changes in some other way
    uint32_t location; // of the node that broke it, or that last changed the shift
} scntex_repeat;

typedef struct scntex_motion {
    scntex_repeat repeat[3];
    double slope[3]; // along each axis; exact if linear, else a guess that fading.c checks before it acts
    bool linear;     // in position
    bool constant;
    double value; // if constant
} scntex_motion;

scntex_motion scntex_motion_of_constant(double value);
scntex_motion scntex_motion_of_arithmetic(scntex_op op, const scntex_motion *const inputs[3],
                                          uint32_t location);

// The period of a primitive in its first input, or 0. For SCNTEX_OP_FLOOR, that of its steps.
double scntex_own_period(scntex_op op, const scntex_motion *const in[3]);

// Whether `shift` is a whole number of `unit`, to within rounding.
bool scntex_is_multiple(double shift, double unit);

// Notes that `field` repeats only where its input does.
void scntex_repeat_require(scntex_repeat *field, const scntex_repeat *input, uint32_t location);

#endif
