// Vector arithmetic against the C library, on ordinary and special values.
#include "graph/arithmetic.h"
#include "compare.h"

static const float special[] = {0,  -0.0F, 1,      -1,     2,        -2,        3,
                                -3, 0.5F,  -0.25F, 1e-40F, INFINITY, -INFINITY, NAN};
enum {
    SPECIALS = sizeof special / sizeof *special,
    COMBINATIONS = SPECIALS * SPECIALS * SPECIALS,
    COUNT = COMBINATIONS + 3000
};

static float inputs[3][COUNT];

static bool agrees(float value, float expected) {
    return value == expected || (isnan(value) && isnan(expected)) ||
           fabsf(value - expected) <= 1e-5F * fmaxf(1, fabsf(expected));
}

// Dividing by a subnormal overflows a float on the way, though not the double that defines the result.
static bool overflows_midway(scntex_op op, int i) {
    return op == SCNTEX_OP_MOD && inputs[1][i] == 1e-40F;
}

static void check_op(scntex_op op) {
    scntex_graph *graph = new_graph();
    scntex_node_desc desc = {.op = op};
    for (int k = 0; k < scntex_op_describe(op)->input_count; k++)
        desc.inputs[k] = scntex_graph_input(graph, SCNTEX_OP_NORMAL_X + k);
    scntex_program *program = compile_field(graph, scntex_graph_add(graph, &desc), NULL);
    static const float zeros[COUNT];
    scntex_points points = {.position = {zeros, zeros, zeros},
                            .normal = {inputs[0], inputs[1], inputs[2]},
                            .width = COUNT,
                            .height = 1};
    FOR_EACH_LEVEL (simd) {
        float *values = eval_on_points(program, simd, &points);
        for (int i = 0; i < COUNT; i++) {
            float expected = (float)scntex_arithmetic(op, inputs[0][i], inputs[1][i], inputs[2][i]);
            if (!overflows_midway(op, i) && !CHECK(agrees(values[i], expected)))
                fprintf(stderr, "  %s(%g, %g, %g) is %g, not %g\n", scntex_op_describe(op)->name,
                        inputs[0][i], inputs[1][i], inputs[2][i], values[i], expected);
        }
        free(values);
    }
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

int main(void) {
    uint64_t state = 1;
    for (int i = 0; i < COUNT; i++)
        for (int k = 0, digits = i; k < 3; k++, digits /= SPECIALS)
            inputs[k][i] =
                i < COMBINATIONS ? special[digits % SPECIALS] : (float)random_between(&state, -8, 8);
    for (scntex_op op = SCNTEX_OP_NEG; op <= SCNTEX_OP_SELECT; op++)
        check_op(op);

    CHECK_NEAR(scntex_arithmetic(SCNTEX_OP_MOD, -1, 3, 0), 2, 0);
    CHECK_NEAR(scntex_arithmetic(SCNTEX_OP_STEP, 2, 2, 0), 1, 0);
    CHECK_NEAR(scntex_arithmetic(SCNTEX_OP_SMOOTHSTEP, 4, 0, 1), 0.84375, 0);
    CHECK(isnan(scntex_arithmetic(SCNTEX_OP_CLAMP, NAN, 0, 1)));
    return check_summary();
}
