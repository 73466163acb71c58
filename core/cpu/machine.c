#include "cpu/machine.h"

#include "base/memory.h"
#include "graph/graph.h"

#include <math.h>
#include <stdlib.h>

static scntex_machine *create_body(const scntex_generator *splat, scntex_error *error);

typedef struct scratch_needs {
    double density; // the highest; 0 for no sparse generator
    bool stamps;
} scratch_needs;

// Recurses through bodies, so at most SCNTEX_MAX_NESTING deep.
static bool equip_generators(scntex_plan *plan, scratch_needs *needs, scntex_error *error) {
    for (size_t k = 0; k < plan->generator_count; k++) {
        scntex_generator_step *step = &plan->generators[k];
        needs->density = fmax(needs->density, step->generator->density);
        needs->stamps |= step->on_axes && step->generator->density > 0 && !step->generator->body;
        if (!step->generator->body)
            continue;
        step->body = create_body(step->generator, error);
        if (!step->body)
            return false;
    }
    return true;
}

static bool equip(scntex_machine *machine, bool on_grids, scntex_error *error) {
    scratch_needs needs = {0};
    if (!equip_generators(&machine->plan, &needs, error) ||
        !equip_generators(&machine->per_sample, &needs, error))
        return false;
    if (needs.density == 0)
        return true;
    scntex_scratch *scratch = &machine->scratch;
    scratch->list_length = scntex_source_capacity(needs.density) + (size_t)3 * SCNTEX_WIDEST_VECTOR;
    size_t list_floats = scratch->list_length * 4 * SCNTEX_SOURCE_LISTS;
    size_t stamp_floats = on_grids && needs.stamps ? 3 * SCNTEX_STAMP_FLOATS : 0;
    scratch->lists = scntex_alloc_aligned(list_floats + stamp_floats, sizeof(float), error);
    scratch->stamps = scratch->lists && stamp_floats ? scratch->lists + list_floats : NULL;
    return scratch->lists != NULL;
}

static bool plan_body(scntex_machine *machine, size_t most_sources, scntex_error *error) {
    const scntex_program *body = machine->program;
    scntex_plan_desc desc = {.program = body,
                             .per_sample = true,
                             .exports = body->outputs + SCNTEX_BODY_KEY,
                             .export_count = body->output_count - SCNTEX_BODY_KEY,
                             .batch = SCNTEX_CHUNK};
    if (!scntex_plan_build(&machine->per_sample, &desc, error))
        return false;

    uint32_t *handed = scntex_alloc(machine->per_sample.import_count + 1, sizeof *handed, error);
    if (!handed)
        return false;
    desc =
        (scntex_plan_desc){.program = body, .exports = handed, .batch = (uint32_t)most_sources + SCNTEX_LEAF};
    handed[desc.export_count++] = body->outputs[SCNTEX_BODY_RADIUS];
    for (size_t k = 0; k < machine->per_sample.import_count; k++) {
        uint32_t instruction = machine->per_sample.imports[k].instruction;
        if (!body->instructions[instruction].per_sample)
            handed[desc.export_count++] = instruction;
    }
    bool ok = scntex_plan_build(&machine->plan, &desc, error);
    free(handed);
    return ok;
}

static scntex_machine *create_body(const scntex_generator *splat, scntex_error *error) {
    scntex_machine *machine = scntex_alloc(1, sizeof *machine, error);
    if (!machine)
        return NULL;
    machine->program = splat->body;
    if (plan_body(machine, scntex_source_capacity(splat->density), error) && equip(machine, false, error))
        return machine;
    scntex_machine_destroy(machine);
    return NULL;
}

scntex_machine *scntex_machine_create(const scntex_program *program, scntex_error *error) {
    scntex_machine *machine = scntex_alloc(1, sizeof *machine, error);
    if (!machine)
        return NULL;
    machine->program = program;
    scntex_plan_desc desc = {.program = program,
                             .exports = program->outputs,
                             .export_count = program->output_count,
                             .batch = SCNTEX_TILE};
    if (scntex_plan_build(&machine->plan, &desc, error) && equip(machine, true, error))
        return machine;
    scntex_machine_destroy(machine);
    return NULL;
}

static void free_plan(scntex_plan *plan) {
    for (size_t k = 0; plan->generators && k < plan->generator_count; k++)
        scntex_machine_destroy(plan->generators[k].body);
    scntex_plan_free(plan);
}

void scntex_machine_destroy(scntex_machine *machine) {
    if (!machine)
        return;
    free_plan(&machine->plan);
    free_plan(&machine->per_sample);
    free(machine->scratch.lists);
    free(machine);
}
