// A convex cone of the directions from which some triangles might all be projected. Its axis is z.
#ifndef SCNTEX_MESH_VIEW_CONE_H
#define SCNTEX_MESH_VIEW_CONE_H

#include "mesh/vec3.h"

#include <stdbool.h>

enum { SCNTEX_MAX_CONE_RAYS = 16 };

typedef struct scntex_view_cone {
    vec3 rays[SCNTEX_MAX_CONE_RAYS]; // the unit vectors along its edges, in order
    int count;
    double facing;
} scntex_view_cone;

// A cone that holds every unit vector whose z is at least `facing`, which is above 0.
scntex_view_cone scntex_view_cone_around_z(double facing);

// Cuts off directions whose cosine with a unit normal is under the cone's `facing`. It may leave some of
// those, but never loses another.
void scntex_view_cone_narrow(scntex_view_cone *cone, vec3 normal);

// Whether two segments in space are seen to cross from every direction of the cone, beyond doubt.
bool scntex_view_cone_sees_crossing(const scntex_view_cone *cone, const vec3 a[2], const vec3 b[2]);

#endif
