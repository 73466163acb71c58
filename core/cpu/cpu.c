// Cutting samples into tiles and running a machine over each.
#include "base/integers.h"
#include "base/memory.h"
#include "cpu/dispatch.h"
#include "graph/graph.h"

#include <stdlib.h>
#include <string.h>

enum { WIDEST_TILE = 128 };

struct scntex_cpu {
    const scntex_vector_code *code;
    scntex_machine *machine;
    scntex_lookahead ahead;
    float *trace; // one sample of each instruction, for scntex_cpu_find_nonfinite
};

scntex_cpu *scntex_cpu_create(const scntex_program *program, scntex_simd cap, scntex_error *error) {
    scntex_cpu *cpu = scntex_alloc(1, sizeof *cpu, error);
    if (!cpu)
        return NULL;
    cpu->code = scntex_vector_code_for(cap);
    cpu->machine = scntex_machine_create(program, error);
    cpu->trace = scntex_alloc(program->instruction_count, sizeof *cpu->trace, error);
    if (cpu->machine && cpu->trace)
        return cpu;
    scntex_cpu_destroy(cpu);
    return NULL;
}

void scntex_cpu_destroy(scntex_cpu *cpu) {
    if (!cpu)
        return;
    scntex_machine_destroy(cpu->machine);
    free(cpu->trace);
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

static scntex_op op_of(const scntex_cpu *cpu, const scntex_port *port) {
    return cpu->machine->program->instructions[port->instruction].op;
}

static void fill(float *data, size_t count, float value) {
    for (size_t i = 0; i < count; i++)
        data[i] = value;
}

static void fill_from_grid(const scntex_cpu *cpu, const scntex_port *port, const scntex_batch *batch) {
    const scntex_grid *grid = batch->grid;
    scntex_op op = op_of(cpu, port);
    bool across = op == SCNTEX_OP_X || op == SCNTEX_OP_U, down = op == SCNTEX_OP_Y || op == SCNTEX_OP_V;
    float line[SCNTEX_TILE_SIDE];
    if (across || down) {
        double factor = op == SCNTEX_OP_V ? grid->v_scale : 1;
        for (int i = 0; i < SCNTEX_TILE_SIDE; i++)
            line[i] = (float)((grid->origin[down] + i * grid->step[down]) * factor);
    } else {
        fill(line, SCNTEX_TILE_SIDE,
             op == SCNTEX_OP_Z ? (float)grid->origin[2] : (float)(op == SCNTEX_OP_NORMAL_Z));
    }
    (across ? cpu->code->fill_columns : cpu->code->fill_rows)(port->data, batch->tile, line);
}

// The inputs that anything reads, other than noise that takes them straight from the grid.
static scntex_input_set inputs_to_fill(const scntex_cpu *cpu, const scntex_grid *grid) {
    const scntex_program *program = cpu->machine->program;
    const scntex_plan *plan = &cpu->machine->plan;
    uint64_t ops = 0;
    for (size_t k = 0; k < plan->export_count; k++)
        ops |= (uint64_t)1 << op_of(cpu, &plan->exports[k]);
    for (const scntex_step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        const scntex_instruction *instruction = &program->instructions[step->instruction];
        for (int k = 0; k < instruction->input_count && scntex_path_of(step, grid) == SCNTEX_PATH_ANYWHERE;
             k++)
            ops |= (uint64_t)1 << program->instructions[instruction->inputs[k]].op;
    }
    return (scntex_input_set)ops;
}

static void run_tile(scntex_cpu *cpu, const scntex_batch *batch, float *const *outputs, size_t first,
                     size_t stride) {
    const scntex_plan *plan = &cpu->machine->plan;
    for (size_t k = 0; k < plan->export_count; k++)
        if (outputs[k])
            expect(&cpu->ahead, outputs[k] + first, stride);
    cpu->code->run(plan->steps, plan->step_count, batch);
    for (size_t k = 0; k < plan->export_count; k++)
        if (outputs[k])
            cpu->code->store(plan->exports[k].data, batch->tile, outputs[k] + first, stride);
}

void scntex_cpu_eval_grid(scntex_cpu *cpu, const scntex_grid *grid, float *const *outputs, size_t stride) {
    const scntex_plan *plan = &cpu->machine->plan;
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
            scntex_input_set needed = inputs_to_fill(cpu, &part);
            for (size_t k = 0; k < plan->import_count; k++)
                if (needed & SCNTEX_INPUT_BIT(op_of(cpu, &plan->imports[k])))
                    fill_from_grid(cpu, &plan->imports[k], &batch);
            run_tile(cpu, &batch, outputs, (size_t)row * stride + (size_t)column, stride);
        }
    }
}

