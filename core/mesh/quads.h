// The quads of a model's file. A mesh splits each along the diagonal that modellers draw, from its first
// corner, while MikkTSpace takes the one that is shorter in UV space.
#ifndef SCNTEX_MESH_QUADS_H
#define SCNTEX_MESH_QUADS_H

#include "mesh/mesh.h"

// Whether the maps are for the file's own polygons, and not for a changed mesh that is saved as triangles.
bool scntex_mesh_keeps_quads(const scntex_mesh *mesh);

// The other half of a triangle's quad, or the triangle itself.
size_t scntex_mesh_other_half(const scntex_mesh *mesh, size_t triangle);

// Splits the quads as MikkTSpace does. With `may_fold` unset, it leaves those that would fold over.
void scntex_mesh_turn_quads(scntex_mesh *mesh, bool may_fold);
// Undoes that, given the origins from before. Corners keep the vertices that they have by now.
void scntex_mesh_turn_quads_back(scntex_mesh *mesh, const scntex_triangle_origin *before);

#endif
