#include "cpu/body_plans.h"

#include "base/memory.h"
#include "graph/settings.h"

#include <scntex/cpu.h>

#include <stdlib.h>

// Which of a grid's axes an instruction varies along.
enum { ACROSS = 1, DOWN = 2, CROSSING = ACROSS | DOWN };

// Each array has an entry for each instruction; `handed` has one more.
typedef struct division {
    const scntex_program *body;
    uint8_t *varies;
    bool *computed, *uniform;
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
        parts->uniform[i] = !(varies[i] & DOWN);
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

static bool plan_for_grids(scntex_machine *machine, const division *parts, scntex_error *error) {
    const scntex_program *body = parts->body;
    for (size_t i = 0; i < body->instruction_count; i++)
        parts->computed[i] = parts->varies[i] == CROSSING;
    scntex_plan_desc desc = results_desc(parts, SCNTEX_TILE_SIDE * SCNTEX_WIDEST_VECTOR);
    desc.uniform = parts->uniform;
    if (!scntex_plan_build(&machine->crossings, &desc, error))
        return false;

    for (size_t i = 0; i < body->instruction_count; i++)
        parts->computed[i] = body->instructions[i].per_sample && parts->varies[i] != CROSSING;
    desc = (scntex_plan_desc){
        .program = body, .computed = parts->computed, .exports = parts->handed, .batch = SCNTEX_CHUNK};
    for (size_t k = 0; k < machine->crossings.import_count; k++)
        parts->handed[desc.export_count++] = machine->crossings.imports[k].instruction;
    return scntex_plan_build(&machine->lines, &desc, error);
}

bool scntex_plan_body(scntex_machine *machine, size_t most_sources, scntex_error *error) {
    size_t count = machine->program->instruction_count;
    division parts = {.body = machine->program};
    parts.varies = scntex_alloc(count, sizeof *parts.varies, error);
    parts.computed = scntex_alloc(count, sizeof *parts.computed, error);
    parts.uniform = scntex_alloc(count, sizeof *parts.uniform, error);
    parts.handed = scntex_alloc(count + 1, sizeof *parts.handed, error);
    bool ok = parts.varies && parts.computed && parts.uniform && parts.handed &&
              plan_anywhere(machine, &parts, most_sources, error);
    machine->separable = ok && find_variation(&parts);
    ok = ok && (!machine->separable || plan_for_grids(machine, &parts, error));
    free(parts.varies);
    free(parts.computed);
    free(parts.uniform);
    free(parts.handed);
    return ok;
}
