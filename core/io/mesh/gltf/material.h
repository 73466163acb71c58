// The materials of a glTF file, as the table of channels lays them out.
#ifndef SCNTEX_IO_MESH_GLTF_MATERIAL_H
#define SCNTEX_IO_MESH_GLTF_MATERIAL_H

#include "base/text.h"
#include "graph/look.h"

#include <scntex/mesh.h>

typedef struct scntex_gltf_writer {
    const scntex_look *look;
    size_t (*add_texture)(void *context, const scntex_gltf_image *image); // returns its index in the file
    void *context;
} scntex_gltf_writer;

// Appends the members of one material's JSON object, each after a comma.
void scntex_gltf_append_material(scntex_gltf_writer *writer, const scntex_gltf_part *part, scntex_text *json);

// Whether the part has a map that is read in tangent space.
bool scntex_gltf_needs_tangents(const scntex_gltf_part *part);

#endif
