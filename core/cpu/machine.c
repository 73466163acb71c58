#include "cpu/machine.h"

#include "base/memory.h"
#include "cpu/body_plans.h"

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
        !equip_generators(&machine->per_sample, &needs, error) ||
        !equip_generators(&machine->lines, &needs, error))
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

static scntex_machine *create_body(const scntex_generator *splat, scntex_error *error) {
    scntex_machine *machine = scntex_alloc(1, sizeof *machine, error);
    if (!machine)
        return NULL;
    machine->program = splat->body;
    if (scntex_plan_body(machine, splat, error) && equip(machine, false, error))
        return machine;
    scntex_machine_destroy(machine);
    return NULL;
}

static bool plan_tiles(scntex_plan *plan, const scntex_program *program, scntex_error *error) {
    scntex_plan_desc desc = {.program = program,
                             .exports = program->outputs,
                             .export_count = program->output_count,
                             .early_exports = program->twin_outputs,
                             .batch = SCNTEX_TILE};
    return scntex_plan_build(plan, &desc, error);
}

scntex_machine *scntex_machine_create(const scntex_program *program, scntex_error *error) {
    scntex_machine *machine = scntex_alloc(1, sizeof *machine, error);
    if (!machine)
        return NULL;
    machine->program = program;
    if (plan_tiles(&machine->plan, program, error) && equip(machine, true, error) &&
        scntex_pruner_create(program, &machine->pruner, error))
        return machine;
    scntex_machine_destroy(machine);
    return NULL;
}

scntex_route scntex_machine_route(scntex_machine *machine, const scntex_sample_box *box) {
    const scntex_program *program = box ? scntex_prune(machine->pruner, box) : NULL;
    scntex_plan *pruned = &machine->pruned;
    if (!program || !plan_tiles(pruned, program, NULL))
        return (scntex_route){machine->program, &machine->plan};
    // Pruning keeps the generators in order. Each takes the path that it was given scratch memory for.
    const scntex_generator_step *whole = machine->plan.generators;
    for (scntex_generator_step *step = pruned->generators;
         step < pruned->generators + pruned->generator_count; step++) {
        while (whole->generator != step->generator)
            whole++;
        step->body = whole->body;
        step->on_axes &= whole->on_axes;
    }
    return (scntex_route){program, pruned};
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
    free_plan(&machine->lines);
    free_plan(&machine->crossings);
    scntex_plan_free(&machine->pruned);
    scntex_pruner_destroy(machine->pruner);
    free(machine->look_ups);
    free(machine->scratch.lists);
    free(machine);
}
