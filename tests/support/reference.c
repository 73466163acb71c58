#include "reference.h"

#include "check.h"
#include "compiler/program.h"
#include "drawing/table.h"
#include "graph/arithmetic.h"
#include "graph/settings.h"
#include "noise/sources.h"
#include "reference_generators.h"

#include <math.h>
#include <stdlib.h>

typedef struct inputs {
    reference_sample sample;
    double kernel[3];
    uint32_t source;
} inputs;

static double read_input(const scntex_instruction *instruction, const inputs *in) {
    scntex_op op = instruction->op;
    if (op == SCNTEX_OP_SOURCE_VALUE)
        return scntex_source_value(in->source, instruction->index);
    if (op == SCNTEX_OP_SOURCE_RANDOM)
        return scntex_source_random(in->source, instruction->index);
    if (op >= SCNTEX_OP_KERNEL_X)
        return in->kernel[op - SCNTEX_OP_KERNEL_X];
    if (op >= SCNTEX_OP_U)
        return in->sample.uv[op - SCNTEX_OP_U];
    if (op >= SCNTEX_OP_NORMAL_X)
        return in->sample.normal[op - SCNTEX_OP_NORMAL_X];
    return in->sample.position[op - SCNTEX_OP_X];
}

static void run(const scntex_program *program, const inputs *in, double *outputs);

typedef struct splat {
    const scntex_generator *generator;
    double best_key, *outputs;
} splat;

static void add_splat(void *user, const reference_source *source) {
    splat *sum = user;
    const scntex_generator *generator = sum->generator;
    inputs in = {.source = source->hash};
    for (int axis = 0; axis < 3; axis++)
        in.sample.position[axis] = (source->place[axis] - generator->lattice.phase[axis]) /
                                   generator->lattice.scale[axis] * generator->centre_scale[axis];
    double body[SCNTEX_MAX_BODY] = {0};
    run(generator->body, &in, body);
    double radius = body[SCNTEX_BODY_RADIUS] > 1 ? 1 : body[SCNTEX_BODY_RADIUS];
    if (!(source->distance < radius))
        return;
    for (int axis = 0; axis < 3; axis++)
        in.kernel[axis] = source->offset[axis] / radius;
    run(generator->body, &in, body);
    bool sums = generator->combine == SCNTEX_COMBINE_SUM;
    if (!sums && !(body[SCNTEX_BODY_KEY] > sum->best_key))
        return;
    sum->best_key = body[SCNTEX_BODY_KEY];
    for (size_t k = 0; k + SCNTEX_BODY_CHANNELS < generator->body->output_count; k++)
        sum->outputs[k] = (sums ? sum->outputs[k] : 0) + body[SCNTEX_BODY_CHANNELS + k];
}

static void run_generator(scntex_op op, const scntex_generator *generator, const double at[3],
                          double *outputs) {
    if (isnan(at[0]) || isnan(at[1]) || isnan(at[2])) {
        for (int k = 0; k < SCNTEX_MAX_OUTPUTS; k++)
            outputs[k] = NAN;
        return;
    }
    if (op == SCNTEX_OP_DRAWING) {
        scntex_drawing drawing = scntex_drawing_in(generator->texture);
        *outputs = scntex_drawing_distance(&drawing, at[0], at[1]);
        return;
    }
    const scntex_lattice *lattice = &generator->lattice;
    reference_pattern pattern = {.seed = lattice->seed,
                                 .density = generator->density,
                                 .gain = generator->gain,
                                 .interpolation = generator->interpolation};
    double t[3];
    for (int axis = 0; axis < 3; axis++) {
        t[axis] = at[axis] * lattice->scale[axis] + lattice->phase[axis];
        t[axis] = fmax(fmin(t[axis], SCNTEX_LATTICE_REACH), -SCNTEX_LATTICE_REACH);
        pattern.first[axis] = lattice->first[axis];
        pattern.period[axis] = lattice->period[axis];
        pattern.jitter[axis] = generator->jitter[axis];
        pattern.cell_size[axis] = generator->offset_scale[axis];
    }
    if (op == SCNTEX_OP_TEXTURE)
        reference_texture(generator->texture, generator->wrap, generator->nearest, at, outputs);
    else if (op == SCNTEX_OP_SPLAT)
        reference_sources(&pattern, t, add_splat, &(splat){generator, 0, outputs});
    else
        reference_generator(op, &pattern, t, outputs);
}

static void run(const scntex_program *program, const inputs *in, double *outputs) {
    double(*values)[SCNTEX_MAX_OUTPUTS] = calloc(program->instruction_count, sizeof *values);
    if (!values)
        check_abort("memory for the reference", __FILE__, __LINE__);
    for (size_t i = 0; i < program->instruction_count; i++) {
        const scntex_instruction *instruction = &program->instructions[i];
        double at[3] = {0};
        for (int k = 0; k < instruction->input_count; k++)
            at[k] = values[instruction->inputs[k]][0];
        if (instruction->op == SCNTEX_OP_CONSTANT)
            values[i][0] = instruction->constant;
        else if (instruction->op == SCNTEX_OP_OUTPUT)
            values[i][0] = values[instruction->inputs[0]][instruction->index];
        else if (instruction->generator)
            run_generator(instruction->op, instruction->generator, at, values[i]);
        else if (scntex_op_is_arithmetic(instruction->op))
            values[i][0] = scntex_arithmetic(instruction->op, at[0], at[1], at[2]);
        else
            values[i][0] = read_input(instruction, in);
    }
    for (size_t k = 0; k < program->output_count; k++)
        outputs[k] = values[program->outputs[k]][0];
    free(values);
}

void reference_eval(const scntex_program *program, const reference_sample *sample, double *outputs) {
    run(program, &(inputs){.sample = *sample}, outputs);
}

static double first_output(const scntex_program *program, const reference_sample *sample) {
    scntex_program first = *program;
    double output = 0;
    first.output_count = 1;
    reference_eval(&first, sample, &output);
    return output;
}

double reference_at(const scntex_program *program, double x, double y, double z) {
    return first_output(program, &(reference_sample){{x, y, z}, {0, 0, 1}, {x, y}});
}

bool reference_agrees(const scntex_program *program, const reference_sample *sample, double value,
                      double tolerance, double wobble) {
    double low = first_output(program, sample), high = low, slack = tolerance * fmax(1, fabs(low));
    if (value == low || fabs(value - low) <= slack || (isnan(value) && isnan(low)))
        return true;
    for (int corner = 0; corner < 8; corner++) {
        reference_sample moved = *sample;
        for (int axis = 0; axis < 3; axis++)
            moved.position[axis] += corner >> axis & 1 ? wobble : -wobble;
        double nearby = first_output(program, &moved);
        low = fmin(low, nearby);
        high = fmax(high, nearby);
    }
    return value >= low - slack && value <= high + slack;
}
