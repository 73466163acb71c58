// Keeps each draw short. A system resets a graphics card that is busy with one command for a second or two.
//
// Work is counted in the unit of scntex_gl_cost's time.
#ifndef SCNTEX_GL_BUDGET_H
#define SCNTEX_GL_BUDGET_H

#include "gl/context.h"

// A tenth of a second for a card that does 40 billion instructions in one, as an old laptop's does.
#define SCNTEX_GL_CARD_DRAW_BUDGET 4e9
// A card shades a small square in the time of one pixel, so there is no use in dividing it.
#define SCNTEX_GL_LEAST_PART_SIDE 8

typedef struct scntex_gl_area {
    int x, y, width, height;
} scntex_gl_area;

// Call it before a draw. Drivers send many draws as one command, so this also flushes when they add up.
void scntex_gl_spend(scntex_gl *gl, double work);

// As glDrawArrays, for shapes that each lie within `area` and together cost `pixel_work` at each pixel of it.
// The area is scissored into parts that fit the budget.
void scntex_gl_draw_in_parts(scntex_gl *gl, GLenum mode, int first, int count, scntex_gl_area area,
                             double pixel_work);
// The same for scntex_gl_draw_screen.
void scntex_gl_cover_in_parts(scntex_gl *gl, int width, int height, double pixel_work);

#endif
