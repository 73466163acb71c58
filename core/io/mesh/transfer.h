// Handing a mesh that has just been assembled from a child process to its parent.
#ifndef SCNTEX_IO_MESH_TRANSFER_H
#define SCNTEX_IO_MESH_TRANSFER_H

#include "platform/child.h"

#include <scntex/mesh.h>

// A failure needs no handling: the parent has gone.
void scntex_mesh_send(scntex_child *self, const scntex_mesh *mesh);
// Checks every index, for Assimp may have overwritten the child's memory without crashing.
scntex_mesh *scntex_mesh_receive(scntex_child *child, scntex_error *error);

#endif
