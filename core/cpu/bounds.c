// Rounding never reverses the order of two numbers, so a sum, product or root of the ends of some bounds,
// taken in floats, bounds the same in the evaluator. The rest is given a margin.
#include "cpu/bounds.h"

#include "compiler/range.h"
#include "drawing/table.h"

#include <math.h>

#define MARGIN 1e-4F     // as a share of the value: the vector code's error in exp, log and the like
#define NOISE_REACH 8.0F // 24 standard deviations, or for a very sparse noise all the sources in reach

static const scntex_bounds anything = {-INFINITY, INFINITY, true};

// fminf and fmaxf are calls, and this runs for every instruction of every tile.
static float lesser(float a, float b) {
    return b < a ? b : a;
}

static float greater(float a, float b) {
    return b > a ? b : a;
}

static scntex_bounds between(float a, float b) {
    return (scntex_bounds){lesser(a, b), greater(a, b), false};
}

scntex_bounds scntex_bounds_of_either(scntex_bounds a, scntex_bounds b) {
    return (scntex_bounds){lesser(a.low, b.low), greater(a.high, b.high), a.may_be_nan || b.may_be_nan};
}

static bool is_exactly(scntex_bounds a, float value) {
    return a.low == value && a.high == value && !a.may_be_nan;
}

static scntex_bounds magnitude(scntex_bounds a) {
    return between(greater(greater(a.low, -a.high), 0), greater(-a.low, a.high));
}

static scntex_bounds widened(scntex_bounds a) {
    float margin = MARGIN * (magnitude(a).high + 1);
    return between(a.low < 0 ? a.low - margin : greater(a.low - margin, 0), a.high + margin);
}

// Where either is NaN, these two give `a`.
static scntex_bounds least(scntex_bounds a, scntex_bounds b) {
    return (scntex_bounds){lesser(a.low, b.low), b.may_be_nan ? a.high : lesser(a.high, b.high),
                           a.may_be_nan};
}

static scntex_bounds greatest(scntex_bounds a, scntex_bounds b) {
    return (scntex_bounds){b.may_be_nan ? a.low : greater(a.low, b.low), greater(a.high, b.high),
                           a.may_be_nan};
}

static scntex_bounds product(scntex_bounds a, scntex_bounds b) {
    return scntex_bounds_of_either(between(a.low * b.low, a.low * b.high),
                                   between(a.high * b.low, a.high * b.high));
}

static scntex_bounds quotient(scntex_bounds a, scntex_bounds b) {
    if (b.low <= 0 && b.high >= 0)
        return anything;
    return scntex_bounds_of_either(between(a.low / b.low, a.low / b.high),
                                   between(a.high / b.low, a.high / b.high));
}

// Some instruction sets round the product and some do not, so it is taken a rounding wider.
static scntex_bounds sum_with_product(scntex_bounds a, scntex_bounds b) {
    const double rounding = 0x1p-23;
    return between((float)(a.low - fabsf(a.low) * rounding + b.low),
                   (float)(a.high + fabsf(a.high) * rounding + b.high));
}

static scntex_bounds eased(scntex_bounds from, scntex_bounds to, scntex_bounds x) {
    bool rises = from.high < to.low, falls = to.high < from.low;
    bool is_before = rises ? x.high <= from.low : falls && x.low >= from.high;
    bool is_after = rises ? x.low >= to.high : falls && x.high <= to.low;
    return is_before || is_after ? between(is_after, is_after) : between(0, 1 + MARGIN);
}

static scntex_bounds from_ranges(scntex_op op, const scntex_bounds in[3]) {
    bool may_divide_by_zero = op == SCNTEX_OP_MOD && in[1].low <= 0 && in[1].high >= 0;
    if (may_divide_by_zero || (op == SCNTEX_OP_LOG && in[0].low <= 0))
        return anything;
    scntex_range ranges[3];
    for (int k = 0; k < 3; k++)
        ranges[k] = scntex_range_between(in[k].low, in[k].high);
    scntex_range range = scntex_range_of_arithmetic(op, ranges[0], ranges[1], ranges[2]);
    if (!(fmax(-range.low, range.high) < 1e30))
        return anything;
    float margin = op == SCNTEX_OP_MOD ? MARGIN * magnitude(in[0]).high : 0;
    return widened(between((float)range.low - margin, (float)range.high + margin));
}

// No point is further from a drawing, or nearer, than the middle of the box is by more than the way between.
static scntex_bounds around_drawing(const scntex_texture *table, scntex_bounds x, scntex_bounds y) {
    scntex_drawing drawing = scntex_drawing_in(table);
    double middle =
        scntex_drawing_distance(&drawing, ((double)x.low + x.high) / 2, ((double)y.low + y.high) / 2);
    double reach = hypot((double)x.high - x.low, (double)y.high - y.low) / 2;
    return fabs(middle) + reach < 1e15 ? widened(between((float)(middle - reach), (float)(middle + reach)))
                                       : anything;
}

