#include "preview/cut.h"

#include "base/memory.h"
#include "cpu/cpu.h"

#include <stdlib.h>
#include <string.h>

#define NONE UINT32_MAX
#define SHARED (UINT32_MAX - 1)

// Up to this many values are kept one by one. Beyond it, each sum of octaves is kept as one.
enum { FEW_KEEPSAKES = 12 };
// From this many instructions on, arithmetic is worth sparing, and not all generators may have room.
enum { LONG_PROGRAM = 200 };

// What is found out about an instruction.
typedef struct finding {
    uint32_t uses;
    bool is_generated; // a generator lies behind it
    // If it is arithmetic on one keepsake that nothing else reads: that, and a generator of it. Else NONE.
    uint32_t holder, octave;
    uint32_t color_part; // the output instruction of the one part of a colour that it serves; SHARED; or NONE
    bool is_kept, is_vital;
} finding;

static bool is_generator(const scntex_instruction *instruction) {
    return scntex_primitives[instruction->op].kind == SCNTEX_KIND_GENERATOR;
}

size_t scntex_count_generators(const scntex_program *program) {
    size_t count = 0;
    for (size_t k = 0; k < program->instruction_count; k++)
        count += is_generator(&program->instructions[k]);
    return count;
}

// A further output reads its generator, but not that generator's value.
static void count_uses(const scntex_program *program, finding *findings) {
    for (size_t k = 0; k < program->output_count; k++)
        findings[program->outputs[k]].uses++;
    for (size_t index = 0; index < program->instruction_count; index++) {
        const scntex_instruction *instruction = &program->instructions[index];
        for (int k = 0; k < instruction->input_count && instruction->op != SCNTEX_OP_OUTPUT; k++)
            findings[instruction->inputs[k]].uses++;
    }
}

static size_t keep_generators(const scntex_program *program, finding *findings) {
    size_t count = 0;
    for (uint32_t index = 0; index < program->instruction_count; index++) {
        const scntex_instruction *instruction = &program->instructions[index];
        const uint32_t owner = instruction->op == SCNTEX_OP_OUTPUT ? instruction->inputs[0] : index;
        finding *found = &findings[index];
        found->is_generated = is_generator(&program->instructions[owner]);
        found->is_kept = found->is_generated && found->uses > 0;
        found->holder = found->is_kept ? index : NONE;
        found->octave = owner;
        for (int k = 0; k < instruction->input_count; k++)
            found->is_generated |= findings[instruction->inputs[k]].is_generated;
        count += found->is_kept;
    }
    return count;
}

// One call makes its octaves on one line of the script.
static bool are_octaves(const scntex_instruction *a, const scntex_instruction *b) {
    return a->op == b->op && a->location && b->location && strcmp(a->location, b->location) == 0;
}

// A sum is kept as it stands after its last octave, so that what is done to it afterwards may change freely.
static void gather_octaves(const scntex_program *program, uint32_t index, finding *findings) {
    const scntex_instruction *instruction = &program->instructions[index];
    const finding *terms[3];
    int count = 0, last = 0;
    for (int k = 0; k < instruction->input_count; k++) {
        const finding *input = &findings[instruction->inputs[k]];
        if (!input->is_generated)
            continue;
        if (input->holder == NONE || input->uses > 1)
            return;
        terms[count++] = input;
        last = k;
    }
    const bool adds = instruction->op == SCNTEX_OP_ADD || (instruction->op == SCNTEX_OP_MUL_ADD && last == 2);
    const bool joins =
        count == 2 && adds &&
        are_octaves(&program->instructions[terms[0]->octave], &program->instructions[terms[1]->octave]);
    if (count != 1 && !joins)
        return;
    if (joins)
        findings[terms[0]->holder].is_kept = findings[terms[1]->holder].is_kept = false;
    findings[index].is_kept = joins;
    findings[index].holder = joins ? index : terms[0]->holder;
    findings[index].octave = terms[0]->octave;
}

static void serve(finding *found, uint32_t color_part) {
    found->color_part = found->color_part == NONE || found->color_part == color_part ? color_part : SHARED;
}

// A colour enters the program where red, green and blue have parted. So the other outputs, and the last
// values that those three share, are all that a change of colour needs. Returns how many they are.
static size_t keep_vital(const scntex_program *program, const bool *is_color, finding *findings) {
    for (size_t index = 0; index < program->instruction_count; index++)
        findings[index].color_part = NONE;
    for (size_t k = 0; k < program->output_count; k++) {
        serve(&findings[program->outputs[k]], is_color[k] ? program->outputs[k] : SHARED);
        findings[program->outputs[k]].is_vital = true;
    }
    size_t count = 0;
    for (size_t index = program->instruction_count; index-- > 0;) {
        const scntex_instruction *instruction = &program->instructions[index];
        finding *found = &findings[index];
        const bool is_last = found->color_part == SHARED || found->is_kept;
        for (int k = 0; k < instruction->input_count; k++) {
            serve(&findings[instruction->inputs[k]], is_last ? SHARED : found->color_part);
            findings[instruction->inputs[k]].is_vital |= !is_last;
        }
        found->is_vital &= is_last && instruction->input_count > 0;
        found->is_kept |= found->is_vital;
        count += found->is_vital;
    }
    return count;
}

