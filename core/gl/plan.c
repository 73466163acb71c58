#include "gl/plan.h"

#include "base/memory.h"
#include "gl/cost.h"
#include "gl/schedule.h"

#include <stdlib.h>

#define MAX_STAGE_CODE 1000 // drivers take more than linear time to compile a shader
#define NUMBER_CODE 2
#define NUMBERS_UNITS 1

typedef struct image_use {
    size_t last_step;  // that reads it
    size_t read_until; // one more than the last stage known to read it
} image_use;

// What a stage takes.
typedef struct load {
    double code, iterations;
    int units, stores;
    int waiting; // values that steps after the stage will read
} load;

typedef struct planner {
    scntex_gl_plan *plan;
    const scntex_program *program;
    size_t *last_reads; // for each instruction, the last step that reads it
    size_t *draw_steps; // for each drawn generator, its step
    image_use *uses;
    size_t first_step; // of the open stage
} planner;

int scntex_gl_step_reads(const scntex_program *program, const scntex_gl_step *step, const uint32_t **reads) {
    if (step->action == SCNTEX_GL_STORE) {
        size_t left = program->output_count - 4 * (size_t)step->index;
        *reads = program->outputs + 4 * (size_t)step->index;
        return left < 4 ? (int)left : 4;
    }
    *reads = program->instructions[step->index].inputs;
    return step->action == SCNTEX_GL_DRAW ? 0 : program->instructions[step->index].input_count;
}

int scntex_gl_drawn_image_count(const scntex_generator *generator) {
    return generator->used_outputs >> 4 ? 2 : 1;
}

static bool is_drawn_output(const planner *state, uint32_t index) {
    const scntex_instruction *instruction = &state->program->instructions[index];
    return instruction->op == SCNTEX_OP_OUTPUT &&
           scntex_gl_is_drawn(&state->program->instructions[instruction->inputs[0]]);
}

// A drawn generator's images stay until the last read of any of its outputs.
static void find_last_reads(planner *state) {
    for (size_t i = 0; i < state->plan->step_count; i++) {
        const uint32_t *reads = NULL;
        for (int k = scntex_gl_step_reads(state->program, &state->plan->steps[i], &reads); k-- > 0;) {
            state->last_reads[reads[k]] = i;
            if (is_drawn_output(state, reads[k]))
                state->last_reads[state->program->instructions[reads[k]].inputs[0]] = i;
        }
    }
}

// An image that no step from the open stage on reads.
static uint32_t take_image(planner *state, GLenum format, size_t last_step) {
    scntex_gl_plan *plan = state->plan;
    uint32_t image = 0;
    while (image < plan->image_count &&
           (plan->formats[image] != format || state->uses[image].last_step >= state->first_step))
        image++;
    plan->image_count += image == plan->image_count;
    plan->formats[image] = format;
    state->uses[image] = (image_use){.last_step = last_step};
    return image;
}

static void house_drawn(planner *state, scntex_gl_step *step) {
    const scntex_generator *generator = state->program->instructions[step->index].generator;
    for (int k = 0; k < scntex_gl_drawn_image_count(generator); k++)
        step->images[k] = take_image(state, generator->used_outputs == 1 ? GL_R32F : GL_RGBA32F,
                                     state->last_reads[step->index]);
    state->plan->homes[step->index] = (scntex_gl_home){.exists = true, .image = step->images[0]};
    state->draw_steps[step->index] = (size_t)(step - state->plan->steps);
}

static const scntex_gl_home *find_home(planner *state, uint32_t index) {
    if (is_drawn_output(state, index)) {
        const scntex_instruction *output = &state->program->instructions[index];
        const scntex_gl_step *draw = &state->plan->steps[state->draw_steps[output->inputs[0]]];
        state->plan->homes[index] =
            (scntex_gl_home){true, output->index % 4, draw->images[output->index / 4]};
    }
    return &state->plan->homes[index];
}

static void close_stage(planner *state, size_t end) {
    scntex_gl_plan *plan = state->plan;
    uint32_t image = 0;
    int waiting = 0;
    for (size_t i = state->first_step; i < end; i++) {
        uint32_t index = plan->steps[i].index;
        if (plan->steps[i].action != SCNTEX_GL_COMPUTE || state->last_reads[index] < end)
            continue;
        if (waiting % 4 == 0)
            image = take_image(state, GL_RGBA32F, end);
        if (state->uses[image].last_step < state->last_reads[index])
            state->uses[image].last_step = state->last_reads[index];
        plan->homes[index] = (scntex_gl_home){true, waiting++ % 4, image};
    }
    plan->stage_ends[plan->stage_count++] = end;
    state->first_step = end;
}

