// The names that a mesh gives to groups of its triangles.
#ifndef SCNTEX_MESH_CONTENTS_H
#define SCNTEX_MESH_CONTENTS_H

#include "base/string_list.h"

#include <scntex/mesh.h>

typedef enum scntex_mesh_group { SCNTEX_GROUP_SLOT, SCNTEX_GROUP_OBJECT } scntex_mesh_group;

// Of a triangle in `part`; empty if it has none.
const char *scntex_mesh_group_name(const scntex_mesh *mesh, scntex_mesh_group group,
                                   const scntex_mesh_part *part, size_t triangle);
// Adds each name once, in the order of the triangles.
bool scntex_mesh_list_names(const scntex_mesh *mesh, scntex_mesh_group group, scntex_strings *names,
                            scntex_error *error);
bool scntex_mesh_has_colors(const scntex_mesh *mesh);

#endif
