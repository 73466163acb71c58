#include "mesh/original.h"

#include "base/memory.h"
#include "mesh/mesh.h"

#include <stdlib.h>
#include <string.h>

static scntex_original *create(const scntex_mesh *mesh, scntex_error *error) {
    scntex_original *original = scntex_alloc(1, sizeof *original, error);
    scntex_mesh *copy = original ? scntex_mesh_copy(mesh, error) : NULL;
    if (!copy) {
        free(original);
        return NULL;
    }
    scntex_mesh_forget_original(copy); // another thread may just have made one
    for (scntex_vertex *vertex = copy->vertices; vertex < copy->vertices + copy->vertex_count; vertex++) {
        memcpy(vertex->position, vertex->rest_position, sizeof vertex->position);
        memcpy(vertex->normal, vertex->rest_normal, sizeof vertex->normal);
    }
    scntex_mesh_update_bounds(copy);
    atomic_init(&original->holders, 1);
    original->mesh = copy;
    return original;
}

scntex_original *scntex_mesh_original(const scntex_mesh *mesh, scntex_error *error) {
    scntex_descent *descent = scntex_mesh_descent(mesh);
    if (!descent)
        return create(mesh, error);
    scntex_original *original = atomic_load(&descent->original);
    if (!original) {
        scntex_original *made = create(mesh, error);
        if (!made)
            return NULL;
        if (atomic_compare_exchange_strong(&descent->original, &original, made))
            original = made;
        else
            scntex_original_release(made);
    }
    atomic_fetch_add(&original->holders, 1);
    return original;
}

// Recurses once, through an original's own mesh, which has no original.
void scntex_original_release(scntex_original *original) {
    if (!original || atomic_fetch_sub(&original->holders, 1) > 1)
        return;
    if (original->store)
        original->destroy_store(original->store);
    scntex_mesh_destroy(original->mesh);
    free(original);
}

bool scntex_mesh_keep_original(const scntex_mesh *mesh, scntex_error *error) {
    if (!scntex_mesh_descent(mesh))
        return true;
    scntex_original *original = scntex_mesh_original(mesh, error);
    bool kept = original != NULL;
    scntex_original_release(original);
    return kept;
}

void scntex_mesh_forget_original(scntex_mesh *mesh) {
    scntex_descent *descent = scntex_mesh_descent(mesh);
    if (!descent)
        return;
    scntex_original_release(atomic_exchange(&descent->original, NULL));
    free(descent->triangles);
    descent->triangles = NULL;
}

bool scntex_mesh_inherit_original(scntex_mesh *copy, const scntex_mesh *mesh, scntex_error *error) {
    scntex_descent *from = scntex_mesh_descent(mesh), *to = scntex_mesh_descent(copy);
    scntex_original *original = from ? atomic_load(&from->original) : NULL;
    if (!original)
        return true;
    atomic_fetch_add(&original->holders, 1);
    atomic_store(&to->original, original);
    if (!from->triangles)
        return true;
    to->triangles = scntex_alloc(mesh->triangle_count, sizeof *to->triangles, error);
    if (to->triangles)
        memcpy(to->triangles, from->triangles, mesh->triangle_count * sizeof *to->triangles);
    return to->triangles != NULL;
}