static bool was_read_before(const uint32_t *reads, int k) {
    for (int earlier = 0; earlier < k; earlier++)
        if (reads[earlier] == reads[k])
            return true;
    return false;
}

static void add_step(planner *state, size_t position, load *total) {
    scntex_gl_step *step = &state->plan->steps[position];
    size_t stage = state->plan->stage_count + 1;
    const uint32_t *reads = NULL;
    for (int k = scntex_gl_step_reads(state->program, step, &reads); k-- > 0;) {
        const scntex_gl_home *home = find_home(state, reads[k]);
        total->code += state->program->instructions[reads[k]].op == SCNTEX_OP_CONSTANT ? NUMBER_CODE : 0;
        if (home->exists) {
            total->units += state->uses[home->image].read_until != stage;
            state->uses[home->image].read_until = stage;
        } else if (state->program->instructions[reads[k]].input_count > 0 && !was_read_before(reads, k)) {
            total->waiting -= state->last_reads[reads[k]] == position;
        }
    }
    if (step->action == SCNTEX_GL_COMPUTE) {
        scntex_gl_cost cost = scntex_gl_instruction_cost(&state->program->instructions[step->index]);
        total->code += cost.code;
        total->iterations += cost.iterations;
        total->units += cost.textures;
        total->waiting++;
    }
    total->stores += step->action == SCNTEX_GL_STORE;
}

static bool fits(const load *total) {
    return total->code <= MAX_STAGE_CODE && total->iterations <= SCNTEX_GL_MAX_ITERATIONS &&
           total->units <= SCNTEX_GL_TEXTURE_UNITS - SCNTEX_SAMPLE_INPUTS - NUMBERS_UNITS &&
           total->stores + (total->waiting + 3) / 4 <= SCNTEX_GL_DRAW_BUFFERS;
}

// Adds a step with the further outputs that follow it, which no cut may part from it. Returns the next step.
static size_t add_group(planner *state, size_t position, load *total) {
    const scntex_gl_plan *plan = state->plan;
    do
        add_step(state, position++, total);
    while (position < plan->step_count && plan->steps[position].action == SCNTEX_GL_COMPUTE &&
           state->program->instructions[plan->steps[position].index].op == SCNTEX_OP_OUTPUT);
    return position;
}

static void cut_stages(planner *state) {
    scntex_gl_plan *plan = state->plan;
    load total = {0};
    for (size_t position = 0, next = 0; position < plan->step_count; position = next) {
        if (plan->steps[position].action == SCNTEX_GL_DRAW)
            house_drawn(state, &plan->steps[position]);
        bool was_empty = total.code == 0 && total.stores == 0;
        next = add_group(state, position, &total);
        if (!fits(&total) && !was_empty) {
            close_stage(state, position);
            total = (load){0};
            add_group(state, position, &total);
        }
    }
    if (plan->step_count > 0)
        close_stage(state, plan->step_count);
}

bool scntex_gl_plan_make(scntex_gl_plan *plan, const scntex_program *program, scntex_error *error) {
    *plan = (scntex_gl_plan){0};
    if (!scntex_gl_schedule(plan, program, error))
        return false;
    size_t count = program->instruction_count, most_images = 2 * plan->step_count;
    planner state = {.plan = plan,
                     .program = program,
                     .last_reads = scntex_alloc(count, sizeof(size_t), error),
                     .draw_steps = scntex_alloc(count, sizeof(size_t), error),
                     .uses = scntex_alloc(most_images, sizeof(image_use), error)};
    plan->homes = scntex_alloc(count, sizeof *plan->homes, error);
    plan->stage_ends = scntex_alloc(plan->step_count, sizeof *plan->stage_ends, error);
    plan->formats = scntex_alloc(most_images, sizeof *plan->formats, error);
    bool allocated = state.last_reads && state.draw_steps && state.uses && plan->homes && plan->stage_ends &&
                     plan->formats;
    if (allocated) {
        find_last_reads(&state);
        cut_stages(&state);
    }
    free(state.last_reads);
    free(state.draw_steps);
    free(state.uses);
    return allocated;
}

void scntex_gl_plan_release(scntex_gl_plan *plan) {
    free(plan->steps);
    free(plan->stage_ends);
    free(plan->homes);
    free(plan->formats);
    *plan = (scntex_gl_plan){0};
}
