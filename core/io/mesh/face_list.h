// The polygons of a file that is one mesh with one material. The list grows as it is read, so a false count
// meets the end of the file and not the end of memory.
#ifndef SCNTEX_IO_MESH_FACE_LIST_H
#define SCNTEX_IO_MESH_FACE_LIST_H

#include "io/mesh/readers.h"
#include "mesh/assemble.h"

// Start from {0}.
typedef struct scntex_face_list {
    uint32_t *corners;
    size_t *ends; // of each face, in `corners`
    size_t corner_count, corner_capacity, face_count, face_capacity;
} scntex_face_list;

bool scntex_face_list_add(scntex_face_list *list, uint32_t vertex, scntex_error *error);
// Makes a face of the corners that were added since the last one.
bool scntex_face_list_close(scntex_face_list *list, scntex_error *error);
void scntex_face_list_release(scntex_face_list *list);

// `vertices` needs only its attributes and their count.
scntex_mesh *scntex_mesh_of_faces(const scntex_mesh_file *file, scntex_mesh_piece vertices,
                                  const scntex_face_list *faces, scntex_error *error);

#endif
