// The polygons of a file. The list grows as it is read, so a false count meets the end of the file and not
// the end of memory.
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

static inline size_t scntex_face_list_start(const scntex_face_list *list, size_t face) {
    return face > 0 ? list->ends[face - 1] : 0;
}

// The `faces` and `face` of a piece.
typedef struct scntex_face_range {
    const scntex_face_list *list;
    size_t first;
} scntex_face_range;

const uint32_t *scntex_face_range_corners(const void *faces, size_t index, uint32_t *count);

// For a file that is one mesh with one material. `vertices` needs only its attributes and their count.
scntex_mesh *scntex_mesh_of_faces(const scntex_mesh_file *file, scntex_mesh_piece vertices,
                                  const scntex_face_list *faces, scntex_error *error);

#endif
