// The readers of mesh files. Each leaves missing normals as zeros.
#ifndef SCNTEX_IO_MESH_READERS_H
#define SCNTEX_IO_MESH_READERS_H

#include "io/reach.h"

typedef struct scntex_mesh_file {
    const char *path;
    const char *extension; // in lower case
    scntex_bytes bytes;    // followed by a zero; text is UTF-8 without a mark
    const scntex_mesh_options *options;
    const scntex_reach *reach; // bounds the files that it may name
} scntex_mesh_file;

struct scntex_mesh_reader {
    bool always_text;
    // Optional. Mends or refuses what `read` would misread, or allocate or recurse for without limit.
    bool (*screen)(scntex_mesh_file *file, scntex_error *error);
    scntex_mesh *(*read)(const scntex_mesh_file *file, scntex_error *error);
};

bool scntex_mesh_file_is_gltf(const scntex_mesh_file *file); // as text or binary

scntex_mesh *scntex_mesh_read_assimp(const scntex_mesh_file *file, scntex_error *error);

// The refusal of a UV set that no part of a file has. Always false.
bool scntex_mesh_fail_uv_set(const char *path, int wanted, int count, scntex_error *error);

#endif
