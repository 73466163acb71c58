// Making UVs: the surface is cut into charts, and each is projected on a plane and packed into the square.
#ifndef SCNTEX_MESH_UNWRAP_H
#define SCNTEX_MESH_UNWRAP_H

#include "base/pace.h"
#include "mesh/mesh.h"

typedef enum scntex_chart_packing { SCNTEX_PACK_BOXES, SCNTEX_PACK_TIGHT } scntex_chart_packing;

// Gives each part that has no UVs the whole unit square, with gaps that suit maps of `size` texels.
bool scntex_mesh_unwrap(scntex_mesh *mesh, int size, scntex_chart_packing packing, const scntex_pace *pace,
                        scntex_error *error);

#endif