// NULL for the default normal.
static const float *input_of(const scntex_points *points, scntex_op op) {
    if (op >= SCNTEX_OP_U)
        return points->uv[op - SCNTEX_OP_U] ? points->uv[op - SCNTEX_OP_U]
                                            : points->position[op - SCNTEX_OP_U];
    return op >= SCNTEX_OP_NORMAL_X ? points->normal[op - SCNTEX_OP_NORMAL_X]
                                    : points->position[op - SCNTEX_OP_X];
}

static void load_points(scntex_cpu *cpu, const scntex_points *points, const scntex_batch *batch, size_t first,
                        size_t stride) {
    const scntex_plan *plan = &cpu->machine->plan;
    for (const scntex_port *port = plan->imports; port < plan->imports + plan->import_count; port++) {
        const float *input = input_of(points, op_of(cpu, port));
        if (input)
            cpu->code->load(port->data, batch->tile, input + first, stride);
        else
            fill(port->data, batch->count, (float)(op_of(cpu, port) == SCNTEX_OP_NORMAL_Z));
    }
}

static bool all_holes(const float *x, scntex_tile tile, size_t stride) {
    for (int j = 0; j < tile.height; j++)
        for (int i = 0; i < tile.width; i++)
            if (!isnan(x[(size_t)j * stride + (size_t)i]))
                return false;
    return true;
}

static void eval_part(scntex_cpu *cpu, const scntex_points *points, const scntex_batch *batch, size_t from,
                      size_t from_stride, float *const *outputs, size_t to, size_t to_stride) {
    if (!all_holes(points->position[0] + from, batch->tile, from_stride)) {
        load_points(cpu, points, batch, from, from_stride);
        run_tile(cpu, batch, outputs, to, to_stride);
        return;
    }
    for (size_t k = 0; k < cpu->machine->plan.export_count; k++)
        for (size_t j = 0; outputs[k] && j < (size_t)batch->tile.height; j++)
            fill(outputs[k] + to + j * to_stride, (size_t)batch->tile.width, NAN);
}

// A list is laid down one strip, so that neighbours in it share a leaf.
static void eval_list(scntex_cpu *cpu, const scntex_points *points, float *const *outputs) {
    for (size_t first = 0; first < points->width;) {
        size_t left = scntex_min_size(points->width - first, SCNTEX_TILE),
               width = scntex_min_size(left, SCNTEX_STRIP);
        scntex_batch batch = batch_of(cpu, width, left / width);
        eval_part(cpu, points, &batch, first, width, outputs, first, width);
        first += left / width * width;
    }
}

void scntex_cpu_eval_points(scntex_cpu *cpu, const scntex_points *points, float *const *outputs,
                            size_t stride) {
    if (points->height == 1) {
        eval_list(cpu, points, outputs);
        return;
    }
    size_t from_stride = points->stride ? points->stride : points->width;
    stride = stride ? stride : points->width;
    // Low, wide tiles: the many rows of a square one, in several arrays, crowd into the same cache sets.
    size_t across =
        scntex_min_size((points->width + SCNTEX_STRIP - 1) / SCNTEX_STRIP * SCNTEX_STRIP, WIDEST_TILE);
    size_t down = across ? SCNTEX_TILE / across / SCNTEX_STRIP * SCNTEX_STRIP : points->height;
    for (size_t row = 0; row < points->height; row += down) {
        for (size_t column = 0; column < points->width; column += across) {
            scntex_batch batch = batch_of(cpu, scntex_min_size(points->width - column, across),
                                          scntex_min_size(points->height - row, down));
            bool wraps = column + across >= points->width;
            size_t next = wraps ? (row + down) * from_stride : row * from_stride + column + across;
            for (int axis = 0; axis < 3 && (!wraps || row + 2 * down <= points->height); axis++)
                expect(&cpu->ahead, points->position[axis] + next, from_stride);
            eval_part(cpu, points, &batch, row * from_stride + column, from_stride, outputs,
                      row * stride + column, stride);
        }
    }
}

// Steps one at a time, since buffers are reused. An output of a generator is read when a step takes it.
static void trace_first_point(scntex_cpu *cpu, const scntex_points *points) {
    const scntex_program *program = cpu->machine->program;
    const scntex_plan *plan = &cpu->machine->plan;
    scntex_batch batch = batch_of(cpu, 1, 1);
    load_points(cpu, points, &batch, 0, 1);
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

const char *scntex_cpu_find_nonfinite(scntex_cpu *cpu, const scntex_points *points, size_t output) {
    const scntex_program *program = cpu->machine->program;
    if (output >= program->output_count)
        return NULL;
    trace_first_point(cpu, points);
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
