// Where rain runs on a height field.
#ifndef SCNTEX_FILTER_DRAINAGE_H
#define SCNTEX_FILTER_DRAINAGE_H

#include "filter/planes.h"

// A cell's water runs to two of its eight neighbours: one at a side, and one at a corner next to that.
typedef struct scntex_outflow {
    int32_t side, corner; // one that takes none is the other again; both are the cell itself at a sink
    float corner_share;
    float length; // of the way down, in cells
} scntex_outflow;

typedef struct scntex_drainage {
    scntex_span spans[2];
    float *surface; // the heights, with lakes filled to where they spill
    scntex_outflow *outflows;
    int32_t *order; // every cell, each before those that its water runs to
    float *areas;   // how many cells drain through each, itself included

    int32_t *links, *buckets;
    uint8_t *inflows;
} scntex_drainage;

// With room for lattices of up to `count` cells. Release it also after a failure.
bool scntex_drainage_init(scntex_drainage *self, size_t count, scntex_error *error);
void scntex_drainage_release(scntex_drainage *self);

// For finite heights on drainage->spans. Water leaves over edges that do not wrap, and sinks into lakes that
// would be deeper than `deepest`. It crosses the others, whose surfaces fall by about `fall` in each cell.
bool scntex_drain(scntex_drainage *drainage, const scntex_planes *planes, const float *heights, float deepest,
                  float fall, scntex_error *error);

#endif
