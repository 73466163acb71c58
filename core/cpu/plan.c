#include "cpu/plan.h"

#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>

#define NEVER UINT32_MAX

// The temporaries of a run of arithmetic hold the two blocks that it may take at once, and so stay in the
// first-level cache.
enum { TEMPORARY_LENGTH = 2 * SCNTEX_BLOCK_VECTORS * SCNTEX_WIDEST_VECTOR };

typedef enum storage {
    STORAGE_TEMPORARY, // these two are reused
    STORAGE_BATCH,
    STORAGE_PINNED,
    STORAGE_UNIFORM,
} storage;

// What the planner knows of an instruction's result.
typedef struct value {
    bool needed, placed, is_read_late;
    storage storage;
    uint32_t run; // changes at each generator, and after the early exports
    uint32_t uses;
    uint32_t last_use;  // an instruction
    uint32_t sibling;   // the next used output of the same generator, or 0
    uint32_t next_free; // once dead: the dead value before it with the same storage, plus one
    size_t offset;
} value;

typedef struct planner {
    const scntex_plan_desc *desc;
    const scntex_instruction *instructions;
    value *values;
    uint32_t freed[STORAGE_PINNED];
    size_t floats;
    uint32_t first_late; // the instruction after the last early export
} planner;

static bool is_import(const planner *state, uint32_t index) {
    const scntex_instruction *instruction = &state->instructions[index];
    return instruction->op != SCNTEX_OP_CONSTANT &&
           (scntex_op_is_input(instruction->op) || (state->desc->computed && !state->desc->computed[index]));
}

static bool is_imported_as(const planner *state, uint32_t index, scntex_extent extent) {
    return state->desc->extents && is_import(state, index) && state->desc->extents[index] == extent;
}

static bool is_spread(const planner *state, uint32_t index) {
    return state->values[index].needed && is_imported_as(state, index, SCNTEX_EACH_ROW);
}

static bool is_computed(const planner *state, uint32_t index) {
    scntex_op op = state->instructions[index].op;
    return state->values[index].needed && op != SCNTEX_OP_CONSTANT && op != SCNTEX_OP_OUTPUT &&
           !is_import(state, index);
}

static bool generates(const planner *state, uint32_t index) {
    return is_computed(state, index) && state->instructions[index].generator;
}

static void note_use(planner *state, uint32_t index, uint32_t user) {
    value *used = &state->values[index];
    used->needed = true;
    used->is_read_late |= user >= state->first_late;
    used->uses++;
    used->last_use = used->last_use > user ? used->last_use : user;
}

static void find_needed(planner *state) {
    for (size_t k = 0; k < state->desc->early_exports; k++)
        if (state->desc->exports[k] >= state->first_late)
            state->first_late = state->desc->exports[k] + 1;
    for (size_t k = 0; k < state->desc->export_count; k++)
        note_use(state, state->desc->exports[k], NEVER);
    for (uint32_t index = (uint32_t)state->desc->program->instruction_count; index-- > 0;) {
        const scntex_instruction *instruction = &state->instructions[index];
        if (!state->values[index].needed || is_import(state, index))
            continue;
        if (instruction->op != SCNTEX_OP_OUTPUT) {
            for (int k = 0; k < instruction->input_count; k++)
                note_use(state, instruction->inputs[k], index);
            continue;
        }
        value *owner = &state->values[instruction->inputs[0]];
        owner->needed = true;
        state->values[index].sibling = owner->sibling;
        owner->sibling = index;
    }
}

