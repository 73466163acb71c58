// The writers of mesh files. Both put the mesh back in the model's own units and place.
#ifndef SCNTEX_IO_MESH_WRITERS_H
#define SCNTEX_IO_MESH_WRITERS_H

#include "platform/output.h"

#include <scntex/mesh.h>

// `parts` may be NULL.
bool scntex_mesh_write_glb(const scntex_mesh *mesh, const scntex_look *look, const scntex_gltf_part *parts,
                           scntex_output *output, scntex_error *error);
bool scntex_mesh_write_obj(const scntex_mesh *mesh, scntex_output *output, scntex_error *error);

#endif
