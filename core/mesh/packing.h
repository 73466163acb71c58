// Packing rectangles into the unit square.
#ifndef SCNTEX_MESH_PACKING_H
#define SCNTEX_MESH_PACKING_H

#include "base/pace.h"

typedef struct scntex_rectangle {
    double width, height; // before scaling
    double x, y;          // the lower left corner in the square, once packed
    size_t id;            // the caller's
} scntex_rectangle;

// The gap that is wanted, or less if the charts are too many for that.
double scntex_gap_for(size_t count, double wanted);

// Sorts the rectangles and places them `gap` apart. `scale` gets the scale, common to all, at which they fit.
bool scntex_pack_rectangles(scntex_rectangle *rectangles, size_t count, double gap, double *scale,
                            const scntex_pace *pace, scntex_error *error);

#endif
