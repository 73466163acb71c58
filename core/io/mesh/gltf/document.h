// A glTF 2.0 file in memory: its JSON, the bytes of its buffer views, and what became of its scene.
//
// Messages from this folder name no file; the reader and the writer put the path before them.
#ifndef SCNTEX_IO_MESH_GLTF_DOCUMENT_H
#define SCNTEX_IO_MESH_GLTF_DOCUMENT_H

#include "io/mesh/gltf/json.h"
#include "io/mesh/readers.h"
#include "mesh/placement.h"

#define gltf_fail(error, ...) scntex_fail((error), SCNTEX_ERROR_FORMAT, __VA_ARGS__)

typedef struct gltf_view {
    const uint8_t *data; // NULL if the view lies outside its buffer
    size_t size;
    uint8_t *owned;
} gltf_view;

// One piece of the mesh: a primitive where it is drawn. Those of one instance follow one another.
typedef struct gltf_drawing {
    size_t node, mesh, primitive;
    size_t instance; // of EXT_mesh_gpu_instancing, or GLTF_NONE
    scntex_placement placement;
} gltf_drawing;

typedef struct gltf_document {
    char *path;
    json_t *json;
    scntex_bytes *buffers;
    gltf_view *views;
    size_t buffer_count, view_count;
    size_t size; // of all that has been read or decompressed

    gltf_drawing *drawings;
    size_t drawing_count;
    int uv_set;
} gltf_document;

// Parses the container and the JSON, but follows no reference yet.
gltf_document *scntex_gltf_parse(const scntex_mesh_file *file, scntex_error *error);
bool scntex_gltf_load_views(gltf_document *document, const scntex_mesh_file *file, scntex_error *error);
void scntex_gltf_destroy(void *pointer); // accepts NULL

// Whether extensionsUsed or extensionsRequired has the name.
bool scntex_gltf_declares(const json_t *root, const char *extension);

// The bytes that a data: URI holds, or those of the file that any other names.
bool scntex_gltf_read_uri(const scntex_mesh_file *file, const char *uri, scntex_bytes *bytes,
                          scntex_error *error);

// `packing` is a view's EXT_meshopt_compression, and `packed` the bytes that it points to.
bool scntex_gltf_decompress(const json_t *packing, gltf_view packed, gltf_view *view, scntex_error *error);

#endif
