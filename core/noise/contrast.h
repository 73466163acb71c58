// What gives every signed noise a standard deviation of 1/3.
#ifndef SCNTEX_NOISE_CONTRAST_H
#define SCNTEX_NOISE_CONTRAST_H

#include "graph/settings.h"

// The variance of a lattice noise changes with the height of a slice in its cells. Shifting the lattice
// by `slice` cells along z gives the plane of flat bakes the variance of the whole solid.
typedef struct scntex_contrast {
    double gain, slice;
} scntex_contrast;

// Gain 1 and no shift for a generator that is not a signed noise.
scntex_contrast scntex_contrast_of(scntex_op op, double density, scntex_interpolation interpolation);

#endif
