// The sources that can reach the visible surface, listed as runs of consecutive slabs in a column.
#ifndef SCNTEX_GL_RUNS_H
#define SCNTEX_GL_RUNS_H

#include "gl/bounds.h"
#include "graph/program.h"

// Two texels of the buffer that shaders/sources/footprint.glsl reads.
typedef struct scntex_gl_run {
    int32_t cell[3]; // the column and its first slab, before the lattice's offset and wrapping
    int32_t unused;
    int32_t low[2], high[2]; // the pixels that the run can reach, high excluded
} scntex_gl_run;

// Zeros are an empty list.
typedef struct scntex_gl_runs {
    scntex_gl_run *items; // by slab, then column y, then column x
    size_t count, capacity;
    bool complete;   // false if the list was given up
    uint32_t *slots; // a hash table of indices + 1
    size_t slot_count;
} scntex_gl_runs;

// Lists a linear generator's runs of `length` slabs. Gives up past `limit` of them, or at positions very far
// from zero.
bool scntex_gl_runs_list(scntex_gl_runs *runs, const scntex_gl_bounds *bounds,
                         const scntex_generator *generator, int length, size_t limit, scntex_error *error);
void scntex_gl_runs_release(scntex_gl_runs *runs);

#endif
