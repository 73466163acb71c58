// The readers of mesh files. Each leaves missing normals as zeros.
#ifndef SCNTEX_IO_MESH_READERS_H
#define SCNTEX_IO_MESH_READERS_H

#include "io/reach.h"
#include "mesh/assemble.h"

typedef struct scntex_mesh_file {
    const char *path;
    const char *extension; // in lower case
    scntex_bytes bytes;    // followed by a zero; text is UTF-8 without a mark
    const scntex_mesh_options *options;
    const scntex_reach *reach; // bounds the files that it may name
    scntex_up up;
} scntex_mesh_file;

struct scntex_mesh_reader {
    bool always_text;
    bool (*is_binary)(const scntex_bytes *bytes); // optional: the exceptions to that
    // Optional. Mends or refuses what `read` would misread, or allocate or recurse for without limit.
    bool (*screen)(scntex_mesh_file *file, scntex_error *error);
    scntex_mesh *(*read)(const scntex_mesh_file *file, scntex_error *error);
};

bool scntex_mesh_file_is_gltf(const scntex_mesh_file *file); // as text or binary

scntex_mesh *scntex_mesh_read_assimp(const scntex_mesh_file *file, scntex_error *error);

// Fails unless the chosen UV set is the first, or one of the `count` that the file has.
bool scntex_mesh_check_uv_set(const scntex_mesh_file *file, int count, scntex_error *error);

// scntex_mesh_assemble with the file's options.
scntex_mesh *scntex_mesh_of_pieces(const scntex_mesh_file *file, const scntex_mesh_piece *pieces,
                                   size_t count, scntex_error *error);

// Turns that axis to y. SCNTEX_UP_AUTO and SCNTEX_UP_RAW turn nothing.
scntex_placement scntex_placement_upright(scntex_up up);

// From sRGB, as fractions or as bytes, to linear fractions.
void scntex_mesh_decode_colors(float (*colors)[4], size_t count);

// Reads a file that the mesh's own names, such as a glTF buffer, if it is within reach.
bool scntex_mesh_read_companion(const scntex_mesh_file *file, const char *uri, scntex_bytes *bytes,
                                scntex_error *error);

#endif
