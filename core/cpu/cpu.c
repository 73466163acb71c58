// Cutting samples into tiles and running a machine over each.
#include "cpu/cpu.h"

#include "base/integers.h"
#include "base/memory.h"
#include "cpu/packing.h"

#include <stdlib.h>
#include <string.h>

enum { WIDEST_TILE = 128 };

struct scntex_cpu {
    const scntex_vector_code *code;
    scntex_machine *machine;
    scntex_route route; // for the tile in hand
    scntex_lookahead ahead;
    scntex_bounds *given; // for the tile in hand
    float *trace;         // one sample of each instruction, for scntex_cpu_find_nonfinite
    float spread[SCNTEX_TILE], twins[SCNTEX_TILE / 2]; // for packing
};

static size_t count_given(const scntex_program *program) {
    int count = 0;
    for (size_t k = 0; k < program->instruction_count; k++)
        if (program->instructions[k].op == SCNTEX_OP_GIVEN)
            count = scntex_max(count, program->instructions[k].index + 1);
    return (size_t)count;
}

scntex_cpu *scntex_cpu_create(const scntex_program *program, scntex_simd cap, scntex_error *error) {
    scntex_cpu *cpu = scntex_alloc(1, sizeof *cpu, error);
    if (!cpu)
        return NULL;
    cpu->code = scntex_vector_code_for(cap);
    cpu->machine = scntex_machine_create(program, error);
    cpu->trace = scntex_alloc(program->instruction_count, sizeof *cpu->trace, error);
    cpu->given = scntex_alloc(count_given(program), sizeof *cpu->given, error);
    if (cpu->machine && cpu->trace && cpu->given)
        return cpu;
    scntex_cpu_destroy(cpu);
    return NULL;
}

void scntex_cpu_destroy(scntex_cpu *cpu) {
    if (!cpu)
        return;
    scntex_machine_destroy(cpu->machine);
    free(cpu->trace);
    free(cpu->given);
    free(cpu);
}

static scntex_batch batch_of(scntex_cpu *cpu, size_t width, size_t height) {
    scntex_tile tile = {.width = (int)width, .height = (int)height};
    tile.strips = scntex_divide_up(tile.width, SCNTEX_STRIP);
    tile.rows = scntex_divide_up(tile.height, SCNTEX_LEAF_ROWS) * SCNTEX_LEAF_ROWS;
    cpu->ahead.count = cpu->ahead.row = cpu->ahead.column = 0;
    return (scntex_batch){.count = (size_t)tile.strips * (size_t)tile.rows * SCNTEX_STRIP,
                          .tile = tile,
                          .scratch = &cpu->machine->scratch,
                          .ahead = &cpu->ahead};
}

static void expect(scntex_lookahead *ahead, const float *first, size_t stride) {
    if (ahead->count == SCNTEX_COUNT_OF(ahead->arrays))
        return;
    ahead->arrays[ahead->count].first = first;
    ahead->arrays[ahead->count++].stride = stride;
}

static const scntex_primitive *primitive_of(const scntex_cpu *cpu, const scntex_port *port) {
    return &scntex_primitives[cpu->route.program->instructions[port->instruction].op];
}

static void fill(float *data, size_t count, float value) {
    for (size_t i = 0; i < count; i++)
        data[i] = value;
}

// A part of an input, `steps` along the axis that it follows.
static float value_on_grid(const scntex_primitive *primitive, const scntex_grid *grid, int steps) {
    const scntex_input_info *input = &scntex_inputs[primitive->input];
    int axis = primitive->part;
    if (!input->is_flat_position || axis == 2)
        return input->is_flat_position ? (float)grid->origin[2] : (float)input->flat[axis];
    double factor = primitive->input == SCNTEX_INPUT_UV && axis == 1 ? grid->v_scale : 1;
    return (float)((grid->origin[axis] + steps * grid->step[axis]) * factor);
}

