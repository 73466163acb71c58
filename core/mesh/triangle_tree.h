// A bounding hierarchy over a mesh's triangles, for asking what is near a point and whether it is inside.
#ifndef SCNTEX_MESH_TRIANGLE_TREE_H
#define SCNTEX_MESH_TRIANGLE_TREE_H

#include "mesh/mesh.h"

// Any number of threads may query one. The mesh must outlive it.
typedef struct scntex_triangle_tree scntex_triangle_tree;

typedef struct scntex_nearest {
    double square; // of the distance
    uint32_t triangle;
} scntex_nearest;

scntex_triangle_tree *scntex_triangle_tree_create(const scntex_mesh *mesh, scntex_error *error);
void scntex_triangle_tree_destroy(scntex_triangle_tree *tree); // accepts NULL

double scntex_square_to_triangle(const scntex_mesh *mesh, uint32_t triangle, vec3 point);

// The nearest triangle, or `best` if none is nearer than that.
scntex_nearest scntex_triangle_tree_nearest(const scntex_triangle_tree *tree, vec3 point,
                                            scntex_nearest best);

// How many times the surface wraps the point, to within a few hundredths: 1 inside, 0 outside, and in
// between near a hole.
double scntex_triangle_tree_winding(const scntex_triangle_tree *tree, vec3 point);

#endif
