// Apart from mesh.h, whose vectors cannot be declared beside cglm's.
#ifndef SCNTEX_MESH_COPY_H
#define SCNTEX_MESH_COPY_H

#include <scntex/mesh.h>

scntex_mesh *scntex_mesh_copy(const scntex_mesh *mesh, scntex_error *error);

#endif