static void choose_storage(planner *state, scntex_plan *plan) {
    uint32_t count = (uint32_t)state->desc->program->instruction_count;
    for (uint32_t index = 0; index < count; index++) {
        plan->step_count += is_computed(state, index) || is_spread(state, index);
        plan->generator_count += generates(state, index);
        plan->import_count += state->values[index].needed && is_import(state, index);
        state->values[index].run = (uint32_t)plan->generator_count + (index >= state->first_late);
        plan->early_steps = index < state->first_late ? plan->step_count : plan->early_steps;
    }
    for (uint32_t index = 0; index < count; index++) {
        const scntex_instruction *instruction = &state->instructions[index];
        value *result = &state->values[index];
        if (is_spread(state, index))
            result->storage = result->last_use == NEVER ? STORAGE_PINNED : STORAGE_TEMPORARY;
        else if (is_import(state, index))
            result->storage =
                is_imported_as(state, index, SCNTEX_EACH_COLUMN) ? STORAGE_UNIFORM : STORAGE_PINNED;
        else if (result->last_use == NEVER)
            result->storage = STORAGE_PINNED;
        else if (instruction->op == SCNTEX_OP_CONSTANT)
            result->storage = STORAGE_UNIFORM;
        else if (!scntex_op_is_arithmetic(instruction->op) ||
                 state->values[result->last_use].run != result->run)
            result->storage = STORAGE_BATCH;
        // Generators read whole batches, even of a constant.
        for (int k = 0; k < 3 && generates(state, index); k++)
            if (state->values[instruction->inputs[k]].storage == STORAGE_UNIFORM)
                state->values[instruction->inputs[k]].storage = STORAGE_PINNED;
    }
}

static uint32_t length_of(const planner *state, storage kind) {
    if (kind == STORAGE_UNIFORM)
        return SCNTEX_WIDEST_VECTOR;
    uint32_t block = SCNTEX_BLOCK_VECTORS * SCNTEX_WIDEST_VECTOR;
    return kind == STORAGE_TEMPORARY ? TEMPORARY_LENGTH : (state->desc->batch + block - 1) / block * block;
}

static void place(planner *state, value *result) {
    result->placed = true;
    if (result->storage < STORAGE_PINNED && state->freed[result->storage]) {
        const value *dead = &state->values[state->freed[result->storage] - 1];
        state->freed[result->storage] = dead->next_free;
        result->offset = dead->offset;
        return;
    }
    // The gap keeps equal places in different buffers out of the same cache set.
    size_t gap = result->storage == STORAGE_UNIFORM ? 0 : 3 * SCNTEX_WIDEST_VECTOR;
    result->offset = state->floats;
    state->floats += length_of(state, result->storage) + gap;
}

static void release_inputs(planner *state, uint32_t user) {
    const scntex_instruction *instruction = &state->instructions[user];
    for (int k = 0; k < instruction->input_count; k++) {
        value *input = &state->values[instruction->inputs[k]];
        if (input->last_use != user || input->storage >= STORAGE_PINNED)
            continue;
        input->last_use = NEVER; // an input may appear twice
        input->next_free = state->freed[input->storage];
        state->freed[input->storage] = instruction->inputs[k] + 1;
    }
}

// Arithmetic may write over its input; a generator may not.
static void place_values(planner *state) {
    // Constants go first and together, so that filling them touches few pages of a plan that is never run.
    for (uint32_t index = 0; index < state->desc->program->instruction_count; index++)
        if (state->values[index].last_use && state->values[index].storage == STORAGE_UNIFORM)
            place(state, &state->values[index]);
    for (uint32_t index = 0; index < state->desc->program->instruction_count; index++) {
        value *result = &state->values[index];
        if (is_computed(state, index) && !generates(state, index))
            release_inputs(state, index);
        if (result->last_use && !result->placed)
            place(state, result);
        if (!generates(state, index))
            continue;
        for (uint32_t output = result->sibling; output; output = state->values[output].sibling)
            place(state, &state->values[output]);
        release_inputs(state, index);
    }
}

static scntex_operand operand_of(const planner *state, const scntex_plan *plan, uint32_t index) {
    const value *result = &state->values[index];
    uint32_t mask = result->storage == STORAGE_TEMPORARY ? TEMPORARY_LENGTH - 1 : UINT32_MAX;
    return (scntex_operand){result->placed ? plan->memory + result->offset : NULL,
                            result->storage == STORAGE_UNIFORM ? 0 : mask,
                            is_imported_as(state, index, SCNTEX_EACH_COLUMN) ? UINT32_MAX : 0};
}

