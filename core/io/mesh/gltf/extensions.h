// What becomes of glTF's extensions on the way in and on the way out.
#ifndef SCNTEX_IO_MESH_GLTF_EXTENSIONS_H
#define SCNTEX_IO_MESH_GLTF_EXTENSIONS_H

#include "io/mesh/gltf/document.h"

// Warns of unknown ones that may change the geometry, and fails if the data cannot be read without one.
bool scntex_gltf_check_extensions(const gltf_document *document, const scntex_observer *observer,
                                  scntex_error *error);

// Removes those that would be wrong with new materials, or once accessors and textures are renumbered, and
// warns of each that is a loss.
void scntex_gltf_drop_extensions(json_t *root, const scntex_observer *observer);

// Makes extensionsUsed and extensionsRequired list those that the file now has. False without memory.
bool scntex_gltf_list_extensions(json_t *root);

#endif
