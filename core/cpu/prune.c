#include "cpu/prune.h"

#include "base/memory.h"
#include "cpu/cpu.h"

#include <math.h>
#include <stdlib.h>

enum {
    GENERATOR_WORK = 32, // in instructions of arithmetic
    LEAST_SAVING = 16,   // of the same, and as a share of what is left: planning again costs about that
    // A program this long is first pruned for a large district of tiles, and that for a small one, so that
    // no tile has to read all of it.
    LONG_PROGRAM = 1000,
    DISTRICT_TILES = 4, // across the smallest, at least
    DISTRICT_SIZES = 2,
    DISTRICT_GROWTH = 4, // from each size to the next
    DISTRICTS = 18,      // of each size that are remembered: a row of them in a large bake
};

#define UNUSED UINT32_MAX

typedef struct remnant {
    scntex_program program;
    size_t capacity, output_capacity;
    scntex_sample_box box; // of a district
    bool is_ready;
} remnant;

// What is found out about an instruction.
typedef struct finding {
    scntex_bounds bounds;
    uint32_t same_as;     // itself, or an earlier one with the same values
    uint32_t place;       // in the remnant
    scntex_window window; // once it is needed
    int shown;            // likewise: an input that serves in its place within the window, or -1
} finding;

typedef struct district_cache {
    remnant districts[DISTRICTS];
    size_t oldest;
} district_cache;

struct scntex_pruner {
    const scntex_program *program;
    size_t work;
    finding *findings;
    uint32_t *path;
    remnant tile;
    district_cache caches[DISTRICT_SIZES]; // the smallest first
};

static bool is_constant(scntex_bounds bounds) {
    return bounds.low == bounds.high && !bounds.may_be_nan;
}

static bool is_examined(const finding *found) {
    return found->same_as != UNUSED;
}

// The input to examine next, or -1 for no more. What a condition or a mask hides is not even examined.
static int next_input(const scntex_instruction *instruction, const finding *findings) {
    if (instruction->op == SCNTEX_OP_SELECT || instruction->op == SCNTEX_OP_MIX) {
        int chooser = instruction->op == SCNTEX_OP_SELECT ? 0 : 2;
        if (!is_examined(&findings[instruction->inputs[chooser]]))
            return chooser;
        scntex_bounds in[3] = {0};
        in[chooser] = findings[instruction->inputs[chooser]].bounds;
        int shown = scntex_input_shown(instruction->op, in);
        if (shown >= 0)
            return is_examined(&findings[instruction->inputs[shown]]) ? -1 : shown;
    }
    for (int k = 0; k < instruction->input_count; k++)
        if (!is_examined(&findings[instruction->inputs[k]]))
            return k;
    return -1;
}

static void examine(const scntex_program *program, uint32_t index, const scntex_sample_box *box,
                    finding *findings) {
    const scntex_instruction *instruction = &program->instructions[index];
    finding *found = &findings[index];
    found->same_as = index;
    if (instruction->op == SCNTEX_OP_CONSTANT) {
        float value = instruction->constant;
        found->bounds =
            isnan(value) ? (scntex_bounds){-INFINITY, INFINITY, true} : (scntex_bounds){value, value, false};
    } else if (instruction->op == SCNTEX_OP_GIVEN) {
        found->bounds =
            box->given ? box->given[instruction->index] : (scntex_bounds){-INFINITY, INFINITY, true};
    } else if (instruction->input_count == 0) {
        const scntex_primitive *primitive = &scntex_primitives[instruction->op];
        found->bounds = box->parts[primitive->input][primitive->part];
    } else if (instruction->op == SCNTEX_OP_OUTPUT) {
        uint32_t owner = instruction->inputs[0];
        found->bounds = scntex_bounds_of_output(&program->instructions[owner], instruction->index,
                                                findings[owner].bounds);
    } else {
        scntex_bounds in[3] = {0};
        for (int k = 0; k < instruction->input_count; k++)
            in[k] = findings[instruction->inputs[k]].bounds;
        int shown = scntex_input_shown(instruction->op, in);
        found->bounds = shown < 0 ? scntex_bounds_of(instruction, in) : in[shown];
        if (shown >= 0)
            found->same_as = findings[instruction->inputs[shown]].same_as;
    }
}

// `path` has room for every instruction.
static void examine_all(const scntex_program *program, const scntex_sample_box *box, finding *findings,
                        uint32_t *path) {
    for (size_t index = 0; index < program->instruction_count; index++)
        findings[index].same_as = findings[index].place = UNUSED;
    for (size_t k = 0; k < program->output_count; k++) {
        *path = program->outputs[k];
        for (size_t depth = !is_examined(&findings[*path]); depth > 0;) {
            const scntex_instruction *instruction = &program->instructions[path[depth - 1]];
            int input = next_input(instruction, findings);
            if (input < 0)
                examine(program, path[--depth], box, findings);
            else
                path[depth++] = instruction->inputs[input];
        }
    }
}

