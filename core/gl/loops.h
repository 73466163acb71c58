// How long a shader may run for one sample.
#ifndef SCNTEX_GL_LOOPS_H
#define SCNTEX_GL_LOOPS_H

#include "gl/cost.h"

// Whether the driver silently ends loops past SCNTEX_GL_MAX_ITERATIONS. The first call draws a pixel to see.
bool scntex_gl_cuts_loops(scntex_gl *gl);

// Whether a shader of this cost runs to its end, and soon enough for a draw to keep to its budget.
bool scntex_gl_can_afford(scntex_gl *gl, scntex_gl_cost cost);
// The same for an instruction's shader function, with an error.
bool scntex_gl_check_loops(scntex_gl *gl, const scntex_instruction *instruction, scntex_error *error);

#endif