static void fill_from_grid(const scntex_cpu *cpu, const scntex_port *port, const scntex_batch *batch) {
    const scntex_primitive *primitive = primitive_of(cpu, port);
    float line[SCNTEX_TILE_SIDE];
    for (int i = 0; i < SCNTEX_TILE_SIDE; i++)
        line[i] = value_on_grid(primitive, batch->grid, i);
    (primitive->part == 0 ? cpu->code->fill_columns : cpu->code->fill_rows)(port->data, batch->tile, line);
}

static scntex_bounds bounds_on_grid(const scntex_primitive *primitive, const scntex_batch *batch) {
    int count = primitive->part == 0 ? batch->tile.width : batch->tile.height;
    float first = value_on_grid(primitive, batch->grid, 0),
          last = value_on_grid(primitive, batch->grid, count - 1);
    return isnan(first + last) ? (scntex_bounds){-INFINITY, INFINITY, true}
                               : (scntex_bounds){fminf(first, last), fmaxf(first, last), false};
}

// NULL if the samples leave this part at its value on a flat bake.
static const float *plane_of(const scntex_samples *samples, const scntex_instruction *import) {
    if (samples->given && import->op == SCNTEX_OP_GIVEN)
        return samples->given[import->index];
    const scntex_primitive *primitive = &scntex_primitives[import->op];
    const float *plane = samples->planes[primitive->input][primitive->part];
    bool is_position = !plane && scntex_inputs[primitive->input].is_flat_position;
    return is_position ? samples->planes[SCNTEX_INPUT_POSITION][primitive->part] : plane;
}

static scntex_bounds bounds_of_samples(const scntex_cpu *cpu, const scntex_instruction *import,
                                       const scntex_samples *samples, scntex_tile tile, size_t first,
                                       size_t stride) {
    const scntex_primitive *primitive = &scntex_primitives[import->op];
    const float *plane = plane_of(samples, import), *x = samples->planes[SCNTEX_INPUT_POSITION][0];
    float flat = (float)scntex_inputs[primitive->input].flat[primitive->part];
    if (!plane)
        return (scntex_bounds){flat, flat, false};
    scntex_bounds own = cpu->code->measure(tile, plane + first, x + first, stride);
    if (!samples->twins || primitive->input != SCNTEX_INPUT_POSITION)
        return own;
    const float *twins = samples->twins->position[primitive->part];
    return scntex_bounds_of_either(own, cpu->code->measure(tile, twins + first, x + first, stride));
}

// For a tile of `samples`, or if that is NULL of the batch's grid.
static void choose_route(scntex_cpu *cpu, const scntex_batch *batch, const scntex_samples *samples,
                         size_t first, size_t stride) {
    cpu->route = scntex_machine_route(cpu->machine, NULL);
    if (!cpu->machine->pruner)
        return;
    const scntex_plan *whole = cpu->route.plan;
    scntex_sample_box box = {.given = cpu->given};
    for (const scntex_port *port = whole->imports; port < whole->imports + whole->import_count; port++) {
        const scntex_primitive *primitive = primitive_of(cpu, port);
        const scntex_instruction *import = &cpu->route.program->instructions[port->instruction];
        scntex_bounds *bounds = import->op == SCNTEX_OP_GIVEN ? &cpu->given[import->index]
                                                              : &box.parts[primitive->input][primitive->part];
        *bounds = samples ? bounds_of_samples(cpu, import, samples, batch->tile, first, stride)
                          : bounds_on_grid(primitive, batch);
    }
    cpu->route = scntex_machine_route(cpu->machine, &box);
}

// The inputs that anything reads, other than noise that takes them straight from the grid.
static scntex_input_set inputs_to_fill(const scntex_cpu *cpu, const scntex_grid *grid) {
    const scntex_instruction *instructions = cpu->route.program->instructions;
    const scntex_plan *plan = cpu->route.plan;
    scntex_input_set inputs = 0;
    for (size_t k = 0; k < plan->export_count; k++)
        inputs |= scntex_op_dependence(instructions[plan->exports[k].instruction].op);
    for (const scntex_step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        const scntex_instruction *instruction = &instructions[step->instruction];
        for (int k = 0; k < instruction->input_count && scntex_path_of(step, grid) == SCNTEX_PATH_ANYWHERE;
             k++)
            inputs |= scntex_op_dependence(instructions[instruction->inputs[k]].op);
    }
    return inputs;
}