// Inputs stay as they are, since generators know a grid by them.
static bool folds(const scntex_instruction *instruction, const finding *found) {
    return instruction->input_count > 0 && is_constant(found->bounds);
}

static void need(finding *findings, uint32_t index, scntex_window window) {
    finding *found = &findings[findings[index].same_as];
    if (found->place == UNUSED || window.low < found->window.low)
        found->window.low = window.low;
    if (found->place == UNUSED || window.high > found->window.high)
        found->window.high = window.high;
    found->place = 0;
}

static void need_inputs(const scntex_instruction *instruction, finding *found, finding *findings) {
    scntex_bounds in[3] = {0};
    for (int k = 0; k < instruction->input_count; k++)
        in[k] = findings[instruction->inputs[k]].bounds;
    found->shown = scntex_input_shown_through(instruction->op, in, found->window);
    for (int k = 0; k < instruction->input_count; k++)
        if (found->shown < 0 || found->shown == k)
            need(findings, instruction->inputs[k],
                 scntex_window_on_input(instruction->op, in, k, found->window));
}

// Gives each instruction that the outputs still need a place other than UNUSED, and counts them.
static size_t mark_needed(const scntex_program *program, finding *findings) {
    size_t count = 0;
    for (size_t k = 0; k < program->output_count; k++)
        need(findings, program->outputs[k], (scntex_window){-INFINITY, INFINITY});
    for (size_t index = program->instruction_count; index-- > 0;) {
        const scntex_instruction *instruction = &program->instructions[index];
        if (findings[index].place == UNUSED)
            continue;
        findings[index].shown = -1;
        if (!folds(instruction, &findings[index]))
            need_inputs(instruction, &findings[index], findings);
        count += findings[index].shown < 0;
    }
    return count;
}

static uint32_t place_of(const finding *findings, uint32_t index) {
    return findings[findings[index].same_as].place;
}

static void copy_needed(const scntex_program *program, finding *findings, scntex_program *kept) {
    kept->instruction_count = 0;
    for (size_t index = 0; index < program->instruction_count; index++) {
        if (findings[index].place == UNUSED)
            continue;
        if (findings[index].shown >= 0) {
            findings[index].place =
                place_of(findings, program->instructions[index].inputs[findings[index].shown]);
            continue;
        }
        findings[index].place = (uint32_t)kept->instruction_count++;
        scntex_instruction *copy = &kept->instructions[findings[index].place];
        *copy = program->instructions[index];
        if (folds(copy, &findings[index]))
            *copy = (scntex_instruction){.op = SCNTEX_OP_CONSTANT, .constant = findings[index].bounds.low};
        for (int k = 0; k < copy->input_count; k++)
            copy->inputs[k] = place_of(findings, copy->inputs[k]);
    }
    kept->output_count = program->output_count;
    kept->twin_outputs = program->twin_outputs;
    for (size_t k = 0; k < program->output_count; k++)
        kept->outputs[k] = place_of(findings, program->outputs[k]);
}

static bool prune(const scntex_pruner *pruner, const scntex_program *program, const scntex_sample_box *box,
                  remnant *left) {
    finding *findings = pruner->findings;
    examine_all(program, box, findings, pruner->path);
    scntex_program *kept = &left->program;
    left->is_ready = scntex_reserve(&kept->instructions, &left->capacity, mark_needed(program, findings),
                                    sizeof *kept->instructions, NULL) &&
                     scntex_reserve(&kept->outputs, &left->output_capacity, program->output_count,
                                    sizeof *kept->outputs, NULL);
    if (left->is_ready)
        copy_needed(program, findings, kept);
    return left->is_ready;
}

// The cell of a coarse lattice that the middle of the box is in, with a border that holds the rest.
static void widen_to_district(scntex_bounds parts[SCNTEX_INPUT_PARTS], int size) {
    float extent = 0;
    for (int k = 0; k < SCNTEX_INPUT_PARTS; k++)
        extent = fmaxf(extent, parts[k].high - parts[k].low);
    float side = exp2f(ceilf(log2f(extent * DISTRICT_TILES))), border = side / (2 * DISTRICT_TILES);
    for (int k = 0; k < size; k++)
        side *= DISTRICT_GROWTH;
    for (scntex_bounds *part = parts; part < parts + SCNTEX_INPUT_PARTS; part++) {
        if (part->low == part->high)
            continue;
        float start = floorf((part->low + part->high) / 2 / side) * side;
        part->low = fminf(part->low, start - border);
        part->high = fmaxf(part->high, start + side + border);
    }
}

