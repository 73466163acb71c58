// How large a mesh's texels are.
#ifndef SCNTEX_MESH_UV_SCALE_H
#define SCNTEX_MESH_UV_SCALE_H

#include <scntex/mesh.h>

// The units of the surface at rest that a unit of UV spans, as is typical of a part, or with NULL of the
// whole mesh. It is 0 if the UVs have no area.
double scntex_mesh_units_per_uv(const scntex_mesh *mesh, const scntex_mesh_part *part);

static inline double scntex_mesh_uv_per_unit(const scntex_mesh *mesh, const scntex_mesh_part *part) {
    double units = scntex_mesh_units_per_uv(mesh, part);
    return units > 0 ? 1 / units : 0;
}

#endif
