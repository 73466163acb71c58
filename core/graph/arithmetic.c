#include "graph/arithmetic.h"

#include <math.h>

// These keep a NaN in their first argument, so that clamping does not hide a mistake.
static double least(double a, double b) {
    return b < a ? b : a;
}

static double greatest(double a, double b) {
    return b > a ? b : a;
}

static double step(double edge, double x) {
    return x < edge ? 0 : 1;
}

static double smoothstep(double from, double to, double x) {
    if (from == to)
        return step(from, x);
    double t = least(greatest((x - from) / (to - from), 0), 1);
    return t * t * (3 - 2 * t);
}

double scntex_arithmetic(scntex_op op, double a, double b, double c) {
    switch (op) {
    case SCNTEX_OP_NEG: return -a;
    case SCNTEX_OP_ABS: return fabs(a);
    case SCNTEX_OP_FLOOR: return floor(a);
    case SCNTEX_OP_FRACT: return a - floor(a);
    case SCNTEX_OP_SQRT: return sqrt(a);
    case SCNTEX_OP_EXP: return exp(a);
    case SCNTEX_OP_LOG: return log(a);
    case SCNTEX_OP_SIN: return sin(a);
    case SCNTEX_OP_COS: return cos(a);
    case SCNTEX_OP_ADD: return a + b;
    case SCNTEX_OP_SUB: return a - b;
    case SCNTEX_OP_MUL: return a * b;
    case SCNTEX_OP_DIV: return a / b;
    case SCNTEX_OP_MOD: return a - b * floor(a / b);
    case SCNTEX_OP_POW: return pow(a, b);
    case SCNTEX_OP_ATAN: return atan2(a + 0.0, b + 0.0); // adding zero drops the sign of a zero
    case SCNTEX_OP_MIN: return least(a, b);
    case SCNTEX_OP_MAX: return greatest(a, b);
    case SCNTEX_OP_STEP: return step(a, b);
    case SCNTEX_OP_MUL_ADD: return a * b + c;
    case SCNTEX_OP_MIX: return a + (b - a) * c;
    case SCNTEX_OP_CLAMP: return least(greatest(a, b), c);
    case SCNTEX_OP_SMOOTHSTEP: return smoothstep(a, b, c);
    case SCNTEX_OP_SELECT: return a > 0 ? b : c;
    default: return NAN;
    }
}
