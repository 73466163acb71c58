// Interval arithmetic never leaves out a value that its primitive can give.
#include "check.h"
#include "compiler/range.h"
#include "graph/arithmetic.h"

#include <math.h>

enum { TRIALS = 3000 };

typedef struct bounded {
    scntex_range range;
    double value;
} bounded;

static bounded within(uint64_t *state) {
    double centre = random_between(state, -3, 3), half = random_between(state, 0, 2);
    half = half < 0.3 ? 0 : half;
    return (bounded){scntex_range_between(centre - half, centre + half),
                     centre + random_between(state, -half, half)};
}

// Half are a choice between two ranges, which may leave a gap around zero.
static bounded random_input(uint64_t *state) {
    bounded condition = within(state), a = within(state), b = within(state);
    if (random_between(state, 0, 1) < 0.5)
        return a;
    return (bounded){scntex_range_of_arithmetic(SCNTEX_OP_SELECT, condition.range, a.range, b.range),
                     condition.value > 0 ? a.value : b.value};
}

static bool holds(scntex_range range, double value) {
    double rounding = 1e-12 * fabs(value);
    return !isfinite(value) || (value >= range.low - rounding && value <= range.high + rounding &&
                                fabs(value) >= range.nearest - rounding);
}

int main(void) {
    uint64_t state = 7;
    for (scntex_op op = 0; op < SCNTEX_OP_COUNT; op++) {
        int misses = 0;
        for (int trial = 0; scntex_op_is_arithmetic(op) && trial < TRIALS; trial++) {
            bounded a = random_input(&state), b = random_input(&state), c = random_input(&state);
            misses += !holds(scntex_range_of_arithmetic(op, a.range, b.range, c.range),
                             scntex_arithmetic(op, a.value, b.value, c.value));
            misses += !holds(scntex_range_squared(a.range), a.value * a.value);
        }
        check_true(misses == 0, scntex_op_describe(op)->name, __FILE__, __LINE__);
    }
    scntex_range sign = scntex_range_of_arithmetic(SCNTEX_OP_SELECT, scntex_range_unbounded(),
                                                   scntex_range_between(2, 2), scntex_range_between(-2, -2));
    CHECK_NEAR(scntex_range_squared(sign).low, 4, 0);
    return check_summary();
}
