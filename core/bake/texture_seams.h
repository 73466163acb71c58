// Finding the seams that repeating textures bring with them.
//
// A texture that repeats is periodic whatever it shows, so comparing samples a period apart finds nothing.
// It has a seam if two things hold: its opposite edges differ by more than neighbouring texels do anywhere
// inside it, and a field of the bake jumps where it crosses those edges.
#ifndef SCNTEX_BAKE_TEXTURE_SEAMS_H
#define SCNTEX_BAKE_TEXTURE_SEAMS_H

#include "bake/plan.h"

#define SCNTEX_VISIBLE_STEP (2.0f / 255)
// Of the samples along an edge. Rounding may put the odd one on the other side of a hard step.
#define SCNTEX_TOLERATED_SHARE 0.002

typedef struct scntex_texture_seam {
    bool found;
    int axis;        // the texture's own
    char place[512]; // "file:line: " of the look-up, or ""
} scntex_texture_seam;

// Notes in seams[field], which start as zeros, a seam that each of the plan's fields meets along an axis of
// a flat bake or a volume.
bool scntex_find_texture_seams(const scntex_bake_plan *plan, const scntex_bake_settings *options, int axis,
                               scntex_texture_seam *seams, scntex_error *error);

#endif
