// Interpolating the smoothest noise on a grid.
#ifndef SCNTEX_CPU_SIMD_SMOOTH_H
#define SCNTEX_CPU_SIMD_SMOOTH_H

#include "cpu/simd/steps.h"

typedef generator_code *code_chooser(const scntex_step *step, const scntex_grid *grid);

// False, having done nothing, unless the generator is smooth enough on the batch's grid.
bool SIMD(interpolate_smooth)(const scntex_step *step, const scntex_batch *batch, code_chooser *code_for);

#endif
