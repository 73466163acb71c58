#include "gl/schedule.h"

#include "base/memory.h"

#include <stdlib.h>

typedef struct node {
    uint32_t depth;
    uint32_t next_output; // chains a generator's SCNTEX_OP_OUTPUT instructions; 0 ends
    bool visited;
} node;

typedef struct scheduler {
    scntex_gl_plan *plan;
    const scntex_program *program;
    node *nodes;
    uint32_t *stack;
} scheduler;

bool scntex_gl_is_drawn(const scntex_instruction *instruction) {
    return (instruction->op == SCNTEX_OP_NOISE || instruction->op == SCNTEX_OP_SPLAT) &&
           instruction->generator->linear;
}

static int needed_inputs(const scntex_instruction *instruction) {
    return scntex_gl_is_drawn(instruction) ? 0 : instruction->input_count;
}

static void describe_nodes(scheduler *state) {
    for (uint32_t i = 0; i < state->program->instruction_count; i++) {
        const scntex_instruction *instruction = &state->program->instructions[i];
        node *self = &state->nodes[i];
        self->visited = instruction->input_count == 0;
        for (int k = 0; k < needed_inputs(instruction); k++)
            if (state->nodes[instruction->inputs[k]].depth >= self->depth)
                self->depth = state->nodes[instruction->inputs[k]].depth + 1;
        if (instruction->op == SCNTEX_OP_OUTPUT) {
            node *generator = &state->nodes[instruction->inputs[0]];
            self->next_output = generator->next_output;
            generator->next_output = i;
        }
    }
}

static void add_step(scheduler *state, scntex_gl_action action, uint32_t index) {
    state->plan->steps[state->plan->step_count++] = (scntex_gl_step){.action = action, .index = index};
}

static void finish(scheduler *state, uint32_t index) {
    bool drawn = scntex_gl_is_drawn(&state->program->instructions[index]);
    add_step(state, drawn ? SCNTEX_GL_DRAW : SCNTEX_GL_COMPUTE, index);
    state->nodes[index].visited = true;
    for (uint32_t i = state->nodes[index].next_output; i != 0; i = state->nodes[i].next_output) {
        if (!drawn)
            add_step(state, SCNTEX_GL_COMPUTE, i);
        state->nodes[i].visited = true;
    }
}

// The deepest input goes first, so a long sum is added up as its terms are made.
static bool next_input(const scheduler *state, uint32_t index, uint32_t *input) {
    const scntex_instruction *instruction = &state->program->instructions[index];
    bool found = false;
    for (int k = 0; k < needed_inputs(instruction); k++) {
        const node *candidate = &state->nodes[instruction->inputs[k]];
        if (!candidate->visited && (!found || candidate->depth > state->nodes[*input].depth)) {
            *input = instruction->inputs[k];
            found = true;
        }
    }
    return found;
}

static void visit(scheduler *state, uint32_t root) {
    size_t height = 0;
    state->stack[height++] = root;
    while (height > 0) {
        uint32_t top = state->stack[height - 1];
        uint32_t input = 0;
        if (state->nodes[top].visited)
            height--;
        else if (next_input(state, top, &input))
            state->stack[height++] = input;
        else
            finish(state, top);
    }
}

bool scntex_gl_schedule(scntex_gl_plan *plan, const scntex_program *program, scntex_error *error) {
    size_t count = program->instruction_count;
    scheduler state = {plan, program, scntex_alloc(count, sizeof(node), error),
                       scntex_alloc(count, sizeof(uint32_t), error)};
    plan->steps = scntex_alloc(count + program->output_count, sizeof *plan->steps, error);
    bool allocated = state.nodes && state.stack && plan->steps;
    if (allocated) {
        describe_nodes(&state);
        for (size_t k = 0; k < program->output_count; k++) {
            visit(&state, program->outputs[k]);
            if (k % 4 == 3 || k + 1 == program->output_count)
                add_step(&state, SCNTEX_GL_STORE, (uint32_t)(k / 4));
        }
    }
    free(state.nodes);
    free(state.stack);
    return allocated;
}
