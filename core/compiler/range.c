#include "compiler/range.h"

#include "graph/arithmetic.h"

#include <math.h>

scntex_range scntex_range_unbounded(void) {
    return (scntex_range){-INFINITY, INFINITY, 0};
}

scntex_range scntex_range_between(double a, double b) {
    if (isnan(a) || isnan(b))
        return scntex_range_unbounded();
    double low = fmin(a, b), high = fmax(a, b);
    return (scntex_range){low, high, fmax(fmax(low, -high), 0)};
}

bool scntex_range_is_bounded(scntex_range range) {
    return isfinite(range.low) && isfinite(range.high);
}

static double furthest(scntex_range a) {
    return fmax(-a.low, a.high);
}

static scntex_range either(scntex_range a, scntex_range b) {
    return (scntex_range){fmin(a.low, b.low), fmax(a.high, b.high), fmin(a.nearest, b.nearest)};
}

static scntex_range sum(scntex_range a, scntex_range b) {
    return scntex_range_between(a.low + b.low, a.high + b.high);
}

// An infinite bound is never reached, so zero times it is zero.
static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
}

static scntex_range product(scntex_range a, scntex_range b) {
    scntex_range result = either(scntex_range_between(times(a.low, b.low), times(a.low, b.high)),
                                 scntex_range_between(times(a.high, b.low), times(a.high, b.high)));
    result.nearest = times(a.nearest, b.nearest);
    return result;
}

static scntex_range reciprocal(scntex_range a) {
    if (a.low > 0 || a.high < 0)
        return scntex_range_between(1 / a.low, 1 / a.high);
    return (scntex_range){-1 / a.nearest, 1 / a.nearest, 1 / furthest(a)};
}

static scntex_range negated(scntex_range a) {
    return (scntex_range){-a.high, -a.low, a.nearest};
}

scntex_range scntex_range_squared(scntex_range a) {
    return scntex_range_between(a.nearest * a.nearest, furthest(a) * furthest(a));
}

scntex_range scntex_range_scaled(scntex_range a, double factor, double offset) {
    return sum(product(a, scntex_range_between(factor, factor)), scntex_range_between(offset, offset));
}

// For a primitive that never falls when an input rises.
static scntex_range rising(scntex_op op, scntex_range a, scntex_range b, scntex_range c) {
    return scntex_range_between(scntex_arithmetic(op, a.low, b.low, c.low),
                                scntex_arithmetic(op, a.high, b.high, c.high));
}

static scntex_range power(scntex_range a, scntex_range b) {
    if (a.low < 0)
        return scntex_range_unbounded();
    return rising(SCNTEX_OP_EXP, product(rising(SCNTEX_OP_LOG, a, a, a), b), a, a);
}

static scntex_range blend(scntex_range a, scntex_range b, scntex_range share) {
    if (share.low >= 0 && share.high <= 1)
        return scntex_range_between(fmin(a.low, b.low), fmax(a.high, b.high));
    return sum(a, product(sum(b, negated(a)), share));
}

scntex_range scntex_range_of_arithmetic(scntex_op op, scntex_range a, scntex_range b, scntex_range c) {
    switch (op) {
    case SCNTEX_OP_NEG: return negated(a);
    case SCNTEX_OP_ABS: return scntex_range_between(a.nearest, furthest(a));
    case SCNTEX_OP_SQRT:
    case SCNTEX_OP_LOG: return rising(op, scntex_range_between(fmax(a.low, 0), fmax(a.high, 0)), b, c);
    case SCNTEX_OP_FLOOR:
    case SCNTEX_OP_EXP:
    case SCNTEX_OP_MIN:
    case SCNTEX_OP_MAX:
    case SCNTEX_OP_CLAMP: return rising(op, a, b, c);
    case SCNTEX_OP_FRACT:
    case SCNTEX_OP_STEP:
    case SCNTEX_OP_SMOOTHSTEP: return scntex_range_between(0, 1);
    case SCNTEX_OP_SIN:
    case SCNTEX_OP_COS: return scntex_range_between(-1, 1);
    case SCNTEX_OP_ATAN: return scntex_range_between(-M_PI, M_PI);
    case SCNTEX_OP_ADD: return sum(a, b);
    case SCNTEX_OP_SUB: return sum(a, negated(b));
    case SCNTEX_OP_MUL: return product(a, b);
    case SCNTEX_OP_DIV: return product(a, reciprocal(b));
    case SCNTEX_OP_MOD: return scntex_range_between(fmin(b.low, 0), fmax(b.high, 0));
    case SCNTEX_OP_POW: return power(a, b);
    case SCNTEX_OP_MIX: return blend(a, b, c);
    case SCNTEX_OP_SELECT: return a.low > 0 ? b : a.high <= 0 ? c : either(b, c);
    default: return scntex_range_unbounded();
    }
}
