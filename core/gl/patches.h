// The sources of the built-in noise, dealt out to small squares of the screen.
//
// A blended fragment costs as much as weighing a dozen sources, so each point here carries many: those
// that touch the surface under it. Sources that touch most of a square are drawn over all of it, and the rest
// go to its quarters when that is cheaper.
#ifndef SCNTEX_GL_PATCHES_H
#define SCNTEX_GL_PATCHES_H

#include "gl/bounds.h"
#include "gl/kernel_space.h"

#define SCNTEX_GL_MAX_PATCH_SIDE 32
#define SCNTEX_GL_MAX_PATCH_SOURCES 24
#define SCNTEX_GL_BAND_HEIGHT (4 * SCNTEX_GL_MAX_PATCH_SIDE)

// One point, as shaders/sources/patch_vertex.glsl reads it.
typedef struct scntex_gl_patch {
    int32_t cell[3]; // before the lattice's offset and wrapping
    int32_t count;
    int32_t corner[2], side, unused;             // in pixels
    uint32_t steps[SCNTEX_GL_MAX_PATCH_SOURCES]; // from `cell` to each source: x + (y << 8) + (z << 16)
} scntex_gl_patch;

// Zeros are an empty list.
typedef struct scntex_gl_patches {
    scntex_gl_patch *items;
    size_t count, capacity;
    bool complete;                          // false if the list was given up
    struct scntex_gl_candidate *candidates; // working space
    size_t candidate_capacity;
} scntex_gl_patches;

// The sources that one point can carry on this driver; 0 if its points are too small.
int scntex_gl_patch_capacity(const scntex_gl *gl);

// Lists the band of rows that starts at `top`.
// Gives up past `limit` points, or at a surface that is very deep or very far from zero.
bool scntex_gl_patches_list(scntex_gl_patches *patches, const scntex_gl_bounds *bounds,
                            const scntex_generator *generator, int top, int capacity, size_t limit,
                            scntex_error *error);
void scntex_gl_patches_release(scntex_gl_patches *patches);

#endif