static scntex_port port_of(const planner *state, const scntex_plan *plan, uint32_t index) {
    scntex_operand operand = operand_of(state, plan, index);
    return (scntex_port){index, operand.data, operand.column_mask ? SCNTEX_EACH_COLUMN : SCNTEX_EACH_SAMPLE};
}

static void bind_generator(const planner *state, const scntex_plan *plan, const scntex_step *step) {
    const scntex_instruction *instruction = &state->instructions[step->instruction];
    scntex_generator_step *bound = step->generator;
    scntex_op ops[3];
    for (int k = 0; k < 3; k++) {
        bound->inputs[k] = step->inputs[k].data;
        ops[k] = state->instructions[instruction->inputs[k]].op;
    }
    bound->generator = instruction->generator;
    bound->reads_z = ops[2] == SCNTEX_OP_Z;
    bool zero_z = ops[2] == SCNTEX_OP_CONSTANT && state->instructions[instruction->inputs[2]].constant == 0;
    bound->on_axes = ops[0] == SCNTEX_OP_X && ops[1] == SCNTEX_OP_Y && (bound->reads_z || zero_z);
    bound->outputs[0] = step->output.data;
    for (uint32_t output = state->values[step->instruction].sibling; output;
         output = state->values[output].sibling)
        bound->outputs[state->instructions[output].index] = operand_of(state, plan, output).data;
}

static bool is_light(scntex_op op) {
#define IS_OP(name) op == SCNTEX_OP_##name ||
    return SCNTEX_LIGHT_OPS(IS_OP, IS_OP, IS_OP) op == SCNTEX_OP_SPREAD;
#undef IS_OP
}

static void chain_steps(const planner *state, scntex_step *before, scntex_step *step) {
    const scntex_instruction *instruction = &state->instructions[step->instruction];
    uint32_t taken = 0;
    for (int k = 0; k < instruction->input_count && is_light(before->op) && is_light(step->op); k++) {
        if (instruction->inputs[k] == before->instruction && (k < 2 || !taken)) {
            step->chained |= 1U << k;
            taken++;
        }
    }
    assert(step->chained < SCNTEX_CHAININGS);
    before->transient = taken == state->values[before->instruction].uses && taken > 0;
}

// Spare inputs repeat the first.
static uint32_t input_of(const scntex_instruction *instruction, int k) {
    return instruction->inputs[k < instruction->input_count ? k : 0];
}

static void bind_inputs(const planner *state, const scntex_plan *plan, scntex_step *step) {
    const scntex_instruction *instruction = &state->instructions[step->instruction];
    if (step > plan->steps && step != plan->steps + plan->early_steps)
        chain_steps(state, step - 1, step);
    unsigned advancing = step->chained ? step->chained : SCNTEX_CHAINED_A;
    step->steady = true;
    for (int k = 0; k < 3; k++) {
        uint32_t input = input_of(instruction, k);
        step->inputs[k] = operand_of(state, plan, input);
        if (k < instruction->input_count && !(advancing >> k & 1))
            step->steady &= !step->inputs[k].mask || state->instructions[input].op == SCNTEX_OP_CONSTANT;
    }
}

static void bind_steps(const planner *state, scntex_plan *plan) {
    size_t steps = 0, generators = 0, imports = 0;
    for (uint32_t index = 0; index < state->desc->program->instruction_count; index++) {
        const scntex_instruction *instruction = &state->instructions[index];
        scntex_operand result = operand_of(state, plan, index);
        if (is_spread(state, index)) {
            plan->imports[imports++] = (scntex_port){index, NULL, SCNTEX_EACH_ROW};
            plan->steps[steps++] =
                (scntex_step){.op = SCNTEX_OP_SPREAD, .instruction = index, .output = result};
        } else if (is_computed(state, index)) {
            scntex_step *step = &plan->steps[steps++];
            *step = (scntex_step){.op = instruction->op, .instruction = index, .output = result};
            bind_inputs(state, plan, step);
            step->generator = instruction->generator ? &plan->generators[generators++] : NULL;
            if (step->generator)
                bind_generator(state, plan, step);
        } else if (result.data && (instruction->op == SCNTEX_OP_CONSTANT || is_import(state, index))) {
            for (uint32_t i = 0; i < length_of(state, state->values[index].storage); i++)
                result.data[i] = instruction->constant;
            if (is_import(state, index))
                plan->imports[imports++] = port_of(state, plan, index);
        }
    }
    for (uint32_t run = 0; steps-- > 0;) {
        run = steps + 1 == plan->early_steps ? 1 : run + 1;
        plan->steps[steps].run = run = plan->steps[steps].generator ? 0 : run;
    }
    for (size_t k = 0; k < plan->export_count; k++)
        plan->exports[k] = port_of(state, plan, state->desc->exports[k]);
}

