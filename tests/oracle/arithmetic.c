// Arithmetic on values, their slopes and their ranges.
#include "graph/arithmetic.h"
#include "check.h"
#include "primitives.h"

#define FAR_OFFSET 1e4        // the manual promises that moving a generator this far costs no precision
#define ELEMENTARY_ERROR 2e-6 // of sines, logarithms and the like in single precision

typedef struct partials {
    double of[3];
} partials;

static partials smoothstep_partials(double from, double to, double x) {
    double t = (x - from) / (to - from), slope = t > 0 && t < 1 ? 6 * t * (1 - t) / (to - from) : 0;
    return slope != 0 ? (partials){{slope * (t - 1), -slope * t, slope}} : (partials){{0}};
}

// A jump has no slope.
static partials differentiate(scntex_op op, double a, double b, double c, double result) {
    switch (op) {
    case SCNTEX_OP_NEG: return (partials){{-1}};
    case SCNTEX_OP_ABS: return (partials){{a < 0 ? -1 : 1}};
    case SCNTEX_OP_FLOOR:
    case SCNTEX_OP_STEP: return (partials){{0}};
    case SCNTEX_OP_FRACT: return (partials){{1}};
    case SCNTEX_OP_SQRT: return (partials){{0.5 / result}};
    case SCNTEX_OP_EXP: return (partials){{result}};
    case SCNTEX_OP_LOG: return (partials){{1 / a}};
    case SCNTEX_OP_SIN: return (partials){{cos(a)}};
    case SCNTEX_OP_COS: return (partials){{-sin(a)}};
    case SCNTEX_OP_ADD: return (partials){{1, 1}};
    case SCNTEX_OP_SUB: return (partials){{1, -1}};
    case SCNTEX_OP_MUL: return (partials){{b, a}};
    case SCNTEX_OP_DIV: return (partials){{1 / b, -result / b}};
    case SCNTEX_OP_MOD: return (partials){{1, -floor(a / b)}};
    case SCNTEX_OP_POW: return (partials){{b * pow(a, b - 1), result * log(a)}};
    case SCNTEX_OP_ATAN: return (partials){{b / (a * a + b * b), -a / (a * a + b * b)}};
    case SCNTEX_OP_MIN:
    case SCNTEX_OP_MAX: return (partials){{result == a, result != a}};
    case SCNTEX_OP_MUL_ADD: return (partials){{b, a, 1}};
    case SCNTEX_OP_MIX: return (partials){{1 - c, c, b - a}};
    case SCNTEX_OP_CLAMP:
        return (partials){{result == a, result != a && result != c, result != a && result == c}};
    case SCNTEX_OP_SMOOTHSTEP: return smoothstep_partials(a, b, c);
    case SCNTEX_OP_SELECT: return (partials){{0, a > 0, !(a > 0)}};
    default: check_abort("a case for each arithmetic primitive", __FILE__, __LINE__);
    }
}

static oracle_form form_of(scntex_op op, const oracle_value *in) {
    bool a = in[0].form == ORACLE_STEADY, b = in[1].form == ORACLE_STEADY, c = in[2].form == ORACLE_STEADY;
    if (a && b && c)
        return ORACLE_STEADY;
    bool is_sum = op == SCNTEX_OP_NEG || op == SCNTEX_OP_ADD || op == SCNTEX_OP_SUB ||
                  (op == SCNTEX_OP_MUL && (a || b)) || (op == SCNTEX_OP_DIV && b) ||
                  (op == SCNTEX_OP_MIX && c);
    return is_sum && oracle_are_linear(in) ? ORACLE_LINEAR : ORACLE_CURVED;
}

static bool holds_zero(const oracle_value *value) {
    return value->low <= 0 && value->high >= 0;
}

static bool holds_multiple(const oracle_value *value, double period, double phase) {
    return floor((value->low - phase) / period) != floor((value->high - phase) / period);
}

