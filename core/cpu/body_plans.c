#include "cpu/body_plans.h"

#include "base/memory.h"

#include <scntex/cpu.h>

#include <stdlib.h>
#include <string.h>

// Which of a grid's axes an instruction varies along.
enum { ACROSS = 1, DOWN = 2, CROSSING = ACROSS | DOWN };

// Each array has an entry for each instruction; `handed` has four.
typedef struct division {
    const scntex_program *body;
    uint8_t *varies;
    bool *computed;
    scntex_extent *extents;
    uint32_t *handed;
} division;

// Of the generators, only an unturned texture look-up can run down a column.
static bool find_variation(const division *parts) {
    bool separable = true;
    for (size_t i = 0; i < parts->body->instruction_count; i++) {
        const scntex_instruction *instruction = &parts->body->instructions[i];
        const uint32_t *inputs = instruction->inputs;
        uint8_t *varies = parts->varies;
        varies[i] =
            instruction->op == SCNTEX_OP_KERNEL_X ? ACROSS : DOWN * (instruction->op == SCNTEX_OP_KERNEL_Y);
        for (int k = 0; k < instruction->input_count; k++)
            varies[i] |= varies[inputs[k]];
        parts->extents[i] = varies[i] == DOWN ? SCNTEX_EACH_ROW : SCNTEX_EACH_COLUMN;
        if (varies[i] == CROSSING)
            parts->extents[i] = SCNTEX_EACH_SAMPLE;
        if (instruction->generator && varies[i] == CROSSING)
            separable &= instruction->op == SCNTEX_OP_TEXTURE && varies[inputs[0]] == ACROSS &&
                         varies[inputs[1]] == DOWN && !varies[inputs[2]];
    }
    return separable;
}

static scntex_plan_desc results_desc(const division *parts, uint32_t batch) {
    return (scntex_plan_desc){.program = parts->body,
                              .computed = parts->computed,
                              .exports = parts->body->outputs + SCNTEX_BODY_KEY,
                              .export_count = parts->body->output_count - SCNTEX_BODY_KEY,
                              .batch = batch};
}

static bool plan_anywhere(scntex_machine *machine, const division *parts, size_t most_sources,
                          scntex_error *error) {
    const scntex_program *body = parts->body;
    for (size_t i = 0; i < body->instruction_count; i++)
        parts->computed[i] = body->instructions[i].per_sample;
    scntex_plan_desc desc = results_desc(parts, SCNTEX_CHUNK);
    if (!scntex_plan_build(&machine->per_sample, &desc, error))
        return false;

    for (size_t i = 0; i < body->instruction_count; i++)
        parts->computed[i] = !body->instructions[i].per_sample;
    desc = (scntex_plan_desc){.program = body,
                              .computed = parts->computed,
                              .exports = parts->handed,
                              .batch = (uint32_t)most_sources + SCNTEX_LEAF};
    parts->handed[desc.export_count++] = body->outputs[SCNTEX_BODY_RADIUS];
    for (size_t k = 0; k < machine->per_sample.import_count; k++)
        if (parts->computed[machine->per_sample.imports[k].instruction])
            parts->handed[desc.export_count++] = machine->per_sample.imports[k].instruction;
    return scntex_plan_build(&machine->plan, &desc, error);
}

static bool plan_crossings(scntex_machine *machine, const division *parts, bool sums, scntex_error *error) {
    const scntex_program *body = parts->body;
    for (size_t i = 0; i < body->instruction_count; i++)
        parts->computed[i] =
            parts->varies[i] == CROSSING && scntex_op_is_arithmetic(body->instructions[i].op);
    scntex_plan_desc desc = results_desc(parts, SCNTEX_TILE);
    desc.extents = parts->extents;
    if (!scntex_plan_build(&machine->crossings, &desc, error))
        return false;
    if (sums && desc.export_count == 2) // the key and one channel
        scntex_plan_hold_last_export(&machine->crossings);
    return true;
}

