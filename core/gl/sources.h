// The sources of a splat that may reach the visible surface, each to be drawn as a point of its own.
#ifndef SCNTEX_GL_SOURCES_H
#define SCNTEX_GL_SOURCES_H

#include "gl/kernel_space.h"

// One point, as shaders/sources/footprint.glsl reads it.
typedef struct scntex_gl_source {
    int32_t cell[3]; // before the lattice's offset and wrapping
    int32_t unused;
    int32_t low[2], high[2]; // the pixels that it may reach, high excluded
} scntex_gl_source;

// Zeros are an empty list.
typedef struct scntex_gl_sources {
    scntex_gl_source *items; // by slab, then column y, then column x
    size_t count, capacity;
    bool complete;   // false if the list was given up
    uint32_t *slots; // a hash table of indices + 1
    size_t slot_count;
} scntex_gl_sources;

// Gives up past `limit` sources, or at a surface very far from zero.
bool scntex_gl_sources_list(scntex_gl_sources *sources, const scntex_gl_bounds *bounds,
                            const scntex_generator *generator, size_t limit, scntex_error *error);
void scntex_gl_sources_release(scntex_gl_sources *sources);

#endif