// The extremes that lie inside the ranges of the inputs, rather than at their ends.
static void allow_turns(scntex_op op, const oracle_value *in, oracle_value *out) {
    if (op == SCNTEX_OP_SIN || op == SCNTEX_OP_COS) {
        double peak = op == SCNTEX_OP_SIN ? M_PI / 2 : 0;
        oracle_allow(out, holds_multiple(in, 2 * M_PI, peak) ? 1 : out->value);
        oracle_allow(out, holds_multiple(in, 2 * M_PI, peak + M_PI) ? -1 : out->value);
    } else if (op == SCNTEX_OP_FRACT || op == SCNTEX_OP_MOD) {
        double low = op == SCNTEX_OP_MOD ? in[1].low : 1, high = op == SCNTEX_OP_MOD ? in[1].high : 1;
        if (holds_multiple(in, low, 0) || floor(in->low / high) != floor(in->high / low)) {
            oracle_allow(out, 0);
            oracle_allow(out, high);
        }
    } else if (op == SCNTEX_OP_ABS && holds_zero(in)) {
        oracle_allow(out, 0);
    } else if (op == SCNTEX_OP_DIV && holds_zero(&in[1])) {
        oracle_widen(out, INFINITY);
    } else if (op == SCNTEX_OP_ATAN && holds_zero(in) && in[1].low <= 0) {
        oracle_allow(out, -M_PI);
        oracle_allow(out, M_PI);
    }
}

static void find_range(scntex_op op, const oracle_value *in, oracle_value *out) {
    bool needs_positive = (op == SCNTEX_OP_SQRT || op == SCNTEX_OP_POW) && in->value >= 0;
    double low = needs_positive ? fmax(in->low, 0) : in->low;
    for (int corner = 0; corner < 8; corner++)
        oracle_allow(out,
                     scntex_arithmetic(op, corner & 1 ? in[0].high : low, corner & 2 ? in[1].high : in[1].low,
                                       corner & 4 ? in[2].high : in[2].low));
    allow_turns(op, in, out);
}

static double rounding_error(scntex_op op, const oracle_value *in, double result) {
    switch (op) {
    case SCNTEX_OP_NEG:
    case SCNTEX_OP_ABS:
    case SCNTEX_OP_FLOOR:
    case SCNTEX_OP_STEP:
    case SCNTEX_OP_MIN:
    case SCNTEX_OP_MAX:
    case SCNTEX_OP_CLAMP:
    case SCNTEX_OP_SELECT: return 0;
    case SCNTEX_OP_ADD:
        if (in[1].form == ORACLE_STEADY && fabs(in[1].value) >= FAR_OFFSET)
            return ORACLE_ROUNDING * fabs(in[0].value);
        return ORACLE_ROUNDING * fmax(fabs(in[0].value), fabs(in[1].value));
    case SCNTEX_OP_SUB:
    case SCNTEX_OP_MOD:
    case SCNTEX_OP_MIX: return ORACLE_ROUNDING * fmax(fabs(in[0].value), fabs(in[1].value));
    case SCNTEX_OP_EXP:
    case SCNTEX_OP_POW: return ELEMENTARY_ERROR * fabs(result);
    case SCNTEX_OP_LOG:
    case SCNTEX_OP_SIN:
    case SCNTEX_OP_COS:
    case SCNTEX_OP_ATAN: return ELEMENTARY_ERROR * fmax(fabs(result), 1);
    default: return ORACLE_ROUNDING * fabs(result);
    }
}

// The one input that a choice settled for the whole job takes, or NULL.
static const oracle_value *settled_choice(scntex_op op, const oracle_value *in) {
    if (op == SCNTEX_OP_SELECT && in[0].form == ORACLE_STEADY)
        return in[0].value > 0 ? &in[1] : &in[2];
    if (op == SCNTEX_OP_MIX && in[2].form == ORACLE_STEADY && (in[2].value == 0 || in[2].value == 1))
        return in[2].value == 0 ? &in[0] : &in[1];
    return NULL;
}

void oracle_arithmetic(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                       oracle_value *out) {
    scntex_op op = step->node->op;
    const oracle_value *chosen = settled_choice(op, in);
    if (chosen) {
        *out = *chosen;
        return;
    }
    *out = oracle_exactly(scntex_arithmetic(op, in[0].value, in[1].value, in[2].value), form_of(op, in));
    partials partial = differentiate(op, in[0].value, in[1].value, in[2].value, out->value);
    bool known = isfinite(out->value), exact = true;
    for (int k = 0; k < 3; k++) {
        known &= oracle_is_known(&in[k]);
        exact &= in[k].low == in[k].high;
        for (int axis = 0; axis < 3; axis++)
            out->slope[axis] += in[k].slope[axis] != 0 ? partial.of[k] * in[k].slope[axis] : 0;
    }
    if (!known)
        oracle_widen(out, INFINITY);
    else if (!exact)
        find_range(op, in, out);
    if (sample->rounds && out->form != ORACLE_STEADY)
        oracle_widen(out, rounding_error(op, in, out->value));
}