// Hands an import of `crossings` to the look-up that fills it. A new look-up adds its inputs to `inputs`.
static void join_look_up(scntex_machine *machine, const scntex_port *port, uint32_t *inputs) {
    const scntex_instruction *read = &machine->program->instructions[port->instruction];
    const scntex_instruction *owner =
        read->generator ? read : &machine->program->instructions[read->inputs[0]];
    size_t k = 0;
    while (k < machine->look_up_count && machine->look_ups[k].generator != owner->generator)
        k++;
    machine->look_up_count += k == machine->look_up_count;
    machine->look_ups[k].generator = owner->generator;
    machine->look_ups[k].outputs[read->generator ? 0 : read->index] = port->data;
    memcpy(inputs + 3 * k, owner->inputs, sizeof owner->inputs);
}

// The first `fed` exports of the lines go to the crossings, and the rest to the look-ups.
static bool connect_lines(scntex_machine *machine, size_t fed, scntex_error *error) {
    const scntex_port *lines = machine->lines.exports;
    float **data = scntex_alloc(machine->program->instruction_count, sizeof *data, error);
    if (!data)
        return false;
    for (size_t k = 0; k < fed; k++)
        data[lines[k].instruction] = lines[k].data;
    scntex_plan_connect(&machine->crossings, machine->program, data);
    free(data);
    for (size_t k = 0; k < 3 * machine->look_up_count; k++)
        machine->look_ups[k / 3].inputs[k % 3] = lines[fed + k].data;
    return true;
}

static bool plan_lines(scntex_machine *machine, const division *parts, scntex_error *error) {
    const scntex_program *body = parts->body;
    const scntex_port *ports = machine->crossings.imports, *end = ports + machine->crossings.import_count;
    size_t fed = 0;
    for (const scntex_port *port = ports; port < end; port++)
        if (port->extent != SCNTEX_EACH_SAMPLE)
            parts->handed[fed++] = port->instruction;
    machine->look_ups = scntex_alloc((size_t)(end - ports) - fed, sizeof *machine->look_ups, error);
    if (!machine->look_ups)
        return false;
    for (const scntex_port *port = ports; port < end; port++)
        if (port->extent == SCNTEX_EACH_SAMPLE)
            join_look_up(machine, port, parts->handed + fed);

    for (size_t i = 0; i < body->instruction_count; i++)
        parts->computed[i] = body->instructions[i].per_sample && parts->varies[i] != CROSSING;
    scntex_plan_desc desc = {.program = body,
                             .computed = parts->computed,
                             .exports = parts->handed,
                             .export_count = fed + 3 * machine->look_up_count,
                             .batch = SCNTEX_CHUNK};
    return scntex_plan_build(&machine->lines, &desc, error) && connect_lines(machine, fed, error);
}

bool scntex_plan_body(scntex_machine *machine, const scntex_generator *splat, scntex_error *error) {
    size_t count = machine->program->instruction_count;
    division parts = {.body = machine->program};
    parts.varies = scntex_alloc(count, sizeof *parts.varies, error);
    parts.computed = scntex_alloc(count, sizeof *parts.computed, error);
    parts.extents = scntex_alloc(count, sizeof *parts.extents, error);
    parts.handed = scntex_alloc(4 * count, sizeof *parts.handed, error);
    bool ok = parts.varies && parts.computed && parts.extents && parts.handed &&
              plan_anywhere(machine, &parts, scntex_source_capacity(splat->density), error);
    machine->separable = ok && find_variation(&parts);
    ok = ok && (!machine->separable ||
                (plan_crossings(machine, &parts, splat->combine == SCNTEX_COMBINE_SUM, error) &&
                 plan_lines(machine, &parts, error)));
    free(parts.varies);
    free(parts.computed);
    free(parts.extents);
    free(parts.handed);
    return ok;
}
