// Making a drawing (table.h) from lines and curves.
#ifndef SCNTEX_DRAWING_PEN_H
#define SCNTEX_DRAWING_PEN_H

#include "drawing/table.h"

typedef struct scntex_point {
    double x, y;
} scntex_point;

// A cubic Bézier curve, which serves for every kind of line.
typedef struct scntex_curve {
    scntex_point points[4];
    bool starts_contour;
} scntex_curve;

// Start from {0}. After a failure it draws nothing, and scntex_pen_finish says why.
typedef struct scntex_pen {
    scntex_curve *curves;
    size_t count, capacity;
    scntex_point at, start; // of the contour in hand
    bool is_down;
    scntex_error error;
} scntex_pen;

void scntex_pen_move(scntex_pen *pen, scntex_point to);
void scntex_pen_line(scntex_pen *pen, scntex_point to);
void scntex_pen_quadratic(scntex_pen *pen, scntex_point control, scntex_point to);
void scntex_pen_cubic(scntex_pen *pen, scntex_point first, scntex_point second, scntex_point to);
void scntex_pen_close(scntex_pen *pen);
void scntex_pen_release(scntex_pen *pen);

// The box around a drawing, in the pen's own coordinates.
typedef struct scntex_drawing_frame {
    scntex_point centre;
    double width, height;
} scntex_drawing_frame;

// The table of what the pen drew, centred on the origin and with a longer side of 1, so that floats hold it
// well. A filled contour closes itself. Sets `table` to NULL if there is nothing to see.
bool scntex_pen_finish(const scntex_pen *pen, scntex_fill_rule rule, const scntex_observer *observer,
                       scntex_texture **table, scntex_drawing_frame *frame, scntex_error *error);

#endif
