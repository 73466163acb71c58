// Which way each point of a surface moves when it is displaced.
//
// `points` is from scntex_mesh_weld. The results are by point, and are released with free.
#ifndef SCNTEX_MESH_OFFSETS_H
#define SCNTEX_MESH_OFFSETS_H

#include "mesh/mesh.h"

// Over the corners at one point, weighted by angle. The normal is shorter than a unit at a hard edge.
typedef struct scntex_point_means {
    vec3 normal;
    double value, weight;
} scntex_point_means;

// `values` has one for each vertex, or is NULL.
scntex_point_means *scntex_mesh_point_means(const scntex_mesh *mesh, const uint32_t *points,
                                            const float *values, const scntex_pace *pace,
                                            scntex_error *error);

// Vectors that raise the surface by one unit. They are the normals, except at hard edges and where moving by
// `reach` along those would fold the surface over.
vec3 *scntex_mesh_offsets(const scntex_mesh *mesh, const uint32_t *points, double reach,
                          const scntex_pace *pace, scntex_error *error);

// Lengthens an offset, within reason, if it slants too much to raise a point with this mean normal by a unit.
vec3 scntex_offset_reaching(vec3 offset, vec3 normal);

#endif
