// Turning the live part of the compiler's graph into instructions.
#include "base/error.h"
#include "base/memory.h"
#include "compiler/compiler.h"
#include "graph/arithmetic.h"
#include "graph/walk.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

// What is known of each live node, by its place in the walk.
typedef struct usage {
    uint32_t users;
    uint32_t read_outputs;
    bool fused; // a product that its one user, a sum, computes
    uint32_t instruction;
} usage;

typedef struct emitter {
    scntex_compiler *compiler;
    scntex_program *program;
    size_t location_capacity;
    uint32_t last_location;
    scntex_walk walk;
    usage *usages;
} emitter;

static const scntex_graph_node *node_of(const emitter *state, scntex_id id) {
    return &state->compiler->graph->nodes[id];
}

static usage *usage_of(const emitter *state, scntex_id id) {
    return &state->usages[scntex_walk_place(&state->walk, id)];
}

static void note_use(const emitter *state, scntex_id id, int output) {
    usage_of(state, id)->users++;
    usage_of(state, id)->read_outputs |= 1U << output;
}

// Which input of a sum can be fused into it, or -1. Work done once per source stays out of the sample loop.
static int fusable_input(const emitter *state, const scntex_graph_node *sum) {
    for (int k = 0; k < 2 && sum->op == SCNTEX_OP_ADD; k++) {
        const scntex_graph_node *term = node_of(state, sum->inputs[k]);
        if (term->op == SCNTEX_OP_MUL && usage_of(state, sum->inputs[k])->users == 1 &&
            !(term->depends_on & SCNTEX_KERNEL_INPUTS) == !(sum->depends_on & SCNTEX_KERNEL_INPUTS))
            return k;
    }
    return -1;
}

static void count_uses(const emitter *state, const scntex_id *roots, size_t count) {
    for (size_t k = 0; k < count; k++)
        note_use(state, roots[k], 0);
    for (size_t place = 0; place < state->walk.count; place++) {
        const scntex_graph_node *node = node_of(state, state->walk.order[place]);
        for (int k = 0; k < 3 && node->inputs[k]; k++)
            note_use(state, node->inputs[k], node->op == SCNTEX_OP_OUTPUT ? (int)node->value : 0);
    }
    for (size_t place = 0; place < state->walk.count; place++) {
        const scntex_graph_node *node = node_of(state, state->walk.order[place]);
        int product = fusable_input(state, node);
        if (product >= 0)
            usage_of(state, node->inputs[product])->fused = true;
    }
}

static bool name_location(emitter *state, uint32_t location, const char **name) {
    scntex_program *program = state->program;
    scntex_error *error = state->compiler->error;
    if (!location)
        return true;
    if (location != state->last_location) {
        char text[1024];
        scntex_graph_format_location(state->compiler->source, location, "", text, sizeof text);
        if (!scntex_reserve(&program->locations, &state->location_capacity, program->location_count + 1,
                            sizeof(char *), error))
            return false;
        program->locations[program->location_count] = strdup(text);
        if (!program->locations[program->location_count])
            return scntex_fail_memory(error);
        program->location_count++;
        state->last_location = location;
    }
    *name = program->locations[program->location_count - 1];
    return true;
}

static bool emit_generator(emitter *state, const scntex_graph_node *node, const usage *use,
                           scntex_instruction *instruction) {
    scntex_pending_generator *pending = &state->compiler->generators[(size_t)node->value];
    instruction->generator = scntex_alloc(1, sizeof *instruction->generator, state->compiler->error);
    if (!instruction->generator)
        return false;
    *instruction->generator = pending->generator;
    instruction->generator->used_outputs = use->read_outputs;
    pending->generator = (scntex_generator){0};
    return true;
}

// Only now, since an octave that has faded away is no concern. A line may make many generators, so it gets
// one word, about the worst of them.
static void warn_of_rounding(const emitter *state) {
    const scntex_graph_node *line = NULL;
    scntex_rounding worst = SCNTEX_NOT_ROUNDED;
    char message[512], next[sizeof message] = "";
    for (size_t place = 0; place < state->walk.count; place++) {
        const scntex_graph_node *node = node_of(state, state->walk.order[place]);
        if (scntex_primitives[node->op].kind != SCNTEX_KIND_GENERATOR)
            continue;
        scntex_rounding rounding = scntex_describe_rounding(
            state->compiler->generators[(size_t)node->value].axes, next, sizeof next);
        if (rounding != SCNTEX_NOT_ROUNDED && line && line->location != node->location) {
            scntex_compiler_warn(state->compiler, line, message);
            worst = SCNTEX_NOT_ROUNDED;
        }
        if (rounding > worst) {
            line = node;
            worst = rounding;
            memcpy(message, next, sizeof message);
        }
    }
    if (line)
        scntex_compiler_warn(state->compiler, line, message);
}

