// Running Assimp on a file that is already in memory. This is for a child process: Assimp may crash, keeps
// its last complaint in a global, and takes longer to release a scene than the process takes to end.
#ifndef SCNTEX_IO_MESH_ASSIMP_IMPORT_H
#define SCNTEX_IO_MESH_ASSIMP_IMPORT_H

#include "io/mesh/readers.h"
#include "platform/file.h"

#include <assimp/cimport.h>
#include <assimp/material.h>
#include <assimp/scene.h>

typedef struct scntex_assimp {
    __typeof__(aiImportFileExWithProperties) *aiImportFileExWithProperties;
    __typeof__(aiCreatePropertyStore) *aiCreatePropertyStore;
    __typeof__(aiSetImportPropertyInteger) *aiSetImportPropertyInteger;
    __typeof__(aiGetErrorString) *aiGetErrorString;
    __typeof__(aiGetMaterialProperty) *aiGetMaterialProperty;
} scntex_assimp;

// Gets a file that the mesh's own names, such as a glTF buffer.
typedef struct scntex_companion_source {
    bool (*fetch)(void *user, const char *uri, scntex_bytes *bytes, scntex_error *error);
    void *user;
} scntex_companion_source;

// The scene as the file has it, with no post-processing.
const struct aiScene *scntex_assimp_import(const scntex_assimp *assimp, const scntex_mesh_file *file,
                                           scntex_companion_source source, scntex_error *error);

// What must come before the root node's transform for the scene to have y up and be in metres. It may change
// that transform too.
scntex_placement scntex_assimp_stand_upright(const struct aiScene *scene, const scntex_mesh_file *file);

scntex_mesh *scntex_mesh_from_scene(const scntex_assimp *assimp, const struct aiScene *scene,
                                    const scntex_mesh_file *file, scntex_error *error);

#endif
