// How three patches share a place, as scripts/scntex/example/patches.lua has it, but with dice for the
// pieces.
#ifndef SCNTEX_PHOTO_BLENDING_H
#define SCNTEX_PHOTO_BLENDING_H

#include "photo/photo.h"

enum { SCNTEX_LATTICES = 3 };

// `x` and `y` are the place in the first patch, from 0 to 1. The squares of the weights add up to 1.
void scntex_patch_weights(scntex_blending blending, double x, double y, uint32_t seed,
                          float weights[SCNTEX_LATTICES]);

#endif
