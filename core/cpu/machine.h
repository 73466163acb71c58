// Everything that one thread needs to run a program or a splat's body.
#ifndef SCNTEX_CPU_MACHINE_H
#define SCNTEX_CPU_MACHINE_H

#include "cpu/plan.h"
#include "cpu/prune.h"

// Room for the lists that sparse generators make and cull: each is four arrays (x, y, z, hash).
enum { SCNTEX_SOURCE_LISTS = 6 };

// The widest kernel, in samples, that noise_stamps.c draws, and the floats that it needs for each channel.
enum {
    SCNTEX_WIDEST_STAMP = 12,
    SCNTEX_STAMP_FLOATS = (64 + SCNTEX_WIDEST_STAMP) * (68 + 2 * SCNTEX_WIDEST_STAMP) * SCNTEX_WIDEST_STAMP,
};

typedef struct scntex_scratch {
    float *lists;
    size_t list_length; // floats in each array: its capacity, and room for a vector beyond
    float *stamps;      // only where noise may run on a grid
} scntex_scratch;

// noise_blocks.c takes kernels that are more samples wide than this, so a tile meets ten columns each way.
enum { SCNTEX_NARROWEST_BLOCKS = 8 };

// The most sources in a list. It holds those of such a tile, with room to spare.
static inline size_t scntex_source_capacity(double density) {
    return 2048 + 100 * ((size_t)density + 3);
}

typedef struct scntex_machine {
    const scntex_program *program;
    scntex_plan plan; // for a body, what depends on the source alone (see body_plans.h)
    scntex_plan per_sample, lines, crossings;
    scntex_generator_step *look_ups; // from exports of `lines` to imports of `crossings`
    size_t look_up_count;
    bool separable;         // whether lines, look-ups and crossings exist
    scntex_scratch scratch; // for the generators of all the plans
    scntex_pruner *pruner;  // NULL if there is never anything to skip
    scntex_plan pruned;     // for the tile in hand; it borrows the bodies of `plan`
} scntex_machine;

// A plan, and the program whose instructions it counts in.
typedef struct scntex_route {
    const scntex_program *program;
    const scntex_plan *plan;
} scntex_route;

scntex_machine *scntex_machine_create(const scntex_program *program, scntex_error *error);
// The least that must be run for the samples in a box; for NULL, everything. It lasts until the next call.
scntex_route scntex_machine_route(scntex_machine *machine, const scntex_sample_box *box);
void scntex_machine_destroy(scntex_machine *machine);

#endif
