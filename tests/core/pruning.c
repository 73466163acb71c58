// Skipping what cannot show in a tile: that bounds hold, that work is skipped, and that values stay the same.
#include "check.h"
#include "cpu/machine.h"
#include "fields.h"
#include "graph/arithmetic.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { TRIALS = 4000, DISCS = 200, SIDE = 320 };

// Whole numbers and halves are likely, as that is where choices tie.
static float random_number(uint64_t *state) {
    double value = random_between(state, -3, 3);
    return (float)(random_between(state, 0, 1) < 0.6 ? round(value * 2) / 2 : value);
}

static float random_within(uint64_t *state, scntex_bounds bounds) {
    double share = fmin(fmax(random_between(state, -0.5, 1.5), 0), 1);
    if (bounds.may_be_nan && random_between(state, 0, 1) < 0.3)
        return NAN;
    return (float)(bounds.low + ((double)bounds.high - bounds.low) * share);
}

static void check_bounds_of(scntex_op op, uint64_t *state) {
    scntex_instruction instruction = {.op = op, .inputs = {0, 1, 2}};
    scntex_bounds in[3] = {0};
    float at[3] = {0};
    bool has_nan = false;
    for (int k = 0; k < scntex_op_describe(op)->input_count; k++) {
        float a = random_number(state), b = random_between(state, 0, 1) < 0.3 ? a : random_number(state);
        in[k] = (scntex_bounds){fminf(a, b), fmaxf(a, b), random_between(state, 0, 1) < 0.1};
        at[k] = random_within(state, in[k]);
        has_nan |= isnan(at[k]);
    }
    float value = (float)scntex_arithmetic(op, at[0], at[1], at[2]);
    scntex_bounds bounds = scntex_bounds_of(&instruction, in);
    if (!CHECK(isnan(value) ? bounds.may_be_nan : value >= bounds.low && value <= bounds.high))
        fprintf(stderr, "%s(%g, %g, %g) is %.9g, outside %.9g to %.9g\n", scntex_op_describe(op)->name, at[0],
                at[1], at[2], value, bounds.low, bounds.high);
    int shown = scntex_input_shown(op, in);
    bool is_masked = has_nan && (op == SCNTEX_OP_MIX || op == SCNTEX_OP_MUL || op == SCNTEX_OP_MUL_ADD);
    if (shown >= 0 && !is_masked)
        CHECK(isnan(value) ? isnan(at[shown]) : fabsf(value - at[shown]) < 1e-6F);
}

static float through(scntex_window window, double value) {
    return fminf(fmaxf((float)value, window.low), window.high);
}

// Moving an input to the edge of its window, or passing on the one shown, changes nothing that can be seen.
static void check_windows_of(scntex_op op, uint64_t *state) {
    scntex_bounds in[3] = {0};
    float at[3] = {0}, low = random_number(state);
    scntex_window window = {low, low + 0.5F + fabsf(random_number(state))};
    for (int k = 0; k < scntex_op_describe(op)->input_count; k++) {
        float a = random_number(state), b = random_between(state, 0, 1) < 0.5 ? a : random_number(state);
        in[k] = (scntex_bounds){fminf(a, b), fmaxf(a, b), false};
        at[k] = random_within(state, in[k]);
    }
    float seen = through(window, scntex_arithmetic(op, at[0], at[1], at[2]));
    int shown = scntex_input_shown_through(op, in, window);
    CHECK(shown < 0 || through(window, at[shown]) == seen);
    for (int k = 0; k < scntex_op_describe(op)->input_count; k++)
        if (in[k].low < in[k].high)
            at[k] = through(scntex_window_on_input(op, in, k, window), at[k]);
    CHECK(through(window, scntex_arithmetic(op, at[0], at[1], at[2])) == seen);
}

static void test_bounds_and_windows_hold(void) {
    uint64_t state = 1;
    for (scntex_op op = 0; op < SCNTEX_OP_COUNT; op++)
        for (int trial = 0; trial < TRIALS && scntex_op_is_arithmetic(op); trial++) {
            check_bounds_of(op, &state);
            check_windows_of(op, &state);
        }
}

static scntex_node disc(scntex_graph *graph, double x, double y, double radius) {
    position at = plain_position(graph);
    scntex_node across = scaled_field(graph, at.axes[0], 1, -x), up = scaled_field(graph, at.axes[1], 1, -y);
    scntex_node square = scntex_graph_ternary(graph, SCNTEX_OP_MUL_ADD, across, across,
                                              scntex_graph_binary(graph, SCNTEX_OP_MUL, up, up));
    return scaled_field(graph, scntex_graph_unary(graph, SCNTEX_OP_SQRT, square), 1, -radius);
}

static scntex_node noise_of(scntex_graph *graph, scntex_op op, int seed) {
    return generator_field(graph, op, plain_position(graph), OPTION_LIST(NUMBER_OPTION("seed", seed)));
}

// Sparse noise inside many discs, all in the lower left of the picture, and Perlin noise outside them.
static scntex_node spotted(scntex_graph *graph) {
    uint64_t state = 2;
    scntex_node all = disc(graph, 0.25, 0.25, 0.2);
    for (int k = 1; k < DISCS; k++) {
        double x = random_between(&state, 0, 0.7), y = random_between(&state, 0, 0.7);
        all = scntex_graph_binary(graph, SCNTEX_OP_MIN, all, disc(graph, x, y, 0.01));
    }
    scntex_node mask = scntex_graph_ternary(graph, SCNTEX_OP_SMOOTHSTEP, scntex_graph_constant(graph, 0.005),
                                            scntex_graph_constant(graph, -0.005), all);
    return scntex_graph_ternary(graph, SCNTEX_OP_MIX, noise_of(graph, SCNTEX_OP_PERLIN, 1),
                                noise_of(graph, SCNTEX_OP_NOISE, 2), mask);
}

