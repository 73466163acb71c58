// The attributes of new vertices, each a copy of one of a primitive's own or a blend of up to three.
#ifndef SCNTEX_IO_MESH_GLTF_BLENDING_H
#define SCNTEX_IO_MESH_GLTF_BLENDING_H

#include "io/mesh/gltf/builder.h"
#include "mesh/origins.h"

typedef struct gltf_blending {
    gltf_builder *builder;
    const gltf_document *document;
    const scntex_blend *blends; // for each new vertex; the points are indices of old ones
    size_t count, old_count;
    bool mixes;       // some are more than copies
    bool lost_joints; // set when a vertex has more joints than there is room for
} gltf_blending;

// Checks that it has an element for each old vertex. Free its `owned` in any case.
bool scntex_gltf_open_old(const gltf_blending *job, size_t index, gltf_accessor *old);

double scntex_gltf_blended(const gltf_accessor *old, const scntex_blend *blend, size_t component);

// The new values of an accessor. Whole numbers that `are_labels` are taken from the nearest old vertex.
gltf_accessor scntex_gltf_blend_attribute(const gltf_blending *job, size_t index, bool are_labels);

// Sets all the JOINTS_n and WEIGHTS_n of `attributes` from those of the old primitive.
void scntex_gltf_blend_skin(gltf_blending *job, const json_t *primitive, json_t *attributes);

#endif