static void run_tile(scntex_cpu *cpu, const scntex_batch *batch, float *const *outputs, size_t first,
                     size_t stride) {
    const scntex_plan *plan = cpu->route.plan;
    for (size_t k = 0; k < plan->export_count; k++)
        if (outputs[k])
            expect(&cpu->ahead, outputs[k] + first, stride);
    cpu->code->run(plan->steps, plan->step_count, batch);
    for (size_t k = 0; k < plan->export_count; k++)
        if (outputs[k])
            cpu->code->store(plan->exports[k].data, batch->tile, outputs[k] + first, stride);
}

void scntex_cpu_eval_grid(scntex_cpu *cpu, const scntex_grid *grid, float *const *outputs, size_t stride) {
    stride = stride ? stride : (size_t)grid->width;
    for (int row = 0; row < grid->height; row += SCNTEX_TILE_SIDE) {
        for (int column = 0; column < grid->width; column += SCNTEX_TILE_SIDE) {
            scntex_grid part = *grid;
            part.origin[0] += column * grid->step[0];
            part.origin[1] += row * grid->step[1];
            scntex_batch batch =
                batch_of(cpu, scntex_min_size((size_t)(grid->width - column), SCNTEX_TILE_SIDE),
                         scntex_min_size((size_t)(grid->height - row), SCNTEX_TILE_SIDE));
            batch.grid = &part;
            choose_route(cpu, &batch, NULL, 0, 0);
            const scntex_plan *plan = cpu->route.plan;
            scntex_input_set needed = inputs_to_fill(cpu, &part);
            for (const scntex_port *port = plan->imports; port < plan->imports + plan->import_count; port++)
                if (needed & SCNTEX_PART_OF(primitive_of(cpu, port)->input, primitive_of(cpu, port)->part))
                    fill_from_grid(cpu, port, &batch);
            run_tile(cpu, &batch, outputs, (size_t)row * stride + (size_t)column, stride);
        }
    }
}

static void load_samples(scntex_cpu *cpu, const scntex_samples *samples, const scntex_batch *batch,
                         size_t first, size_t stride) {
    const scntex_plan *plan = cpu->route.plan;
    for (const scntex_port *port = plan->imports; port < plan->imports + plan->import_count; port++) {
        const scntex_primitive *primitive = primitive_of(cpu, port);
        const scntex_input_info *input = &scntex_inputs[primitive->input];
        const float *plane = plane_of(samples, &cpu->route.program->instructions[port->instruction]);
        if (plane)
            cpu->code->load(port->data, batch->tile, plane + first, stride);
        else
            fill(port->data, batch->count, (float)input->flat[primitive->part]);
    }
}

// Where a tile is in the caller's arrays.
typedef struct tile_place {
    size_t from, from_stride, to, to_stride;
} tile_place;

static void store_packed(scntex_cpu *cpu, const float *data, scntex_tile tile, scntex_leaf_set kept,
                         float *output, const tile_place *place) {
    scntex_spread_out(data, kept, cpu->spread);
    cpu->code->store(cpu->spread, tile, output + place->to, place->to_stride);
}

