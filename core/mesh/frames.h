// Making the normals and tangents of vertices.
#ifndef SCNTEX_MESH_FRAMES_H
#define SCNTEX_MESH_FRAMES_H

#include "mesh/mesh.h"

// Replaces the normals that are zero with smooth ones, keeping sharp edges sharp.
bool scntex_mesh_make_normals(scntex_mesh *mesh, const scntex_pace *pace, scntex_error *error);

// Turns the rest normals as the triangles have turned. `points` is from scntex_mesh_weld.
bool scntex_mesh_make_displaced_normals(scntex_mesh *mesh, const uint32_t *points, const scntex_pace *pace,
                                        scntex_error *error);

// The tangents of Mikkelsen's MikkTSpace, which engines assume when they read a normal map.
bool scntex_mesh_make_tangents(scntex_mesh *mesh, const scntex_pace *pace, scntex_error *error);

#endif
