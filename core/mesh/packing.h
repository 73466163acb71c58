// Packing rectangles into the unit square.
#ifndef SCNTEX_MESH_PACKING_H
#define SCNTEX_MESH_PACKING_H

#include <scntex/base.h>

typedef struct scntex_rectangle {
    double width, height; // before scaling
    double x, y;          // the lower left corner in the square, once packed
    size_t id;            // the caller's
} scntex_rectangle;

// Sorts the rectangles and places them `gap` apart, or less if they are too many for that. Returns the scale,
// common to all, at which they fit.
double scntex_pack_rectangles(scntex_rectangle *rectangles, size_t count, double gap);

#endif
