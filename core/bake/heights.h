// A material's height at a mesh's vertices.
#ifndef SCNTEX_BAKE_HEIGHTS_H
#define SCNTEX_BAKE_HEIGHTS_H

#include <scntex/mesh.h>

// A finite value for each vertex, without the octaves that are too fine for them. Release it with free.
float *scntex_mesh_heights(const scntex_mesh *mesh, const scntex_look *look,
                           const scntex_displace_options *options, scntex_error *error);

#endif
