// The materials of a glTF file, as the table of channels lays them out.
#ifndef SCNTEX_IO_MESH_GLTF_MATERIAL_H
#define SCNTEX_IO_MESH_GLTF_MATERIAL_H

#include "base/text.h"
#include "graph/look.h"

#include <scntex/mesh.h>

// Start from zeros but for the first three.
typedef struct scntex_gltf_writer {
    const scntex_look *look;
    size_t (*add_texture)(void *context, const scntex_gltf_image *image); // returns its index in the file
    void *context;

    const char *used[SCNTEX_MAX_CHANNELS + 1]; // extensions; one belongs to no channel of its own
    size_t used_count;
} scntex_gltf_writer;

// Appends the members of one material's JSON object, each after a comma.
void scntex_gltf_append_material(scntex_gltf_writer *writer, const scntex_gltf_part *part, scntex_text *json);
// Appends "extensionsUsed" and a comma, if the materials so far used any.
void scntex_gltf_append_extensions_used(const scntex_gltf_writer *writer, scntex_text *json);

#endif
