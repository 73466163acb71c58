// Making UVs: the surface is cut into charts, and each is projected on a plane and packed into the square.
#ifndef SCNTEX_MESH_UNWRAP_H
#define SCNTEX_MESH_UNWRAP_H

#include "mesh/mesh.h"

// Gives each part that has no UVs the whole unit square, with gaps that suit maps of `size` texels.
bool scntex_mesh_unwrap(scntex_mesh *mesh, int size, scntex_error *error);

// Groups the triangles into regions that each face one way along an axis. `labels` is that direction for
// each triangle. `opposite` is from scntex_mesh_opposite_edges.
bool scntex_mesh_label_regions(const scntex_mesh *mesh, const uint32_t *opposite, uint8_t *labels,
                               scntex_error *error);
vec3 scntex_label_direction(uint8_t label);

#endif
