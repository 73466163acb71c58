// Fingerprints of a program's instructions: of all that each one's values depend on, but the samples.
#ifndef SCNTEX_PREVIEW_PRINTS_H
#define SCNTEX_PREVIEW_PRINTS_H

#include "compiler/program.h"
#include "graph/fingerprint.h"

// Holds on to the last program's textures, so as not to read one again. Zeros are a new one.
typedef struct scntex_printer {
    struct scntex_texture_print *textures;
    size_t count, capacity;
} scntex_printer;

// Fills in the zeroed prints of the wanted instructions, after marking as wanted all that they depend on.
bool scntex_print_program(scntex_printer *printer, const scntex_program *program, bool *wanted,
                          scntex_fingerprint *prints, scntex_error *error);
void scntex_printer_release(scntex_printer *printer);

#endif
