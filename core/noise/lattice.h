// The constants of the noises that live on a lattice. Pictures depend on them, so none may change.
#ifndef SCNTEX_NOISE_LATTICE_H
#define SCNTEX_NOISE_LATTICE_H

#include "noise/hash.h"

// The axes of an icosahedron and of its dual dodecahedron, as x, y and z rows. With a sign they are 32 unit
// gradients, each 37 degrees from its nearest. A hash's low four bits pick the axis; its top bit negates.
#define SCNTEX_GRADIENT_AXES 16
extern const float scntex_gradients[3][SCNTEX_GRADIENT_AXES];

// Simplex noise sums (SCNTEX_SIMPLEX_REACH - distance^2)^3 x gradient . offset over the points of the
// body-centred cubic lattice, which tiles at any whole number of cells. A point is hashed by its doubled
// coordinates.
#define SCNTEX_SIMPLEX_REACH 0.5F

// Value noise interpolates this number, in [-1, 1), between the corners of a cell.
static inline float scntex_corner_value(uint32_t hash) {
    return (float)(int32_t)hash * 0x1p-31F;
}

// A Voronoi centre lies at 0.5 + jitter x this, in (-0.5, 0.5), from its cell's corner.
static inline float scntex_centre_offset(uint32_t hash, int axis) {
    return ((float)((hash >> (10 * axis)) & 1023) - 511.5F) / 1024;
}

// The random outputs of cells and of Voronoi centres.
static inline float scntex_cell_random(uint32_t hash, int index) {
    return scntex_hash_unit(scntex_hash_stream(hash, (uint32_t)index));
}

#endif