// The inputs are finite.
static scntex_bounds of_numbers(const scntex_instruction *instruction, const scntex_bounds in[3]) {
    scntex_bounds a = in[0], b = in[1], c = in[2];
    bool is_square = instruction->inputs[0] == instruction->inputs[1];
    switch (instruction->op) {
    case SCNTEX_OP_NEG: return between(-a.low, -a.high);
    case SCNTEX_OP_ABS: return magnitude(a);
    case SCNTEX_OP_FLOOR: return between(floorf(a.low), floorf(a.high));
    case SCNTEX_OP_FRACT:
        return floorf(a.low) == floorf(a.high) ? between(a.low - floorf(a.low), a.high - floorf(a.low))
                                               : between(0, 1);
    case SCNTEX_OP_SQRT: return a.low >= 0 ? between(sqrtf(a.low), sqrtf(a.high)) : anything;
    case SCNTEX_OP_ADD: return between(a.low + b.low, a.high + b.high);
    case SCNTEX_OP_SUB: return between(a.low - b.high, a.high - b.low);
    case SCNTEX_OP_MUL: return is_square ? product(magnitude(a), magnitude(a)) : product(a, b);
    case SCNTEX_OP_MUL_ADD:
        return sum_with_product(is_square ? product(magnitude(a), magnitude(a)) : product(a, b), c);
    case SCNTEX_OP_DIV: return quotient(a, b);
    case SCNTEX_OP_STEP: return between(b.low >= a.high, b.high >= a.low || a.may_be_nan || b.may_be_nan);
    case SCNTEX_OP_SMOOTHSTEP: return eased(a, b, c);
    case SCNTEX_OP_DRAWING: return around_drawing(instruction->generator->texture, a, b);
    case SCNTEX_OP_CELL: return between(0, 1);
    case SCNTEX_OP_VORONOI: return between(0, NOISE_REACH);
    case SCNTEX_OP_NOISE:
    case SCNTEX_OP_PERLIN:
    case SCNTEX_OP_SIMPLEX:
    case SCNTEX_OP_VALUE:
        return product(between(-NOISE_REACH, NOISE_REACH), between(1, instruction->generator->gain));
    default: return instruction->generator ? anything : from_ranges(instruction->op, in);
    }
}

static scntex_bounds selected(const scntex_instruction *instruction, const scntex_bounds in[3]) {
    bool tests_itself = instruction->inputs[0] == instruction->inputs[1]; // and so shows only above 0
    return scntex_bounds_of_either(
        tests_itself ? between(greater(in[1].low, 0), greater(in[1].high, 0)) : in[1], in[2]);
}

scntex_bounds scntex_bounds_of(const scntex_instruction *instruction, const scntex_bounds in[3]) {
    switch (instruction->op) {
    case SCNTEX_OP_MIN: return least(in[0], in[1]);
    case SCNTEX_OP_MAX: return greatest(in[0], in[1]);
    case SCNTEX_OP_CLAMP: return least(greatest(in[0], in[1]), in[2]);
    case SCNTEX_OP_SELECT: return selected(instruction, in);
    default: break;
    }
    float sum = (in[0].high - in[0].low) + (in[1].high - in[1].low) + (in[2].high - in[2].low);
    scntex_bounds result = isfinite(sum) ? of_numbers(instruction, in) : anything;
    result.may_be_nan |= in[0].may_be_nan | in[1].may_be_nan | in[2].may_be_nan;
    return result.low <= result.high ? result : anything;
}

scntex_bounds scntex_bounds_of_output(const scntex_instruction *owner, int output, scntex_bounds first) {
    if (owner->op == SCNTEX_OP_DRAWING)
        return (scntex_bounds){-1, 1, first.may_be_nan};
    if (owner->op != SCNTEX_OP_VORONOI)
        return first;
    if (output >= SCNTEX_VORONOI_RANDOM)
        return (scntex_bounds){0, 1, first.may_be_nan};
    int axis = output - SCNTEX_VORONOI_OFFSET_X;
    float reach = NOISE_REACH * (axis < 0 ? 1 : fabsf(owner->generator->offset_scale[axis]));
    return (scntex_bounds){-reach, reach, first.may_be_nan};
}

