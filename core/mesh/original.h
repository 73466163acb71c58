// A mesh as it was before it was subdivided or displaced, and what has been worked out about it.
//
// Passes run on the original, so their results serve every part, UDIM tile, frame and displaced copy of a
// mesh, and last as long as any of them does.
#ifndef SCNTEX_MESH_ORIGINAL_H
#define SCNTEX_MESH_ORIGINAL_H

#include "platform/thread.h"

#include <scntex/mesh.h>

#include <stdatomic.h>

typedef struct scntex_original {
    atomic_size_t holders;
    scntex_mesh *mesh;

    scntex_lock lock; // over what follows
    struct scntex_model_store *store;
    void (*destroy_store)(struct scntex_model_store *store);
} scntex_original;

// What a mesh knows of its original. Zeros are none yet.
typedef struct scntex_descent {
    _Atomic(scntex_original *) original;
    uint32_t *triangles; // the original's triangle that each lies in; NULL while they are the same
} scntex_descent;

// NULL for a mesh that a program has put together by itself.
scntex_descent *scntex_mesh_descent(const scntex_mesh *mesh);

// The mesh as it is now becomes its own original, unless it has one. Release the result.
scntex_original *scntex_mesh_original(const scntex_mesh *mesh, scntex_error *error);
void scntex_original_release(scntex_original *original); // accepts NULL

// Call this before dividing a mesh's triangles, so that the pieces can be traced back.
bool scntex_mesh_keep_original(const scntex_mesh *mesh, scntex_error *error);
// For a change that the original would not show, such as new UVs.
void scntex_mesh_forget_original(scntex_mesh *mesh);
bool scntex_mesh_inherit_original(scntex_mesh *copy, const scntex_mesh *mesh, scntex_error *error);

// The value of SCNTEX_INPUT_TRIANGLE on a triangle.
static inline uint32_t original_triangle(const scntex_descent *descent, size_t triangle) {
    return descent && descent->triangles ? descent->triangles[triangle] : (uint32_t)triangle;
}

#endif
