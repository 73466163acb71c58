// The border of a chart, as it lies in the chart's plane.
#ifndef SCNTEX_MESH_OUTLINE_H
#define SCNTEX_MESH_OUTLINE_H

#include "mesh/vec3.h"

#include <scntex/base.h>

typedef struct scntex_border_edge {
    vec3 ends[2];       // z is 0
    uint32_t points[2]; // which points of the surface those are
} scntex_border_edge;

// Whether edges cross or touch other than at a point that they share. Connected triangles that all face
// upwards overlap only if so. Reorders the edges.
bool scntex_outline_touches_itself(scntex_border_edge *edges, size_t count);

// The unit vector along the long side of a nearly smallest rectangle around the edges.
vec3 scntex_outline_long_axis(const scntex_border_edge *edges, size_t count);

#endif
