// Whether a generator is quicker drawn as points or gathered by its shader function, where its points
// are listed on the CPU. For those that a graphics card makes by itself, see race.h.
#ifndef SCNTEX_GL_CHOICE_H
#define SCNTEX_GL_CHOICE_H

#include "compiler/program.h"
#include "gl/bounds.h"

// False when points would lose however large the kernels are on screen, so that bounds need not be measured.
bool scntex_gl_points_may_win(const scntex_instruction *instruction);

// How many points cost as much as the function does over the view; 0 if it is foreseen to take more.
size_t scntex_gl_affordable_points(const scntex_instruction *instruction, const scntex_gl_bounds *bounds);

#endif
