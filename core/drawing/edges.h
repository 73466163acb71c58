// Finding the edges of a figure whose contours may cross, overlap or lie inside one another.
#ifndef SCNTEX_DRAWING_EDGES_H
#define SCNTEX_DRAWING_EDGES_H

#include "drawing/table.h"

// Adds to `edges` the pieces of the contours that have the inside on just one side. Reorders `contours`.
bool scntex_find_edges(scntex_segments *contours, scntex_fill_rule rule, const scntex_observer *observer,
                       scntex_segments *edges, scntex_error *error);

#endif
