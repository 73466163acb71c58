// Interval arithmetic: bounds on a value, from bounds on what it is made of.
//
// Bounds are never too narrow, but may be too wide: x - x is not known to be 0.
#ifndef SCNTEX_COMPILER_RANGE_H
#define SCNTEX_COMPILER_RANGE_H

#include <scntex/ops.h>

typedef struct scntex_range {
    double low, high;
    double nearest; // how near to zero it can be, which for a choice between -1 and 1 is 1
} scntex_range;

// Unbounded if either is NaN.
scntex_range scntex_range_between(double a, double b);
scntex_range scntex_range_unbounded(void);
bool scntex_range_is_bounded(scntex_range range);

// Inputs past the primitive's count are ignored. Unbounded for a primitive that has no rule here.
scntex_range scntex_range_of_arithmetic(scntex_op op, scntex_range a, scntex_range b, scntex_range c);
scntex_range scntex_range_squared(scntex_range a);
// a x factor + offset.
scntex_range scntex_range_scaled(scntex_range a, double factor, double offset);

#endif
