// The names of a mesh's parts and objects.
#ifndef SCNTEX_MESH_NAMES_H
#define SCNTEX_MESH_NAMES_H

#include <scntex/mesh.h>

// Sets the name and label of a part, those before it having theirs. `name` is a file's text, or NULL.
bool scntex_mesh_name_part(scntex_mesh *mesh, size_t part, const char *name, scntex_error *error);

// Copies as much of a file's text as fits, as UTF-8.
bool scntex_mesh_copy_name(char *to, size_t size, const char *name, scntex_error *error);

#endif
