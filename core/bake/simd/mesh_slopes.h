// The slope of a solid relief on a mesh: the part of its gradient at right angles to the smooth normal.
#ifndef SCNTEX_BAKE_SIMD_MESH_SLOPES_H
#define SCNTEX_BAKE_SIMD_MESH_SLOPES_H

#include "bake/simd/mesh_surface.h"

// Evaluates the fields, and leaves the slopes in the patch's normal planes. The surface has a relief.
bool scntex_surface_measure_slopes(const scntex_surface *surface, scntex_patch *patch, scntex_error *error);

#endif
