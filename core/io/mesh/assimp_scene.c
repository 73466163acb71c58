// From Assimp's scene to a mesh.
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

static scntex_placement placement_of(const struct aiMatrix4x4 *m) {
    return (scntex_placement){
        {{m->a1, m->a2, m->a3, m->a4}, {m->b1, m->b2, m->b3, m->b4}, {m->c1, m->c2, m->c3, m->c4}}};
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

static bool add_piece(scene_walk *walk, const struct aiMesh *mesh, const struct aiNode *node,
                      const scntex_placement *placement) {
    if (!scntex_reserve(&walk->pieces, &walk->capacity, walk->count + 1, sizeof *walk->pieces, walk->error))
        return false;
    scntex_mesh_piece *piece = &walk->pieces[walk->count++];
    *piece = (scntex_mesh_piece){
        .positions = (const float(*)[3])mesh->mVertices,
        .normals = (const float(*)[3])mesh->mNormals,
        .colors = (const float(*)[4])mesh->mColors[0],
        .vertex_count = mesh->mVertices ? mesh->mNumVertices : 0,
        .faces = mesh->mFaces,
        .face_count = mesh->mFaces ? mesh->mNumFaces : 0,
        .face = face_corners,
        .slot = mesh->mMaterialIndex,
        .slot_name = slot_name(walk, mesh->mMaterialIndex),
        .object_name = node->mName.data,
        .placement = *placement,
    };
    for (int set = 0, others = 0; set < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[set]; set++) {
        if (set == walk->file->options->uv_set)
            piece->uvs = (const float(*)[3])mesh->mTextureCoords[set];
        else if (others < SCNTEX_MAX_OTHER_UV_SETS)
            piece->other_uvs[others++] = (const float(*)[3])mesh->mTextureCoords[set];
        if (set >= walk->uv_set_count)
            walk->uv_set_count = set + 1;
    }
    return true;
}

// Recurses at most MAX_NODE_DEPTH deep.
static bool add_node(scene_walk *walk, const struct aiNode *node, const scntex_placement *parent, int depth) {
    if (!node)
        return true;
    if (depth > MAX_NODE_DEPTH)
        return scntex_fail(walk->error, SCNTEX_ERROR_LIMIT, "%s: the nodes are nested more than %d deep",
                           walk->file->path, MAX_NODE_DEPTH);
    scntex_placement own = placement_of(&node->mTransformation), placement = placement_compose(parent, &own);
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        if (node->mMeshes[i] < walk->scene->mNumMeshes &&
            !add_piece(walk, walk->scene->mMeshes[node->mMeshes[i]], node, &placement))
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

static void decode_colors(const struct aiScene *scene, const scntex_mesh_file *file) {
    for (unsigned m = 0; !scntex_mesh_file_is_gltf(file) && m < scene->mNumMeshes; m++)
        if (scene->mMeshes[m]->mColors[0])
            scntex_mesh_decode_colors((float(*)[4])scene->mMeshes[m]->mColors[0],
                                      scene->mMeshes[m]->mNumVertices);
}

scntex_mesh *scntex_mesh_from_scene(const scntex_assimp *assimp, const struct aiScene *scene,
                                    const scntex_mesh_file *file, scntex_error *error) {
    scene_walk walk = {.assimp = assimp, .scene = scene, .file = file, .error = error};
    mend_gltf(scene, file);
    decode_colors(scene, file);
    const scntex_placement root = scntex_assimp_stand_upright(scene, file);
    bool found = add_node(&walk, scene->mRootNode, &root, 0) &&
                 scntex_mesh_check_uv_set(file, walk.uv_set_count, error);
    scntex_mesh *mesh =
        found ? scntex_mesh_assemble(walk.pieces, walk.count, file->options->units, file->path, NULL, error)
              : NULL;
    free(walk.pieces);
    return mesh;
}