static bool print_keepsakes(scntex_printer *printer, const scntex_program *program,
                            scntex_keepsake *keepsakes, size_t count, scntex_error *error) {
    bool *wanted = scntex_alloc(program->instruction_count, sizeof *wanted, error);
    scntex_fingerprint *prints =
        wanted ? scntex_alloc(program->instruction_count, sizeof *prints, error) : NULL;
    for (size_t k = 0; prints && k < count; k++)
        wanted[keepsakes[k].instruction] = true;
    const bool ok = prints && scntex_print_program(printer, program, wanted, prints, error);
    for (size_t k = 0; ok && k < count; k++)
        keepsakes[k].print = prints[keepsakes[k].instruction];
    free(wanted);
    free(prints);
    return ok;
}

scntex_keepsake *scntex_find_keepsakes(scntex_printer *printer, const scntex_program *program,
                                       const bool *is_color, size_t *count, scntex_error *error) {
    finding *findings = scntex_alloc(program->instruction_count, sizeof *findings, error);
    if (!findings)
        return NULL;
    count_uses(program, findings);
    size_t most = keep_generators(program, findings);
    for (uint32_t index = 0; most > FEW_KEEPSAKES && index < program->instruction_count; index++)
        if (scntex_op_is_arithmetic(program->instructions[index].op))
            gather_octaves(program, index, findings);
    if (program->instruction_count >= LONG_PROGRAM)
        most += keep_vital(program, is_color, findings);
    scntex_keepsake *keepsakes = scntex_alloc(most, sizeof *keepsakes, error);
    *count = 0;
    for (uint32_t index = 0; keepsakes && index < program->instruction_count; index++)
        if (findings[index].is_kept)
            keepsakes[(*count)++] = (scntex_keepsake){index, .is_vital = findings[index].is_vital};
    free(findings);
    if (keepsakes && print_keepsakes(printer, program, keepsakes, *count, error))
        return keepsakes;
    free(keepsakes);
    return NULL;
}

// What becomes of an instruction in the cut program.
typedef struct fate {
    bool is_needed;
    bool must_run;  // a further output of it has to be computed
    uint32_t given; // 1 + the keepsake that stands for it, or 0
    uint32_t place;
} fate;

static void decide_fates(const scntex_program *whole, fate *fates) {
    for (size_t k = 0; k < whole->output_count; k++)
        fates[whole->outputs[k]].is_needed = true;
    for (size_t index = whole->instruction_count; index-- > 0;) {
        const scntex_instruction *instruction = &whole->instructions[index];
        fate *own = &fates[index];
        own->given = own->must_run ? 0 : own->given;
        for (int k = 0; own->is_needed && !own->given && k < instruction->input_count; k++) {
            fates[instruction->inputs[k]].is_needed = true;
            fates[instruction->inputs[k]].must_run |= instruction->op == SCNTEX_OP_OUTPUT;
        }
    }
}

static void copy_needed(const scntex_program *whole, fate *fates, scntex_program *cut) {
    for (size_t index = 0; index < whole->instruction_count; index++) {
        if (!fates[index].is_needed)
            continue;
        fates[index].place = (uint32_t)cut->instruction_count++;
        scntex_instruction *copy = &cut->instructions[fates[index].place];
        *copy = fates[index].given
                    ? (scntex_instruction){.op = SCNTEX_OP_GIVEN, .index = (int)fates[index].given - 1}
                    : whole->instructions[index];
        for (int k = 0; k < copy->input_count; k++)
            copy->inputs[k] = fates[copy->inputs[k]].place;
    }
    for (size_t k = 0; k < whole->output_count; k++)
        cut->outputs[cut->output_count++] = fates[whole->outputs[k]].place;
}

bool scntex_cut_program(const scntex_program *whole, scntex_keepsake *keepsakes, size_t count, size_t room,
                        scntex_program *cut, scntex_error *error) {
    *cut = (scntex_program){
        .instructions = scntex_alloc(whole->instruction_count, sizeof *cut->instructions, error),
        .outputs = scntex_alloc(whole->output_count + count, sizeof *cut->outputs, error),
        .inputs = whole->inputs,
    };
    fate *fates = cut->instructions && cut->outputs
                      ? scntex_alloc(whole->instruction_count, sizeof *fates, error)
                      : NULL;
    if (!fates)
        return false;
    for (size_t k = 0; k < count; k++)
        fates[keepsakes[k].instruction].given = keepsakes[k].is_known ? (uint32_t)k + 1 : 0;
    decide_fates(whole, fates);
    copy_needed(whole, fates, cut);
    // If not all have room, the vital ones come first, and then the last, as they spare the most.
    for (size_t turn = 2 * count; turn-- > 0 && room > 0;) {
        scntex_keepsake *next = &keepsakes[turn % count];
        if (next->is_vital != (turn >= count) || next->is_known || !fates[next->instruction].is_needed)
            continue;
        next->is_made = true;
        room--;
    }
    for (size_t k = 0; k < count; k++)
        if (keepsakes[k].is_made)
            cut->outputs[cut->output_count++] = fates[keepsakes[k].instruction].place;
    free(fates);
    return true;
}

void scntex_cut_release(scntex_program *cut) {
    free(cut->instructions);
    free(cut->outputs);
    *cut = (scntex_program){0};
}
