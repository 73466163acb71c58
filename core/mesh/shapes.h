// The built-in shapes.
#ifndef SCNTEX_MESH_SHAPES_H
#define SCNTEX_MESH_SHAPES_H

#include <scntex/mesh.h>

// `shape` indexes scntex_mesh_shapes.
scntex_mesh *scntex_mesh_make_shape(size_t shape, scntex_error *error);

#endif
