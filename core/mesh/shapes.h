// The built-in shapes.
#ifndef SCNTEX_MESH_SHAPES_H
#define SCNTEX_MESH_SHAPES_H

#include <scntex/mesh.h>

// `index` is into scntex_mesh_shapes.
scntex_mesh *scntex_mesh_make_shape(size_t index, scntex_error *error);

#endif
