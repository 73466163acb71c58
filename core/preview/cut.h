// Cutting a program where its generators end, so that what they gave in one picture can be given to the next.
#ifndef SCNTEX_PREVIEW_CUT_H
#define SCNTEX_PREVIEW_CUT_H

#include "preview/prints.h"

// A value that is worth keeping: an output of a generator, a sum of octaves, or what colours are made from.
typedef struct scntex_keepsake {
    uint32_t instruction;
    scntex_fingerprint print;
    bool is_vital; // a change of colour needs only these
    bool is_known; // for the caller to set
    bool is_made;  // the cut program has an output for it
} scntex_keepsake;

// `is_color` tells of each output whether it is a part of a colour. Returns an array to free.
scntex_keepsake *scntex_find_keepsakes(scntex_printer *printer, const scntex_program *program,
                                       const bool *is_color, size_t *count, scntex_error *error);

// Makes a program that takes keepsake k from the samples' `given[k]` if it is known, and leaves out all that
// only those need. After its own outputs it has one for each of up to `room` others that it computes, in
// their order. It borrows the whole one's generators. Release it whether or not this succeeds.
bool scntex_cut_program(const scntex_program *whole, scntex_keepsake *keepsakes, size_t count, size_t room,
                        scntex_program *cut, scntex_error *error);
void scntex_cut_release(scntex_program *cut);

// Noises, cells and splats; not look-ups.
size_t scntex_count_generators(const scntex_program *program);

#endif
