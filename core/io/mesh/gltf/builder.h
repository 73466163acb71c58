// Putting a .glb together: its JSON as a tree, and the bytes of each view where they already lie.
//
// After a failure, everything here does nothing, and scntex_gltf_finish reports it.
#ifndef SCNTEX_IO_MESH_GLTF_BUILDER_H
#define SCNTEX_IO_MESH_GLTF_BUILDER_H

#include "io/mesh/gltf/accessor.h"
#include "io/mesh/writers.h"

enum { GLTF_NO_TARGET, GLTF_VERTICES = 34962, GLTF_INDICES };

// Start from zeros but for the pace and `root`, which the builder then owns.
typedef struct gltf_builder {
    json_t *root;
    gltf_view *views; // for each of the JSON's bufferViews
    size_t view_count, view_capacity;
    scntex_pace pace;
    scntex_error failure;
} gltf_builder;

static inline bool gltf_is_sound(const gltf_builder *builder) {
    return builder->failure.status == SCNTEX_OK;
}

// For the condition of a long loop.
static inline bool gltf_goes_on(gltf_builder *builder, size_t step) {
    return gltf_is_sound(builder) && scntex_pace_step(&builder->pace, step, &builder->failure);
}

// Zeroed; NULL after any failure.
void *scntex_gltf_alloc(gltf_builder *builder, size_t count, size_t size);

// These take the value over. The second makes the array if need be, and returns the value's index.
void scntex_gltf_set(gltf_builder *builder, json_t *object, const char *key, json_t *value);
size_t scntex_gltf_append(gltf_builder *builder, json_t *object, const char *array, json_t *value);

static inline json_t *json_index(size_t index) {
    return json_integer((json_int_t)index);
}

// These return the index of what they add, and take over what is `owned`.
size_t scntex_gltf_add_view(gltf_builder *builder, gltf_view bytes, size_t stride, int target);
// One that is marked `sparse` is written so if that is smaller. Positions need `bounds`.
size_t scntex_gltf_add_attribute(gltf_builder *builder, gltf_accessor values, bool bounds);
size_t scntex_gltf_add_indices(gltf_builder *builder, const uint32_t *indices, size_t count);
// The material of one part, whose textures use that UV set. The caller appends it.
json_t *scntex_gltf_make_material(gltf_builder *builder, const scntex_mesh_export *export, size_t index,
                                  int uv_set);

// An attribute to fill in, with each element padded as glTF asks. Its `owned` is NULL after any failure.
gltf_accessor scntex_gltf_new_attribute(gltf_builder *builder, size_t count, size_t width,
                                        gltf_component component);

static inline float *gltf_floats_at(const gltf_accessor *attribute, size_t element) {
    return (float *)(void *)(attribute->owned + element * attribute->stride);
}

// Drops what nothing refers to, writes the file, and releases the builder.
bool scntex_gltf_finish(gltf_builder *builder, scntex_output *output, scntex_error *error);

// Copies in the images of the old materials that are still in use.
void scntex_gltf_keep_unbaked(gltf_builder *builder, const gltf_document *document,
                              const scntex_observer *observer);

// The two forms of file. The first needs a mesh whose source has a document.
void scntex_gltf_build_whole(gltf_builder *builder, const scntex_mesh_export *export);
void scntex_gltf_build_flat(gltf_builder *builder, const scntex_mesh_export *export);

#endif
