#include "compiler/motion.h"

#include <math.h>

#define WHOLE_TOLERANCE 1e-5
#define NO_SHIFT 1e-9

scntex_motion scntex_motion_of_constant(double value) {
    return (scntex_motion){.linear = true, .constant = true, .value = value};
}

bool scntex_is_multiple(double shift, double unit) {
    return fabs(shift / unit - round(shift / unit)) < WHOLE_TOLERANCE;
}

void scntex_repeat_require(scntex_repeat *field, const scntex_repeat *input, uint32_t location) {
    if (!field->broken && (input->broken || fabs(input->shift) > NO_SHIFT))
        *field = (scntex_repeat){.broken = true, .location = input->broken ? input->location : location};
}

// Whether the primitive is a weighted sum of its inputs, and the weights.
static bool linear_weights(scntex_op op, const scntex_motion *const in[3], double weights[3]) {
    switch (op) {
    case SCNTEX_OP_NEG: weights[0] = -1; return true;
    case SCNTEX_OP_ADD:
    case SCNTEX_OP_SUB:
        weights[0] = 1;
        weights[1] = op == SCNTEX_OP_ADD ? 1 : -1;
        return true;
    case SCNTEX_OP_MUL: weights[0] = in[1]->value; return in[1]->constant && isfinite(weights[0]);
    case SCNTEX_OP_DIV: weights[0] = 1 / in[1]->value; return in[1]->constant && isfinite(weights[0]);
    case SCNTEX_OP_MIX:
        weights[0] = 1 - in[2]->value;
        weights[1] = in[2]->value;
        return in[2]->constant && isfinite(weights[1]);
    default: return false;
    }
}

static scntex_motion weighted_sum(const scntex_motion *const in[3], const double weights[3],
                                  uint32_t location) {
    scntex_motion sum = {.linear = true};
    for (int k = 0; k < 3; k++) {
        sum.linear &= in[k]->linear;
        for (int axis = 0; axis < 3; axis++) {
            const scntex_repeat *term = &in[k]->repeat[axis];
            scntex_repeat *total = &sum.repeat[axis];
            sum.slope[axis] += weights[k] * in[k]->slope[axis];
            if (term->broken && !total->broken)
                *total = *term;
            if (total->broken || term->shift == 0)
                continue;
            total->shift += weights[k] * term->shift;
            total->location = weights[k] == 1 && term->location ? term->location : location;
        }
    }
    return sum;
}

double scntex_own_period(scntex_op op, const scntex_motion *const in[3]) {
    switch (op) {
    case SCNTEX_OP_SIN:
    case SCNTEX_OP_COS: return 2 * M_PI;
    case SCNTEX_OP_FLOOR:
    case SCNTEX_OP_FRACT: return 1;
    case SCNTEX_OP_MOD: return in[1]->constant ? in[1]->value : 0;
    default: return 0;
    }
}

// The inputs from `first` to `last` are alternatives: if they all shift alike, so does the result.
static bool shift_together(const scntex_motion *const in[3], int first, int last, int axis) {
    for (int k = 0; k < 3; k++) {
        double expected = k >= first && k <= last ? in[first]->repeat[axis].shift : 0;
        if (in[k]->repeat[axis].broken || fabs(in[k]->repeat[axis].shift - expected) > NO_SHIFT)
            return false;
    }
    return true;
}

static scntex_repeat nonlinear_repeat(scntex_op op, const scntex_motion *const in[3], int axis,
                                      uint32_t location) {
    const scntex_repeat *first = &in[0]->repeat[axis];
    double period = scntex_own_period(op, in);
    if (period != 0 && !first->broken && scntex_is_multiple(first->shift, period))
        return op == SCNTEX_OP_FLOOR ? *first : (scntex_repeat){0};
    bool blends_two = op == SCNTEX_OP_MIX || op == SCNTEX_OP_MIN || op == SCNTEX_OP_MAX;
    if (blends_two && shift_together(in, 0, 1, axis))
        return *first;
    if (op == SCNTEX_OP_SELECT && shift_together(in, 1, 2, axis))
        return in[1]->repeat[axis];

    scntex_repeat repeat = {0};
    for (int k = 0; k < 3; k++)
        scntex_repeat_require(&repeat, &in[k]->repeat[axis], location);
    return repeat;
}

// The slope of the steepest input that can show in the result.
static double guess_slope(scntex_op op, const scntex_motion *const in[3], int axis) {
    if (op == SCNTEX_OP_FLOOR || op == SCNTEX_OP_STEP)
        return 0;                                     // level between their steps
    int first_value = op == SCNTEX_OP_SELECT ? 1 : 0; // a condition only chooses
    double steepest = 0;
    for (int k = first_value; k < 3; k++)
        if (fabs(in[k]->slope[axis]) > fabs(steepest))
            steepest = in[k]->slope[axis];
    return steepest;
}

scntex_motion scntex_motion_of_arithmetic(scntex_op op, const scntex_motion *const inputs[3],
                                          uint32_t location) {
    double weights[3] = {0};
    if (linear_weights(op, inputs, weights))
        return weighted_sum(inputs, weights, location);

    scntex_motion motion = {0};
    for (int axis = 0; axis < 3; axis++) {
        motion.repeat[axis] = nonlinear_repeat(op, inputs, axis, location);
        motion.slope[axis] = guess_slope(op, inputs, axis);
    }
    return motion;
}
