// Making a mesh of what a file's reader found.
#ifndef SCNTEX_MESH_ASSEMBLE_H
#define SCNTEX_MESH_ASSEMBLE_H

#include "base/pace.h"
#include "mesh/origins.h"
#include "mesh/placement.h"

#define SCNTEX_MAX_POLYGON_CORNERS 20000

// Polygons with one material and one transform. Nothing in it has been checked.
typedef struct scntex_mesh_piece {
    const float (*positions)[3];
    const float (*normals)[3];                             // optional
    const float (*uvs)[3];                                 // optional; the third number is unused
    const float (*other_uvs[SCNTEX_MAX_OTHER_UV_SETS])[3]; // each optional
    const float (*colors)[4];                              // optional; linear RGBA
    size_t vertex_count;
    const void *faces;
    size_t face_count;
    // The vertex indices of a face. One with fewer than three is a point or a line, and is left out.
    const uint32_t *(*face)(const void *faces, size_t index, uint32_t *count);
    scntex_placement placement;
    unsigned slot;           // pieces with the same number become one part
    const char *slot_name;   // optional, in any encoding
    const char *object_name; // likewise
} scntex_mesh_piece;

// The `face` of a piece whose faces are an array of triangles.
const uint32_t *scntex_triangle_corners(const void *faces, size_t index, uint32_t *count);

// Normals that the pieces lack are zero in the result. `path` is for messages.
scntex_mesh *scntex_mesh_assemble(const scntex_mesh_piece *pieces, size_t count, scntex_units units,
                                  const char *path, const scntex_pace *pace, scntex_error *error);

// The refusal of a file that claims more than a mesh may hold. Always false.
bool scntex_mesh_fail_too_large(const char *path, scntex_error *error);

#endif
