// Which vertices are one point, and which triangles meet. Release the arrays with free.
#ifndef SCNTEX_MESH_TOPOLOGY_H
#define SCNTEX_MESH_TOPOLOGY_H

#include "mesh/mesh.h"

// For each vertex, the first one at the same place, to within a few millionths of the mesh's size.
uint32_t *scntex_mesh_weld(const scntex_mesh *mesh, const scntex_pace *pace, scntex_error *error);

// For each edge, the one that runs the other way between the same points, or SCNTEX_NO_INDEX. `points` is
// from scntex_mesh_weld, or NULL to take each vertex as a point of its own.
uint32_t *scntex_mesh_opposite_edges(const scntex_mesh *mesh, const uint32_t *points, const scntex_pace *pace,
                                     scntex_error *error);

// For each corner, the first corner of its fan: those around one point that are linked by the pairs of
// opposite edges for which `joins` is true.
typedef bool scntex_edges_join(const scntex_mesh *mesh, size_t a, size_t b);
uint32_t *scntex_mesh_fans(const scntex_mesh *mesh, const uint32_t *points, scntex_edges_join *joins,
                           const scntex_pace *pace, scntex_error *error);

// Disjoint sets of the numbers below `count`, each named by its least member. All start apart.
uint32_t *scntex_sets_create(size_t count, scntex_error *error);
uint32_t scntex_sets_find(uint32_t *sets, uint32_t member);
void scntex_sets_unite(uint32_t *sets, uint32_t a, uint32_t b);
// Ends the use of sets: gives each member the number of its set, counted from 0, and returns how many there
// are.
size_t scntex_sets_number(uint32_t *sets, size_t count);

#endif
