// UDIM tiles: the unit squares of UV space, ten to a row, numbered from 1001.
#ifndef SCNTEX_MESH_UDIM_H
#define SCNTEX_MESH_UDIM_H

#include "mesh/mesh.h"

// UVs may pass a tile's border by this much without reaching into the next tile.
#define SCNTEX_TILE_SLACK 1e-4

// The tiles that a box of UVs reaches, as the UVs of their lower left corners.
box3 scntex_tiles_reached(box3 uvs);
box3 scntex_mesh_uv_bounds(const scntex_mesh *mesh, size_t first_triangle, size_t count);

// If the UVs are laid out in several tiles, gives each slot a part for each tile that it uses.
bool scntex_mesh_divide_by_udim(scntex_mesh *mesh, const scntex_pace *pace, scntex_error *error);

#endif
