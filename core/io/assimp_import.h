// Running Assimp on a file that is already in memory.
#ifndef SCNTEX_IO_ASSIMP_IMPORT_H
#define SCNTEX_IO_ASSIMP_IMPORT_H

#include "io/mesh_readers.h"

#include <assimp/scene.h>

// The scene as the file has it, with no post-processing. Release it with aiReleaseImport.
const struct aiScene *scntex_assimp_import(const scntex_mesh_file *file, scntex_error *error);

#endif