static const scntex_plan *plan_near(scntex_machine *machine, float x, float y) {
    scntex_sample_box box = {.parts = {{{x - 0.01F, x + 0.01F, false}, {y - 0.01F, y + 0.01F, false}}}};
    return scntex_machine_route(machine, &box).plan;
}

static void test_hidden_work_is_skipped(const scntex_program *program) {
    scntex_machine *machine = scntex_machine_create(program, NULL);
    REQUIRE(machine && machine->pruner);
    CHECK(machine->plan.step_count > (size_t)5 * DISCS);
    const scntex_plan *plan = plan_near(machine, 0.9F, 0.9F);
    CHECK(plan->step_count == 1 && plan->steps->op == SCNTEX_OP_PERLIN);
    plan = plan_near(machine, 0.25F, 0.25F);
    CHECK(plan->step_count == 1 && plan->steps->op == SCNTEX_OP_NOISE);
    plan = plan_near(machine, 0.45F, 0.25F);
    CHECK(plan->generator_count == 2 && plan->step_count < DISCS / 2);
    scntex_machine_destroy(machine);
}

// Points in no order fill every tile with the whole picture, so nothing that shows anywhere is skipped.
static void test_values_stay(const scntex_program *program) {
    enum { COUNT = SIDE * SIDE, STRIDE = 7919 };
    scntex_grid grid = scntex_flat_grid(SIDE, SIDE);
    static float ordered[3][COUNT], shuffled[3][COUNT];
    for (int i = 0; i < COUNT; i++) {
        const int steps[] = {i % SIDE, i / SIDE};
        for (int axis = 0; axis < 2; axis++)
            shuffled[axis][i * STRIDE % COUNT] = ordered[axis][i] =
                (float)(grid.origin[axis] + steps[axis] * grid.step[axis]);
        ordered[0][i] = i % 11 == 0 ? NAN : ordered[0][i]; // holes
    }
    scntex_points rows = {.position = {ordered[0], ordered[1], ordered[2]}, .width = SIDE, .height = SIDE};
    scntex_points list = {.position = {shuffled[0], shuffled[1], shuffled[2]}, .width = COUNT, .height = 1};
    float *whole = eval_on_points(program, SCNTEX_SIMD_BEST, &list),
          *by_rows = eval_on_points(program, SCNTEX_SIMD_BEST, &rows),
          *by_grid = eval_on_grid(program, SCNTEX_SIMD_BEST, &grid);
    for (int i = 0; i < COUNT; i++) {
        CHECK_NEAR(by_grid[i], whole[i * STRIDE % COUNT], 1e-4);
        if (!isnan(ordered[0][i]))
            CHECK_NEAR(by_rows[i], whole[i * STRIDE % COUNT], 1e-5);
    }
    free(whole);
    free(by_rows);
    free(by_grid);
}

// Either disc may be the nearer in this box, but only one comes close enough to show.
static void test_a_clamp_hides_what_is_merely_near(scntex_graph *graph) {
    scntex_node touching = disc(graph, 0.5, 0.5, 0.001), beside = disc(graph, 0.5, 0.52, 0.001);
    scntex_node both = scntex_graph_binary(graph, SCNTEX_OP_MIN, touching, beside);
    size_t steps[2];
    for (int k = 0; k < 2; k++) {
        scntex_node mask =
            scntex_graph_ternary(graph, SCNTEX_OP_CLAMP, scaled_field(graph, k ? both : touching, -1000, 0.5),
                                 scntex_graph_constant(graph, 0), scntex_graph_constant(graph, 1));
        scntex_node hidden =
            scntex_graph_ternary(graph, SCNTEX_OP_SELECT, plain_position(graph).axes[0], mask,
                                 noise_of(graph, SCNTEX_OP_PERLIN, 1)); // so that pruning pays
        scntex_program *program = compile_field(graph, hidden, NULL);
        scntex_machine *machine = scntex_machine_create(program, NULL);
        REQUIRE(machine && machine->pruner);
        steps[k] = plan_near(machine, 0.5F, 0.5F)->step_count;
        scntex_machine_destroy(machine);
        scntex_program_destroy(program);
    }
    CHECK(steps[0] == steps[1]);
}

static void test_noise_alone_is_not_examined(scntex_graph *graph) {
    scntex_node greater = scntex_graph_binary(graph, SCNTEX_OP_MAX, noise_of(graph, SCNTEX_OP_NOISE, 1),
                                              noise_of(graph, SCNTEX_OP_NOISE, 2));
    scntex_program *program = compile_field(graph, greater, NULL);
    scntex_machine *machine = scntex_machine_create(program, NULL);
    CHECK(machine && !machine->pruner);
    scntex_machine_destroy(machine);
    scntex_program_destroy(program);
}

int main(void) {
    test_bounds_and_windows_hold();
    scntex_graph *graph = new_graph();
    scntex_program *program = compile_field(graph, spotted(graph), NULL);
    test_hidden_work_is_skipped(program);
    test_values_stay(program);
    test_a_clamp_hides_what_is_merely_near(graph);
    test_noise_alone_is_not_examined(graph);
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
    return check_summary();
}
