// Making a pattern repeat with the tile: its periods, and the rounding of its scale to whole cells.
#ifndef SCNTEX_COMPILER_TILING_H
#define SCNTEX_COMPILER_TILING_H

#include "compiler/motion.h"

// One axis of a lattice, in the units of the generator's input.
typedef struct scntex_fitted_axis {
    double asked, scale; // cells per unit, before and after rounding
    double period;       // 0 for none
    int group;           // the cells in a period are a multiple of this
} scntex_fitted_axis;

// The period that a pattern needs along each of its inputs, or 0, given how one tile's step shifts them. An
// input whose scale is 0 plays no part.
void scntex_choose_periods(const scntex_motion *const inputs[3], const double scales[3], double periods[3]);

void scntex_round_scale(scntex_fitted_axis *axis);

// In order of how much it matters.
typedef enum scntex_rounding { SCNTEX_NOT_ROUNDED, SCNTEX_ROUNDED, SCNTEX_STRETCHED } scntex_rounding;

// Says what rounding changed, if anything.
scntex_rounding scntex_describe_rounding(const scntex_fitted_axis axes[3], char *text, size_t size);

#endif
