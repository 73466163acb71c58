// SVG path data: the text of a <path>'s attribute `d`.
#ifndef SCNTEX_DRAWING_SVG_PATH_H
#define SCNTEX_DRAWING_SVG_PATH_H

#include "drawing/pen.h"

// Draws in the data's own coordinates, in which y points down. An error names the character at fault.
bool scntex_draw_svg_path(scntex_pen *pen, const char *data, size_t length, scntex_error *error);

#endif
