// The border of a chart, as it lies in the chart's plane.
#ifndef SCNTEX_MESH_OUTLINE_H
#define SCNTEX_MESH_OUTLINE_H

#include "base/pace.h"
#include "mesh/vec3.h"

typedef struct scntex_border_edge {
    vec3 ends[2];       // z is 0, unless the height above the plane is wanted
    uint32_t points[2]; // which points of the surface those are
} scntex_border_edge;

// A point of the plane, once that is turned so that the unit vector `axis` lies along x.
static inline vec3 scntex_along_axis(vec3 point, vec3 axis) {
    return (vec3){vec3_dot(point, axis), point.y * axis.x - point.x * axis.y, 0};
}

typedef bool scntex_edge_test(const void *context, const scntex_border_edge *a, const scntex_border_edge *b);

typedef struct scntex_edge_search {
    scntex_edge_test *test;
    const void *context;
    const scntex_pace *pace;
} scntex_edge_search;

// Whether two edges pass the test, of those that share no point and whose bounds meet. Reorders the edges.
bool scntex_outline_find_pair(scntex_border_edge *edges, size_t count, const scntex_edge_search *search,
                              bool *found, scntex_error *error);

// Whether two flat edges cross or touch. Connected triangles that all face upwards overlap only if two edges
// of their border do. It takes no context.
scntex_edge_test scntex_border_edges_touch;

// The unit vector along the long side of a nearly smallest rectangle around the edges.
vec3 scntex_outline_long_axis(const scntex_border_edge *edges, size_t count);

#endif