// A generator's outputs are all made at once, wherever their instructions are.
static bool list_carried(const planner *state, scntex_plan *plan, scntex_error *error) {
    uint32_t count = state->desc->early_exports ? (uint32_t)state->desc->program->instruction_count : 0;
    plan->carried = count ? scntex_alloc(count, sizeof *plan->carried, error) : NULL;
    for (uint32_t index = 0; plan->carried && index < count; index++) {
        const scntex_instruction *instruction = &state->instructions[index];
        const value *result = &state->values[index];
        uint32_t maker = instruction->op == SCNTEX_OP_OUTPUT ? instruction->inputs[0] : index;
        if (result->placed && result->is_read_late && instruction->op != SCNTEX_OP_CONSTANT &&
            (maker < state->first_late || is_import(state, index)))
            plan->carried[plan->carried_count++] = operand_of(state, plan, index).data;
    }
    return plan->carried || !count;
}

bool scntex_plan_build(scntex_plan *plan, const scntex_plan_desc *desc, scntex_error *error) {
    scntex_plan old = *plan;
    *plan = (scntex_plan){
        .export_count = desc->export_count, .memory = old.memory, .memory_floats = old.memory_floats};
    old.memory = NULL;
    scntex_plan_free(&old);
    planner state = {.desc = desc, .instructions = desc->program->instructions};
    state.values = scntex_alloc(desc->program->instruction_count, sizeof *state.values, error);
    if (!state.values)
        return false;
    find_needed(&state);
    choose_storage(&state, plan);
    place_values(&state);

    plan->steps = scntex_alloc(plan->step_count, sizeof *plan->steps, error);
    plan->generators = scntex_alloc(plan->generator_count, sizeof *plan->generators, error);
    plan->imports = scntex_alloc(plan->import_count, sizeof *plan->imports, error);
    plan->exports = scntex_alloc(plan->export_count, sizeof *plan->exports, error);
    if (!plan->memory || plan->memory_floats < state.floats) {
        free(plan->memory);
        plan->memory = scntex_alloc_aligned(state.floats, sizeof(float), error);
        plan->memory_floats = state.floats;
    }
    bool ok = plan->steps && plan->generators && plan->imports && plan->exports && plan->memory &&
              list_carried(&state, plan, error);
    if (ok)
        bind_steps(&state, plan);
    free(state.values);
    return ok;
}

void scntex_plan_connect(scntex_plan *plan, const scntex_program *program, float *const *data) {
    for (scntex_step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        const scntex_instruction *instruction = &program->instructions[step->instruction];
        if (step->op == SCNTEX_OP_SPREAD)
            step->inputs[0].data = data[step->instruction];
        for (int k = 0; k < 3; k++)
            if (step->inputs[k].column_mask)
                step->inputs[k].data = data[input_of(instruction, k)];
    }
    for (scntex_port *port = plan->exports; port < plan->exports + plan->export_count; port++)
        if (port->extent == SCNTEX_EACH_COLUMN)
            port->data = data[port->instruction];
}

void scntex_plan_hold_last_export(scntex_plan *plan) {
    scntex_step *last = plan->step_count ? &plan->steps[plan->step_count - 1] : NULL;
    if (last && is_light(last->op) && last->instruction == plan->exports[plan->export_count - 1].instruction)
        last->transient = plan->ends_held = true;
}

void scntex_plan_free(scntex_plan *plan) {
    free(plan->steps);
    free(plan->generators);
    free(plan->imports);
    free(plan->exports);
    free((void *)plan->carried);
    free(plan->memory);
}