// What a mask of 0 hides is dropped even if it is NaN, as the compiler drops it for a constant mask.
int scntex_input_shown(scntex_op op, const scntex_bounds in[3]) {
    scntex_bounds a = in[0], b = in[1], c = in[2];
    bool are_numbers = !a.may_be_nan && !b.may_be_nan;
    switch (op) {
    case SCNTEX_OP_MIN: return a.high <= b.low ? 0 : are_numbers && b.high <= a.low ? 1 : -1;
    case SCNTEX_OP_MAX: return a.low >= b.high ? 0 : are_numbers && b.low >= a.high ? 1 : -1;
    case SCNTEX_OP_CLAMP: return a.low >= b.high && a.high <= c.low ? 0 : -1;
    case SCNTEX_OP_SELECT: return a.high <= 0 ? 2 : a.low > 0 && !a.may_be_nan ? 1 : -1;
    case SCNTEX_OP_MIX: return is_exactly(c, 0) ? 0 : is_exactly(c, 1) ? 1 : -1;
    case SCNTEX_OP_ADD: return is_exactly(b, 0) ? 0 : is_exactly(a, 0) ? 1 : -1;
    case SCNTEX_OP_SUB: return is_exactly(b, 0) ? 0 : -1;
    case SCNTEX_OP_MUL:
        return is_exactly(a, 0) || is_exactly(b, 1) ? 0 : is_exactly(b, 0) || is_exactly(a, 1) ? 1 : -1;
    case SCNTEX_OP_MUL_ADD: return is_exactly(a, 0) || is_exactly(b, 0) ? 2 : -1;
    default: return -1;
    }
}

static const scntex_window wide_open = {-INFINITY, INFINITY};

// The window on x, from that on x * factor + offset. The margin is far more than rounding.
static scntex_window before_line(scntex_window window, double factor, double offset) {
    if (!(fabs(factor) > 1e-15 && fabs(factor) + fabs(offset) < 1e15))
        return wide_open;
    double low = window.low - offset - MARGIN * (fabs((double)window.low) + fabs(offset) + MARGIN),
           high = window.high - offset + MARGIN * (fabs((double)window.high) + fabs(offset) + MARGIN);
    scntex_bounds ends = between((float)(low / factor), (float)(high / factor));
    return ends.low < ends.high ? (scntex_window){ends.low, ends.high} : wide_open;
}

// NaN unless the bounds hold just one number.
static double only_value(scntex_bounds a) {
    return is_exactly(a, a.low) ? a.low : NAN;
}

scntex_window scntex_window_on_input(scntex_op op, const scntex_bounds in[3], int input,
                                     scntex_window window) {
    if (op == SCNTEX_OP_CLAMP && input == 0 && only_value(in[1]) < only_value(in[2]))
        return (scntex_window){in[1].low, in[2].high};
    if (input > 1 || (window.low == -INFINITY && window.high == INFINITY))
        return wide_open;
    double other = only_value(in[1 - input]);
    switch (op) {
    case SCNTEX_OP_MIN:
    case SCNTEX_OP_MAX: return window;
    case SCNTEX_OP_NEG: return (scntex_window){-window.high, -window.low};
    case SCNTEX_OP_ADD: return before_line(window, 1, other);
    case SCNTEX_OP_SUB: return input == 0 ? before_line(window, 1, -other) : before_line(window, -1, other);
    case SCNTEX_OP_MUL: return before_line(window, other, 0);
    case SCNTEX_OP_MUL_ADD: return before_line(window, other, only_value(in[2]));
    case SCNTEX_OP_DIV: return input == 0 && other != 0 ? before_line(window, 1 / other, 0) : wide_open;
    default: return wide_open;
    }
}

static scntex_bounds seen_through(scntex_bounds a, scntex_window window) {
    return (scntex_bounds){lesser(greater(a.low, window.low), window.high),
                           lesser(greater(a.high, window.low), window.high), a.may_be_nan};
}

int scntex_input_shown_through(scntex_op op, const scntex_bounds in[3], scntex_window window) {
    if (op != SCNTEX_OP_MIN && op != SCNTEX_OP_MAX)
        return -1;
    const scntex_bounds seen[3] = {seen_through(in[0], window), seen_through(in[1], window)};
    return scntex_input_shown(op, seen);
}

bool scntex_bounds_follow_inputs(scntex_op op) {
    bool is_periodic =
        op == SCNTEX_OP_SIN || op == SCNTEX_OP_COS || op == SCNTEX_OP_ATAN || op == SCNTEX_OP_MOD;
    return op == SCNTEX_OP_DRAWING || (scntex_op_is_arithmetic(op) && !is_periodic);
}

bool scntex_op_chooses(scntex_op op) {
    return op == SCNTEX_OP_MIN || op == SCNTEX_OP_MAX || op == SCNTEX_OP_CLAMP || op == SCNTEX_OP_SELECT ||
           op == SCNTEX_OP_STEP || op == SCNTEX_OP_SMOOTHSTEP;
}
