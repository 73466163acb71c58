// Subdividing triangles by cutting their edges.
#ifndef SCNTEX_MESH_SPLIT_H
#define SCNTEX_MESH_SPLIT_H

#include "mesh/mesh.h"

// `cuts` has, for each edge, how far along to cut it, or 0 to leave it. No crack opens if opposite edges have
// cuts that add up to exactly 1. The tangents of new vertices are mixed, and not normalised.
bool scntex_mesh_split_edges(scntex_mesh *mesh, const float *cuts, const scntex_pace *pace,
                             scntex_error *error);

#endif
