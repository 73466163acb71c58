// Finding where a glTF file draws its meshes.
#ifndef SCNTEX_IO_MESH_GLTF_SCENE_H
#define SCNTEX_IO_MESH_GLTF_SCENE_H

#include "io/mesh/gltf/accessor.h"

typedef struct gltf_scene {
    unsigned *slots;   // for each material, and then for none: its place in the order of parts
    bool is_malformed; // some node has two parents, so a change to one drawing would change another
} gltf_scene;

// Lists the drawings of the default scene in the document. Free `slots` whether or not this succeeds.
bool scntex_gltf_walk_scene(gltf_document *document, scntex_placement root, const scntex_observer *observer,
                            gltf_scene *scene, scntex_error *error);

enum { GLTF_TRANSLATION, GLTF_ROTATION, GLTF_SCALE, GLTF_POSE_PARTS };

typedef struct gltf_pose {
    float parts[GLTF_POSE_PARTS][4];
} gltf_pose;

// Those of EXT_mesh_gpu_instancing, as an array to free.
gltf_pose *scntex_gltf_read_instances(const gltf_document *document, const json_t *instancing, size_t *count,
                                      scntex_error *error);

#endif
