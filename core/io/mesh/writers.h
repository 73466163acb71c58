// What a file format gives for saving a mesh. It puts the mesh back in the model's own units and place.
#ifndef SCNTEX_IO_MESH_WRITERS_H
#define SCNTEX_IO_MESH_WRITERS_H

#include "io/formats.h"
#include "platform/output.h"

#include <scntex/mesh.h>

typedef struct scntex_mesh_export {
    const scntex_mesh *mesh;
    const scntex_look *look;
    const scntex_gltf_part *parts; // may be NULL
    const scntex_save_options *options;
} scntex_mesh_export;

struct scntex_mesh_writer {
    bool (*write)(const scntex_mesh_export *export, scntex_output *output, scntex_error *error);
};

#endif