// Runs the early steps with each row's twins under it, and leaves their buffers with the samples alone.
static void run_twins(scntex_cpu *cpu, const scntex_twins *twins, scntex_tile tile, scntex_leaf_set kept,
                      const tile_place *place) {
    const scntex_plan *plan = cpu->route.plan;
    size_t count = (size_t)__builtin_popcountll(kept) * SCNTEX_LEAF;
    for (const scntex_port *port = plan->imports; port < plan->imports + plan->import_count; port++) {
        const scntex_primitive *primitive = primitive_of(cpu, port);
        bool moves = primitive->input == SCNTEX_INPUT_POSITION;
        if (moves) {
            cpu->code->load(cpu->twins, tile, twins->position[primitive->part] + place->from,
                            place->from_stride);
            scntex_close_up(cpu->twins, kept);
        }
        scntex_pair_rows(port->data, moves ? cpu->twins : port->data, count);
    }
    scntex_batch pairs = batch_of(cpu, SCNTEX_STRIP, 2 * count / SCNTEX_STRIP);
    cpu->code->run(plan->steps, plan->early_steps, &pairs);
    for (size_t k = 0; k < cpu->route.program->twin_outputs; k++) {
        scntex_take_rows(plan->exports[k].data + SCNTEX_STRIP, count, cpu->twins);
        store_packed(cpu, cpu->twins, tile, kept, twins->outputs[k], place);
    }
    for (size_t k = 0; k < plan->carried_count; k++)
        scntex_take_rows(plan->carried[k], count, plan->carried[k]);
}

// The leaves that have samples run as one strip, and the others not at all.
static void run_packed(scntex_cpu *cpu, const scntex_batch *batch, const scntex_twins *twins,
                       scntex_leaf_set kept, float *const *outputs, const tile_place *place) {
    const scntex_plan *plan = cpu->route.plan;
    for (size_t k = 0; k < plan->import_count; k++)
        scntex_close_up(plan->imports[k].data, kept);
    fill(cpu->spread, batch->count, NAN);
    if (twins)
        run_twins(cpu, twins, batch->tile, kept, place);
    size_t done = twins ? plan->early_steps : 0;
    scntex_batch strip = batch_of(cpu, SCNTEX_STRIP, (size_t)__builtin_popcountll(kept) * SCNTEX_LEAF_ROWS);
    cpu->code->run(plan->steps + done, plan->step_count - done, &strip);
    for (size_t k = 0; k < plan->export_count; k++)
        if (outputs[k])
            store_packed(cpu, plan->exports[k].data, batch->tile, kept, outputs[k], place);
}

static void eval_part(scntex_cpu *cpu, const scntex_samples *samples, const scntex_batch *batch,
                      float *const *outputs, tile_place place) {
    const float *x = samples->planes[SCNTEX_INPUT_POSITION][0] + place.from;
    scntex_leaf_set kept = scntex_leaves_with_samples(x, batch->tile, place.from_stride);
    if (!kept) {
        for (size_t k = 0; k < cpu->machine->plan.export_count; k++)
            for (size_t j = 0; outputs[k] && j < (size_t)batch->tile.height; j++)
                fill(outputs[k] + place.to + j * place.to_stride, (size_t)batch->tile.width, NAN);
        return;
    }
    choose_route(cpu, batch, samples, place.from, place.from_stride);
    load_samples(cpu, samples, batch, place.from, place.from_stride);
    if (samples->twins || (size_t)__builtin_popcountll(kept) * SCNTEX_LEAF < batch->count)
        run_packed(cpu, batch, samples->twins, kept, outputs, &place);
    else
        run_tile(cpu, batch, outputs, place.to, place.to_stride);
}

// A list is laid down one strip, so that neighbours in it share a leaf.
static void eval_list(scntex_cpu *cpu, const scntex_samples *samples, float *const *outputs) {
    for (size_t first = 0; first < samples->width;) {
        size_t left = scntex_min_size(samples->width - first, SCNTEX_TILE),
               width = scntex_min_size(left, SCNTEX_STRIP);
        scntex_batch batch = batch_of(cpu, width, left / width);
        eval_part(cpu, samples, &batch, outputs, (tile_place){first, width, first, width});
        first += left / width * width;
    }
}

