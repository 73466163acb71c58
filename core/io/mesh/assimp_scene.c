// OBJ, glTF, STL and FBX: from Assimp's scene to a mesh.
//
// None of Assimp's post-processing is used. It leaves mirrored nodes inside out, drops thin triangles of
// polygons, and has tangents of its own.
#include "base/error.h"
#include "base/memory.h"
#include "io/mesh/assimp_import.h"
#include "mesh/assemble.h"
#include "platform/search.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_NODE_DEPTH = 1000 };

_Static_assert(sizeof(struct aiVector3D) == sizeof(float[3]), "Assimp is built for single precision");

typedef struct scene_walk {
    const scntex_assimp *assimp;
    const struct aiScene *scene;
    const scntex_mesh_file *file;
    scntex_mesh_piece *pieces;
    size_t count, capacity;
    int uv_set_count;
    scntex_error *error;
} scene_walk;

typedef struct transform {
    double rows[3][4];
} transform;

static transform compose(const transform *parent, const struct aiMatrix4x4 *m) {
    const double own[4][4] = {{m->a1, m->a2, m->a3, m->a4},
                              {m->b1, m->b2, m->b3, m->b4},
                              {m->c1, m->c2, m->c3, m->c4},
                              {0, 0, 0, 1}};
    transform product = {{{0}}};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            for (int k = 0; k < 4; k++)
                product.rows[row][column] += parent->rows[row][k] * own[k][column];
    return product;
}

static const uint32_t *face_corners(const void *faces, size_t index, uint32_t *count) {
    const struct aiFace *face = (const struct aiFace *)faces + index;
    *count = face->mIndices ? face->mNumIndices : 0;
    return face->mIndices;
}

// A string property is a 32-bit length and then the text.
static const char *slot_name(const scene_walk *walk, unsigned slot) {
    const struct aiScene *scene = walk->scene;
    const struct aiMaterialProperty *name = NULL;
    if (slot >= scene->mNumMaterials ||
        walk->assimp->aiGetMaterialProperty(scene->mMaterials[slot], AI_MATKEY_NAME, &name) !=
            aiReturn_SUCCESS)
        return NULL;
    return name->mType == aiPTI_String ? name->mData + sizeof(uint32_t) : NULL;
}

static bool add_piece(scene_walk *walk, const struct aiMesh *mesh, const transform *placement) {
    if (!scntex_reserve(&walk->pieces, &walk->capacity, walk->count + 1, sizeof *walk->pieces, walk->error))
        return false;
    scntex_mesh_piece *piece = &walk->pieces[walk->count++];
    *piece = (scntex_mesh_piece){
        .positions = (const float(*)[3])mesh->mVertices,
        .normals = (const float(*)[3])mesh->mNormals,
        .vertex_count = mesh->mVertices ? mesh->mNumVertices : 0,
        .faces = mesh->mFaces,
        .face_count = mesh->mFaces ? mesh->mNumFaces : 0,
        .face = face_corners,
        .slot = mesh->mMaterialIndex,
        .slot_name = slot_name(walk, mesh->mMaterialIndex),
    };
    memcpy(piece->transform, placement->rows, sizeof piece->transform);
    for (int set = 0; set < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[set]; set++) {
        if (set == walk->file->options->uv_set)
            piece->uvs = (const float(*)[3])mesh->mTextureCoords[set];
        if (set >= walk->uv_set_count)
            walk->uv_set_count = set + 1;
    }
    return true;
}

// Recurses at most MAX_NODE_DEPTH deep.
static bool add_node(scene_walk *walk, const struct aiNode *node, const transform *parent, int depth) {
    if (!node)
        return true;
    if (depth > MAX_NODE_DEPTH)
        return scntex_fail(walk->error, SCNTEX_ERROR_LIMIT, "%s: the nodes are nested more than %d deep",
                           walk->file->path, MAX_NODE_DEPTH);
    transform placement = compose(parent, &node->mTransformation);
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        if (node->mMeshes[i] < walk->scene->mNumMeshes &&
            !add_piece(walk, walk->scene->mMeshes[node->mMeshes[i]], &placement))
            return false;
    for (unsigned i = 0; i < node->mNumChildren; i++)
        if (!add_node(walk, node->mChildren[i], &placement, depth + 1))
            return false;
    return true;
}

// glTF may hold UVs as pairs of 8- or 16-bit fractions. Assimp leaves both in the bytes of u, with v at 1.
static void unpack_uvs(struct aiVector3D *uvs, size_t count) {
    uint32_t bits, seen = 0;
    for (size_t i = 0; i < count; i++) {
        if (uvs[i].y != 1)
            return;
        memcpy(&bits, &uvs[i].x, sizeof bits);
        seen |= bits;
    }
    uint32_t range = seen > UINT16_MAX ? UINT16_MAX + 1 : UINT8_MAX + 1;
    for (size_t i = 0; i < count; i++) {
        memcpy(&bits, &uvs[i].x, sizeof bits);
        uint32_t u = bits % range, v = bits / range;
        uvs[i] = (struct aiVector3D){(float)u / (float)(range - 1), 1 - (float)v / (float)(range - 1), 0};
    }
}

static void mend_gltf(const struct aiScene *scene, const scntex_mesh_file *file) {
    static const char key[] = "\"normalized\"";
    if (!scntex_mesh_file_is_gltf(file) ||
        !scntex_find_bytes(file->bytes.data, file->bytes.size, key, strlen(key)))
        return;
    for (unsigned m = 0; m < scene->mNumMeshes; m++)
        for (int set = 0; set < AI_MAX_NUMBER_OF_TEXTURECOORDS && scene->mMeshes[m]->mTextureCoords[set];
             set++)
            unpack_uvs(scene->mMeshes[m]->mTextureCoords[set], scene->mMeshes[m]->mNumVertices);
}

// The root of an FBX has no transform of its own. From 5.4, Assimp gives it one that turns the up axis to y.
static void mend_fbx(const struct aiScene *scene, const scntex_mesh_file *file) {
    if (scene->mRootNode && strcmp(file->extension, "fbx") == 0)
        scene->mRootNode->mTransformation = (struct aiMatrix4x4){.a1 = 1, .b2 = 1, .c3 = 1, .d4 = 1};
}

scntex_mesh *scntex_mesh_from_scene(const scntex_assimp *assimp, const struct aiScene *scene,
                                    const scntex_mesh_file *file, scntex_error *error) {
    static const transform identity = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
    scene_walk walk = {.assimp = assimp, .scene = scene, .file = file, .error = error};
    mend_gltf(walk.scene, file);
    mend_fbx(walk.scene, file);
    int uv_set = file->options->uv_set;
    bool found = add_node(&walk, walk.scene->mRootNode, &identity, 0) &&
                 (uv_set == 0 || (uv_set > 0 && uv_set < walk.uv_set_count) ||
                  scntex_mesh_fail_uv_set(file->path, uv_set, walk.uv_set_count, error));
    scntex_mesh *mesh =
        found ? scntex_mesh_assemble(walk.pieces, walk.count, file->options->units, file->path, NULL, error)
              : NULL;
    free(walk.pieces);
    return mesh;
}
