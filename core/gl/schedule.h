// An order of evaluation that keeps few values waiting.
#ifndef SCNTEX_GL_SCHEDULE_H
#define SCNTEX_GL_SCHEDULE_H

#include "gl/plan.h"

bool scntex_gl_is_drawn(const scntex_instruction *instruction);

// Fills in the plan's steps. Constants and sample inputs have none, as any stage can make them, and neither
// have the further outputs of a drawn generator; those of other generators follow it directly.
bool scntex_gl_schedule(scntex_gl_plan *plan, const scntex_program *program, scntex_error *error);

#endif
