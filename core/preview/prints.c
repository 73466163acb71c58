#include "preview/prints.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct scntex_texture_print {
    scntex_texture *texture;
    scntex_fingerprint print;
    bool is_used;
} texture_print;

static bool add_texture(scntex_printer *printer, scntex_texture *texture, scntex_fingerprint *print,
                        scntex_error *error) {
    size_t k = 0;
    while (k < printer->count && printer->textures[k].texture != texture)
        k++;
    if (k == printer->count) {
        if (!scntex_reserve(&printer->textures, &printer->capacity, k + 1, sizeof(texture_print), error))
            return false;
        printer->textures[printer->count++] = (texture_print){.texture = scntex_texture_retain(texture)};
        scntex_fingerprint_add_texture(&printer->textures[k].print, texture);
    }
    printer->textures[k].is_used = true;
    scntex_fingerprint_add(print, &printer->textures[k].print, sizeof *print);
    return true;
}

static void drop_unused(scntex_printer *printer) {
    size_t kept = 0;
    for (size_t k = 0; k < printer->count; k++) {
        const texture_print entry = printer->textures[k];
        if (entry.is_used)
            printer->textures[kept++] = (texture_print){entry.texture, entry.print, .is_used = false};
        else
            scntex_texture_release(entry.texture);
    }
    printer->count = kept;
}

static bool add_body(scntex_printer *printer, const scntex_program *body, scntex_fingerprint *print,
                     scntex_error *error);

// Which of its outputs are read does not change them.
static bool add_generator(scntex_printer *printer, const scntex_generator *generator,
                          scntex_fingerprint *print, scntex_error *error) {
    scntex_generator plain;
    memcpy(&plain, generator, sizeof plain);
    plain.used_outputs = 0;
    plain.body = NULL;
    plain.texture = NULL;
    scntex_fingerprint_add(print, &plain, sizeof plain);
    return (!generator->texture || add_texture(printer, generator->texture, print, error)) &&
           (!generator->body || add_body(printer, generator->body, print, error));
}

static bool print_instruction(scntex_printer *printer, const scntex_program *program, size_t index,
                              scntex_fingerprint *prints, scntex_error *error) {
    const scntex_instruction *instruction = &program->instructions[index];
    scntex_fingerprint_add(&prints[index], (int[]){instruction->op, instruction->index}, 2 * sizeof(int));
    scntex_fingerprint_add(&prints[index], &instruction->constant, sizeof instruction->constant);
    for (int k = 0; k < instruction->input_count; k++)
        scntex_fingerprint_add(&prints[index], &prints[instruction->inputs[k]], sizeof *prints);
    return !instruction->generator || add_generator(printer, instruction->generator, &prints[index], error);
}

// Recurses through bodies, so at most SCNTEX_MAX_NESTING deep.
static bool add_body(scntex_printer *printer, const scntex_program *body, scntex_fingerprint *print,
                     scntex_error *error) {
    scntex_fingerprint *prints = scntex_alloc(body->instruction_count, sizeof *prints, error);
    bool ok = prints != NULL;
    for (size_t index = 0; ok && index < body->instruction_count; index++)
        ok = print_instruction(printer, body, index, prints, error);
    for (size_t k = 0; ok && k < body->output_count; k++)
        scntex_fingerprint_add(print, &prints[body->outputs[k]], sizeof *prints);
    free(prints);
    return ok;
}

bool scntex_print_program(scntex_printer *printer, const scntex_program *program, bool *wanted,
                          scntex_fingerprint *prints, scntex_error *error) {
    for (size_t index = program->instruction_count; index-- > 0;)
        for (int k = 0; wanted[index] && k < program->instructions[index].input_count; k++)
            wanted[program->instructions[index].inputs[k]] = true;
    bool ok = true;
    for (size_t index = 0; ok && index < program->instruction_count; index++)
        ok = !wanted[index] || print_instruction(printer, program, index, prints, error);
    drop_unused(printer);
    return ok;
}

void scntex_printer_release(scntex_printer *printer) {
    drop_unused(printer);
    free(printer->textures);
}
