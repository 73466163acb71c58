// Distances along a model's surface, from the edge of a mask.
#ifndef SCNTEX_MODEL_GEODESIC_H
#define SCNTEX_MODEL_GEODESIC_H

#include "model/links.h"

typedef struct scntex_edge_way {
    float way[3];    // to the nearest place where the mask crosses one half, unfolded into the point's plane
    float distance;  // INFINITY on a piece of the model that has no such place
    uint32_t inside; // the point just inside the mask there
} scntex_edge_way;

// One for each point of the net. Release them with free.
scntex_edge_way *scntex_find_edge_ways(const scntex_net *net, const scntex_buckets *links, const float *mask,
                                       const scntex_effort *effort, scntex_error *error);

#endif
