#include "preview/cut.h"

#include "base/memory.h"
#include "cpu/cpu.h"

#include <stdlib.h>
#include <string.h>

#define NONE UINT32_MAX

// Up to this many values are kept one by one. Beyond it, each sum of octaves is kept as one.
enum { FEW_KEEPSAKES = 12 };

// What is found out about an instruction.
typedef struct finding {
    uint32_t uses;
    bool is_generated; // a generator lies behind it
    // If it is arithmetic on one keepsake that nothing else reads: that, and a generator of it. Else NONE.
    uint32_t holder, octave;
    bool is_kept;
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

static bool print_body(const scntex_program *body, scntex_fingerprint *print, scntex_error *error);

// Which of its outputs are read does not change them.
static bool print_generator(const scntex_generator *generator, scntex_fingerprint *print,
                            scntex_error *error) {
    scntex_generator plain;
    memcpy(&plain, generator, sizeof plain);
    plain.used_outputs = 0;
    plain.body = NULL;
    plain.texture = NULL;
    scntex_fingerprint_add(print, &plain, sizeof plain);
    if (generator->texture)
        scntex_fingerprint_add_texture(print, generator->texture);
    return !generator->body || print_body(generator->body, print, error);
}

// Only those that are wanted, which spares reading the textures of the others; all for NULL.
static bool print_instructions(const scntex_program *program, const bool *wanted, scntex_fingerprint *prints,
                               scntex_error *error) {
    for (size_t index = 0; index < program->instruction_count; index++) {
        const scntex_instruction *instruction = &program->instructions[index];
        if (wanted && !wanted[index])
            continue;
        const float numbers[] = {(float)instruction->op, instruction->constant, (float)instruction->index};
        scntex_fingerprint_add(&prints[index], numbers, sizeof numbers);
        for (int k = 0; k < instruction->input_count; k++)
            scntex_fingerprint_add(&prints[index], &prints[instruction->inputs[k]], sizeof *prints);
        if (instruction->generator && !print_generator(instruction->generator, &prints[index], error))
            return false;
    }
    return true;
}

// Recurses through bodies, so at most SCNTEX_MAX_NESTING deep.
static bool print_body(const scntex_program *body, scntex_fingerprint *print, scntex_error *error) {
    scntex_fingerprint *prints = scntex_alloc(body->instruction_count, sizeof *prints, error);
    const bool ok = prints && print_instructions(body, NULL, prints, error);
    for (size_t k = 0; ok && k < body->output_count; k++)
        scntex_fingerprint_add(print, &prints[body->outputs[k]], sizeof *prints);
    free(prints);
    return ok;
}

static bool print_keepsakes(const scntex_program *program, scntex_keepsake *keepsakes, size_t count,
                            scntex_error *error) {
    bool *wanted = scntex_alloc(program->instruction_count, sizeof *wanted, error);
    scntex_fingerprint *prints =
        wanted ? scntex_alloc(program->instruction_count, sizeof *prints, error) : NULL;
    for (size_t k = 0; prints && k < count; k++)
        wanted[keepsakes[k].instruction] = true;
    for (size_t index = program->instruction_count; prints && index-- > 0;)
        for (int k = 0; wanted[index] && k < program->instructions[index].input_count; k++)
            wanted[program->instructions[index].inputs[k]] = true;
    const bool ok = prints && print_instructions(program, wanted, prints, error);
    for (size_t k = 0; ok && k < count; k++)
        keepsakes[k].print = prints[keepsakes[k].instruction];
    free(wanted);
    free(prints);
    return ok;
}

scntex_keepsake *scntex_find_keepsakes(const scntex_program *program, size_t *count, scntex_error *error) {
    finding *findings = scntex_alloc(program->instruction_count, sizeof *findings, error);
    if (!findings)
        return NULL;
    count_uses(program, findings);
    const size_t most = keep_generators(program, findings);
    for (uint32_t index = 0; most > FEW_KEEPSAKES && index < program->instruction_count; index++)
        if (scntex_op_is_arithmetic(program->instructions[index].op))
            gather_octaves(program, index, findings);
    scntex_keepsake *keepsakes = scntex_alloc(most, sizeof *keepsakes, error);
    *count = 0;
    for (uint32_t index = 0; keepsakes && index < program->instruction_count; index++)
        if (findings[index].is_kept)
            keepsakes[(*count)++].instruction = index;
    free(findings);
    if (keepsakes && print_keepsakes(program, keepsakes, *count, error))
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
    // If not all have room, the last do, as they spare the most.
    for (size_t k = count; k-- > 0;) {
        keepsakes[k].is_made =
            room > 0 && !keepsakes[k].is_known && fates[keepsakes[k].instruction].is_needed;
        room -= keepsakes[k].is_made;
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
