// The table of passes on a flat bake.
#ifndef SCNTEX_PASS_FLAT_H
#define SCNTEX_PASS_FLAT_H

#include "filter/planes.h"

typedef enum scntex_pass_scope {
    SCNTEX_SEES_NEARBY,  // no further than its option radius, so any part of the plane can be made alone
    SCNTEX_SEES_PICTURE, // all of the picture at once
    SCNTEX_SEES_FRAME,   // the bake's own frame, wherever it is read; its table is its result
} scntex_pass_scope;

typedef struct scntex_flat_pass {
    scntex_plane_pass *run;
    scntex_pass_scope scope;
    double margin;     // units that it may be read past an edge, or along z, and stay the same picture
    bool bakes_itself; // its planes are left empty, as it takes its fields on lattices of its own
} scntex_flat_pass;

// Its `run` is NULL if the primitive has no row.
const scntex_flat_pass *scntex_flat_pass_of(const scntex_pass_request *request);
// The channels of its texture.
int scntex_pass_output_count(const scntex_pass_request *request);
// Lays out a texture of one row so that the pass's one input reads it, from 0 at one end to 1 at the other.
void scntex_read_as_table(const scntex_pass_request *request, scntex_pass_result *result);

// Fails unless the job is flat. The caller releases what is left in `result`, also after a failure.
bool scntex_run_flat_pass(const scntex_pass_request *request, scntex_pass_result *result,
                          scntex_error *error);

#endif