void scntex_cpu_eval_samples(scntex_cpu *cpu, const scntex_samples *samples, float *const *outputs,
                             size_t stride) {
    if (samples->height == 1 && !samples->twins) {
        eval_list(cpu, samples, outputs);
        return;
    }
    size_t from_stride = samples->stride ? samples->stride : samples->width;
    stride = stride ? stride : samples->width;
    // Low, wide tiles: the many rows of a square one, in several arrays, crowd into the same cache sets.
    size_t across =
        scntex_min_size((samples->width + SCNTEX_STRIP - 1) / SCNTEX_STRIP * SCNTEX_STRIP, WIDEST_TILE);
    size_t down =
        across ? (samples->twins ? SCNTEX_TILE / 2 : SCNTEX_TILE) / across / SCNTEX_STRIP * SCNTEX_STRIP
               : samples->height;
    for (size_t row = 0; row < samples->height; row += down) {
        for (size_t column = 0; column < samples->width; column += across) {
            scntex_batch batch = batch_of(cpu, scntex_min_size(samples->width - column, across),
                                          scntex_min_size(samples->height - row, down));
            bool wraps = column + across >= samples->width;
            size_t next = wraps ? (row + down) * from_stride : row * from_stride + column + across;
            for (int axis = 0; axis < 3 && (!wraps || row + 2 * down <= samples->height); axis++)
                expect(&cpu->ahead, samples->planes[SCNTEX_INPUT_POSITION][axis] + next, from_stride);
            eval_part(cpu, samples, &batch, outputs,
                      (tile_place){row * from_stride + column, from_stride, row * stride + column, stride});
        }
    }
}

// Steps one at a time, since buffers are reused. An output of a generator is read when a step takes it.
static void trace_first_sample(scntex_cpu *cpu, const scntex_samples *samples) {
    const scntex_program *program = cpu->machine->program;
    const scntex_plan *plan = &cpu->machine->plan;
    scntex_batch batch = batch_of(cpu, 1, 1);
    cpu->route = scntex_machine_route(cpu->machine, NULL);
    load_samples(cpu, samples, &batch, 0, 1);
    for (size_t k = 0; k < plan->step_count; k++) {
        scntex_step step = plan->steps[k];
        const scntex_instruction *instruction = &program->instructions[step.instruction];
        for (int input = 0; input < instruction->input_count; input++)
            cpu->trace[instruction->inputs[input]] = step.inputs[input].data[0];
        step.run = !step.generator;
        step.chained = 0;
        step.steady = step.transient = false;
        cpu->code->run(&step, 1, &batch);
    }
    for (size_t k = 0; k < plan->export_count; k++)
        cpu->trace[plan->exports[k].instruction] = plan->exports[k].data[0];
}

const char *scntex_cpu_blame_nonfinite(scntex_cpu *cpu, const scntex_samples *samples, size_t output) {
    const scntex_program *program = cpu->machine->program;
    if (output >= program->output_count)
        return NULL;
    trace_first_sample(cpu, samples);
    if (isfinite(cpu->trace[program->outputs[output]]))
        return NULL;
    const scntex_instruction *culprit = &program->instructions[program->outputs[output]];
    for (int k = 0; k < culprit->input_count; k++) {
        // A select is not to blame for the side that it left, nor that side for the result.
        bool left_out = culprit->op == SCNTEX_OP_SELECT && k != (cpu->trace[culprit->inputs[0]] > 0 ? 1 : 2);
        if (culprit->op == SCNTEX_OP_OUTPUT || (!left_out && !isfinite(cpu->trace[culprit->inputs[k]]))) {
            culprit = &program->instructions[culprit->inputs[k]];
            k = -1;
        }
    }
    return culprit->location;
}

void scntex_cpu_eval_points(scntex_cpu *cpu, const scntex_points *points, float *const *outputs,
                            size_t stride) {
    scntex_samples samples = scntex_samples_of(points);
    scntex_cpu_eval_samples(cpu, &samples, outputs, stride);
}

const char *scntex_cpu_find_nonfinite(scntex_cpu *cpu, const scntex_points *points, size_t output) {
    scntex_samples samples = scntex_samples_of(points);
    return scntex_cpu_blame_nonfinite(cpu, &samples, output);
}
