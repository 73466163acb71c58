// Writing one drawing of a primitive back as the bake left it. What has not changed keeps its accessor.
#ifndef SCNTEX_IO_MESH_GLTF_PRIMITIVE_H
#define SCNTEX_IO_MESH_GLTF_PRIMITIVE_H

#include "io/mesh/gltf/builder.h"

typedef struct gltf_losses {
    bool uvs, joints, morph_tangents;
} gltf_losses;

typedef struct gltf_rewrite {
    gltf_builder *builder;
    const scntex_mesh_export *export;
    const gltf_drawing *drawing;
    const uint32_t *triangles; // the mesh's that came from the drawing, in rising order; at least one
    size_t triangle_count;
    const size_t *materials; // for each part of the mesh
    gltf_losses *losses;
} gltf_rewrite;

// Appends a primitive to the JSON of a mesh for each part that the triangles are in. Returns whether the
// result suits this drawing alone, because it has new UVs or is displaced.
bool scntex_gltf_rewrite_primitive(const gltf_rewrite *rewrite, json_t *mesh);

#endif
