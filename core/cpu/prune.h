// Leaving out of a program what cannot show in a tile: the far shapes of a union, or a layer under a mask of
// 0. This follows Keeter, "Massively Parallel Rendering of Complex Closed-Form Implicit Surfaces" (2020).
//
// What is left depends on the tile's samples alone, so it is the same however threads share the work.
#ifndef SCNTEX_CPU_PRUNE_H
#define SCNTEX_CPU_PRUNE_H

#include "cpu/bounds.h"

// Bounds on each part of each sample input.
typedef struct scntex_sample_box {
    scntex_bounds parts[SCNTEX_SAMPLE_INPUTS][SCNTEX_INPUT_PARTS];
    const scntex_bounds *given; // on each of the samples' given planes; NULL if they may be anything
} scntex_sample_box;

typedef struct scntex_pruner scntex_pruner;

// Sets `pruner` to NULL for a program in which no choice depends on where the samples are.
bool scntex_pruner_create(const scntex_program *program, scntex_pruner **pruner, scntex_error *error);
void scntex_pruner_destroy(scntex_pruner *pruner); // accepts NULL

// A shorter program for the samples in a box, which shares its generators with the whole one and lasts until
// the next call. NULL if too little would be saved, or there is no memory for it.
const scntex_program *scntex_prune(scntex_pruner *pruner, const scntex_sample_box *box);

#endif