static bool emit_node(emitter *state, const scntex_graph_node *node, usage *use) {
    use->instruction = (uint32_t)state->program->instruction_count++;
    scntex_instruction *instruction = &state->program->instructions[use->instruction];
    assert(scntex_primitives[node->op].kind != SCNTEX_KIND_QUERY &&
           scntex_primitives[node->op].kind != SCNTEX_KIND_PASS);
    instruction->op = node->op;
    state->program->inputs |= scntex_op_dependence(node->op);
    instruction->per_sample = node->depends_on & SCNTEX_KERNEL_INPUTS;

    scntex_id inputs[3] = {node->inputs[0], node->inputs[1], node->inputs[2]};
    int product = fusable_input(state, node);
    if (product >= 0) {
        instruction->op = SCNTEX_OP_MUL_ADD;
        memcpy(inputs, node_of(state, node->inputs[product])->inputs, sizeof inputs);
        inputs[2] = node->inputs[1 - product];
    }
    for (int k = 0; k < 3 && inputs[k]; k++)
        instruction->inputs[instruction->input_count++] = usage_of(state, inputs[k])->instruction;

    if (!name_location(state, node->location, &instruction->location))
        return false;
    if (node->op == SCNTEX_OP_CONSTANT)
        instruction->constant = (float)node->value;
    else if (node->op == SCNTEX_OP_OUTPUT || scntex_op_is_input(node->op))
        instruction->index = (int)node->value;
    else if (!scntex_op_is_arithmetic(node->op))
        return emit_generator(state, node, use, instruction);
    return true;
}

static bool emit_program(emitter *state, const scntex_lowered *outputs, size_t count) {
    scntex_program *program = state->program;
    scntex_error *error = state->compiler->error;
    program->outputs = scntex_alloc(count, sizeof *program->outputs, error);
    if (!program->outputs)
        return false;
    program->output_count = count;
    for (size_t k = 0; k < count; k++)
        program->outputs[k] = outputs[k].node;
    if (!scntex_walk_nodes(&state->walk, state->compiler->graph, program->outputs, count, error))
        return false;
    state->usages = scntex_alloc(state->walk.count, sizeof *state->usages, error);
    program->instructions = scntex_alloc(state->walk.count, sizeof *program->instructions, error);
    program->seams = scntex_alloc(count, sizeof *program->seams, error);
    if (!state->usages || !program->instructions || !program->seams)
        return false;

    warn_of_rounding(state);
    count_uses(state, program->outputs, count);
    for (size_t place = 0; place < state->walk.count; place++)
        if (!state->usages[place].fused &&
            !emit_node(state, node_of(state, state->walk.order[place]), &state->usages[place]))
            return false;
    for (size_t k = 0; k < count; k++) {
        program->outputs[k] = usage_of(state, outputs[k].node)->instruction;
        for (int axis = 0; axis < 3; axis++) {
            const scntex_repeat *repeat = &outputs[k].motion.repeat[axis];
            scntex_repeat seam = {0};
            scntex_repeat_require(&seam, repeat,
                                  repeat->location ? repeat->location
                                                   : node_of(state, outputs[k].node)->location);
            if (!name_location(state, seam.location, &program->seams[k][axis]))
                return false;
        }
    }
    return true;
}

scntex_program *scntex_emit(scntex_compiler *compiler, const scntex_lowered *outputs, size_t count) {
    emitter state = {.compiler = compiler,
                     .program = scntex_alloc(1, sizeof(scntex_program), compiler->error)};
    if (state.program && !emit_program(&state, outputs, count)) {
        scntex_program_destroy(state.program);
        state.program = NULL;
    }
    free(state.usages);
    scntex_walk_free(&state.walk);
    return state.program;
}