static bool are_alike(const scntex_sample_box *a, const scntex_sample_box *b) {
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++)
        for (const scntex_bounds *p = a->parts[input], *q = b->parts[input];
             p < a->parts[input] + SCNTEX_INPUT_PARTS; p++, q++)
            if (p->low != q->low || p->high != q->high || p->may_be_nan != q->may_be_nan)
                return false;
    return true;
}

static scntex_sample_box district_around(scntex_sample_box box, int size) {
    box.given = NULL;
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++) {
        scntex_bounds *parts = box.parts[input];
        if (scntex_inputs[input].is_flat_position)
            widen_to_district(parts, size);
        for (int k = 0; k < SCNTEX_INPUT_PARTS && input == SCNTEX_INPUT_NORMAL; k++)
            parts[k] = (scntex_bounds){fminf(parts[k].low, -1), fmaxf(parts[k].high, 1), parts[k].may_be_nan};
    }
    return box;
}

// Recurses to the next size, and beyond the largest gives the whole program.
static const scntex_program *prune_for_district(scntex_pruner *pruner, const scntex_sample_box *tile,
                                                int size) {
    if (size == DISTRICT_SIZES)
        return pruner->program;
    scntex_sample_box box = district_around(*tile, size);
    district_cache *cache = &pruner->caches[size];
    for (const remnant *known = cache->districts; known < cache->districts + DISTRICTS; known++)
        if (known->is_ready && are_alike(&known->box, &box))
            return &known->program;
    const scntex_program *wider = prune_for_district(pruner, tile, size + 1);
    if (!wider)
        return NULL;
    remnant *district = &cache->districts[cache->oldest++ % DISTRICTS];
    district->box = box;
    return prune(pruner, wider, &box, district) ? &district->program : NULL;
}

static size_t work_of(const scntex_program *program) {
    size_t work = 0;
    for (size_t index = 0; index < program->instruction_count; index++)
        work += program->instructions[index].generator ? GENERATOR_WORK
                                                       : program->instructions[index].input_count > 0;
    return work;
}

const scntex_program *scntex_prune(scntex_pruner *pruner, const scntex_sample_box *box) {
    const scntex_program *program = pruner->program;
    if (program->instruction_count >= LONG_PROGRAM)
        program = prune_for_district(pruner, box, 0);
    if (!program || !prune(pruner, program, box, &pruner->tile))
        return NULL;
    size_t work = work_of(&pruner->tile.program);
    return work + LEAST_SAVING + work / LEAST_SAVING <= pruner->work ? &pruner->tile.program : NULL;
}

// `is_local` gets a flag for each instruction: whether its bounds narrow with the samples'.
static bool has_local_choice(const scntex_program *program, bool *is_local) {
    for (size_t index = 0; index < program->instruction_count; index++) {
        const scntex_instruction *instruction = &program->instructions[index];
        is_local[index] = scntex_op_is_input(instruction->op);
        for (int k = 0; k < instruction->input_count && scntex_bounds_follow_inputs(instruction->op); k++)
            is_local[index] |= is_local[instruction->inputs[k]];
        if (is_local[index] && scntex_op_chooses(instruction->op))
            return true;
    }
    return false;
}

bool scntex_pruner_create(const scntex_program *program, scntex_pruner **pruner, scntex_error *error) {
    *pruner = NULL;
    bool *is_local = scntex_alloc(program->instruction_count, sizeof *is_local, error);
    if (!is_local)
        return false;
    bool may_pay = work_of(program) > LEAST_SAVING && has_local_choice(program, is_local);
    free(is_local);
    if (!may_pay)
        return true;
    *pruner = scntex_alloc(1, sizeof **pruner, error);
    if (!*pruner)
        return false;
    (*pruner)->program = program;
    (*pruner)->work = work_of(program);
    (*pruner)->findings = scntex_alloc(program->instruction_count, sizeof(finding), error);
    (*pruner)->path = scntex_alloc(program->instruction_count, sizeof(uint32_t), error);
    return (*pruner)->findings && (*pruner)->path;
}

static void release(remnant *left) {
    free(left->program.instructions);
    free(left->program.outputs);
}

void scntex_pruner_destroy(scntex_pruner *pruner) {
    if (!pruner)
        return;
    release(&pruner->tile);
    for (size_t size = 0; size < DISTRICT_SIZES; size++)
        for (size_t k = 0; k < DISTRICTS; k++)
            release(&pruner->caches[size].districts[k]);
    free(pruner->findings);
    free(pruner->path);
    free(pruner);
}
