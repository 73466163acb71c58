// Grouping triangles into regions that each face one way along an axis.
#ifndef SCNTEX_MESH_REGIONS_H
#define SCNTEX_MESH_REGIONS_H

#include "base/pace.h"
#include "mesh/mesh.h"

#define SCNTEX_MIN_FACING 0.35 // the cosine of the steepest angle between a triangle and its region's axis

// `labels` gets the direction of each triangle's region. `opposite` is from scntex_mesh_opposite_edges.
bool scntex_mesh_label_regions(const scntex_mesh *mesh, const uint32_t *opposite, uint8_t *labels,
                               const scntex_pace *pace, scntex_error *error);
vec3 scntex_label_direction(uint8_t label);

#endif
