#include "mesh/mesh.h"

#include "base/error.h"
#include "base/memory.h"
#include "mesh/original.h"

#include <stdlib.h>
#include <string.h>

struct scntex_mesh_builder {
    scntex_record_set vertices;
    uint32_t (*triangles)[3];
    size_t count, capacity;
    bool keeps_origins;
    scntex_triangle_origin *origins, inherited;
    size_t origin_capacity;
    bool has_original;
    uint32_t *ancestors, ancestor; // triangles of the original
    size_t ancestor_capacity;
    const scntex_pace *pace;
    scntex_error *error;
};

// The public struct cannot grow, and a program may fill one in by itself. Ours are told from those by where
// their parts lie.
typedef struct own_mesh {
    scntex_mesh mesh;
    scntex_mesh_origins origins;
    scntex_descent descent;
    scntex_mesh_part parts[SCNTEX_MAX_MESH_PARTS];
} own_mesh;

static bool is_own(const scntex_mesh *mesh) {
    return (uintptr_t)mesh->parts == (uintptr_t)mesh + offsetof(own_mesh, parts);
}

scntex_mesh_origins *scntex_mesh_edit_origins(scntex_mesh *mesh) {
    return is_own(mesh) ? &((own_mesh *)mesh)->origins : NULL;
}

const scntex_mesh_origins *scntex_mesh_origins_of(const scntex_mesh *mesh) {
    const own_mesh *own = (const own_mesh *)mesh;
    return is_own(mesh) && own->origins.source ? &own->origins : NULL;
}

scntex_descent *scntex_mesh_descent(const scntex_mesh *mesh) {
    return is_own(mesh) ? &((own_mesh *)mesh)->descent : NULL;
}

scntex_vertex scntex_vertex_make(vec3 position, vec3 normal, double u, double v) {
    scntex_vertex vertex = {.uv = {(float)u + 0.0f, (float)v + 0.0f}};
    vec3_store(position, vertex.position);
    vec3_store(position, vertex.rest_position);
    vec3_store(normal, vertex.normal);
    vec3_store(normal, vertex.rest_normal);
    return vertex;
}

scntex_mesh *scntex_mesh_create(size_t part_count, scntex_error *error) {
    if (part_count > SCNTEX_MAX_MESH_PARTS) {
        scntex_error_set(error, SCNTEX_ERROR_LIMIT, "a mesh has at most %d parts", SCNTEX_MAX_MESH_PARTS);
        return NULL;
    }
    own_mesh *own = scntex_alloc(1, sizeof *own, error);
    if (!own)
        return NULL;
    own->mesh = (scntex_mesh){.parts = own->parts, .part_count = part_count, .scale = 1};
    return &own->mesh;
}

void scntex_mesh_destroy(scntex_mesh *mesh) {
    if (!mesh)
        return;
    scntex_mesh_forget_original(mesh);
    if (is_own(mesh))
        scntex_origins_release(scntex_mesh_edit_origins(mesh));
    else
        free(mesh->parts);
    free(mesh->vertices);
    free(mesh->triangles);
    free(mesh);
}

void scntex_mesh_replace_parts(scntex_mesh *mesh, scntex_mesh_part *parts, size_t count) {
    mesh->part_count = count;
    if (!is_own(mesh)) {
        free(mesh->parts);
        mesh->parts = parts;
    } else if (parts) {
        memcpy(mesh->parts, parts, count * sizeof *parts);
        free(parts);
    }
}

static void *duplicate(const void *items, size_t count, size_t size, scntex_error *error) {
    void *copy = scntex_alloc(count, size, error);
    return copy ? memcpy(copy, items, count * size) : NULL;
}

scntex_mesh *scntex_mesh_copy(const scntex_mesh *mesh, scntex_error *error) {
    scntex_mesh *copy = scntex_mesh_create(mesh->part_count, error);
    if (!copy)
        return NULL;
    scntex_mesh_part *parts = memcpy(copy->parts, mesh->parts, mesh->part_count * sizeof *parts);
    *copy = *mesh;
    copy->parts = parts;
    copy->vertices = duplicate(mesh->vertices, mesh->vertex_count, sizeof *mesh->vertices, error);
    copy->triangles = duplicate(mesh->triangles, mesh->triangle_count, sizeof *mesh->triangles, error);
    const scntex_mesh_origins *origins = scntex_mesh_origins_of(mesh);
    if (copy->vertices && copy->triangles && scntex_mesh_inherit_original(copy, mesh, error) &&
        (!origins ||
         scntex_origins_copy(scntex_mesh_edit_origins(copy), origins, mesh->triangle_count, error)))
        return copy;
    scntex_mesh_destroy(copy);
    return NULL;
}

void scntex_mesh_update_bounds(scntex_mesh *mesh) {
    box3 bounds = box3_empty();
    for (size_t i = 0; i < mesh->vertex_count; i++)
        bounds = box3_include(bounds, vec3_load(mesh->vertices[i].position));
    vec3_store(bounds.low, mesh->low);
    vec3_store(bounds.high, mesh->high);
}

void scntex_mesh_measure_part(const scntex_mesh *mesh, const scntex_mesh_part *part, double *area,
                              double *uv_area) {
    *area = *uv_area = 0;
    for (size_t t = part->first_triangle; t < part_end(part); t++) {
        vec3 edges[2];
        corner_rest_edges(mesh, t * 3, edges);
        *area += vec3_length(vec3_cross(edges[0], edges[1])) / 2;
        *uv_area += fabs(triangle_uv_area(mesh, t));
    }
}

bool scntex_mesh_builder_add_from(scntex_mesh_builder *builder, const scntex_vertex corners[3],
                                  scntex_triangle_origin origin) {
    if (builder->count == SCNTEX_MAX_TRIANGLES)
        return scntex_fail(builder->error, SCNTEX_ERROR_LIMIT,
                           "the mesh would have more triangles than the limit of %d", SCNTEX_MAX_TRIANGLES);
    if (!scntex_reserve(&builder->triangles, &builder->capacity, builder->count + 1,
                        sizeof *builder->triangles, builder->error))
        return false;
    for (int k = 0; k < 3; k++) {
        uint32_t index = scntex_record_set_add(&builder->vertices, &corners[k], builder->error);
        if (index == SCNTEX_NO_INDEX)
            return false;
        builder->triangles[builder->count][k] = index;
    }
    if (builder->has_original) {
        if (!scntex_reserve(&builder->ancestors, &builder->ancestor_capacity, builder->count + 1,
                            sizeof *builder->ancestors, builder->error))
            return false;
        builder->ancestors[builder->count] = builder->ancestor;
    }
    if (builder->keeps_origins) {
        if (!scntex_reserve(&builder->origins, &builder->origin_capacity, builder->count + 1, sizeof origin,
                            builder->error))
            return false;
        builder->origins[builder->count] = origin;
    }
    return scntex_pace_step(builder->pace, builder->count++, builder->error);
}

bool scntex_mesh_builder_add(scntex_mesh_builder *builder, const scntex_vertex corners[3]) {
    return scntex_mesh_builder_add_from(builder, corners, builder->inherited);
}

static double square_apart(const scntex_vertex *a, const scntex_vertex *b) {
    return vec3_square(vec3_sub(vec3_load(a->position), vec3_load(b->position)));
}

bool scntex_mesh_builder_add_quad(scntex_mesh_builder *builder, const scntex_vertex quad[4],
                                  const uint32_t places[4]) {
    int first = square_apart(&quad[0], &quad[2]) > square_apart(&quad[1], &quad[3]) * 1.0001;
    for (int half = first; half < 4; half += 2) {
        scntex_vertex corners[3] = {quad[half], quad[(half + 1) % 4], quad[(half + 2) % 4]};
        bool whole = square_apart(&corners[0], &corners[1]) > 0 && square_apart(&corners[1], &corners[2]) > 0;
        scntex_triangle_origin origin = {{0}, 0};
        for (int k = 0; places && k < 3; k++)
            origin.places[k] = places[(half + k) % 4];
        if (whole && !scntex_mesh_builder_add_from(builder, corners, origin))
            return false;
    }
    return true;
}

bool scntex_mesh_build(scntex_mesh *mesh, scntex_part_maker *make, void *context, const scntex_pace *pace,
                       scntex_error *error) {
    scntex_mesh_builder builder = {.vertices.record_size = sizeof(scntex_vertex),
                                   .keeps_origins = scntex_mesh_origins_of(mesh) != NULL,
                                   .pace = pace,
                                   .error = error};
    scntex_descent *descent = scntex_mesh_descent(mesh);
    builder.has_original = descent && descent->original;
    bool built = true;
    for (size_t p = 0; built && p < mesh->part_count; p++) {
        size_t first = builder.count;
        built = make(context, p, &builder);
        mesh->parts[p].first_triangle = first;
        mesh->parts[p].triangle_count = builder.count - first;
    }
    free(mesh->vertices);
    free(mesh->triangles);
    mesh->vertices = builder.vertices.records;
    mesh->vertex_count = builder.vertices.count;
    mesh->triangles = builder.triangles;
    mesh->triangle_count = builder.count;
    if (builder.keeps_origins) {
        scntex_mesh_origins *origins = scntex_mesh_edit_origins(mesh);
        free(origins->triangles);
        origins->triangles = builder.origins;
    }
    if (builder.has_original) {
        free(descent->triangles);
        descent->triangles = builder.ancestors;
    }
    builder.vertices.records = NULL;
    scntex_record_set_release(&builder.vertices);
    scntex_mesh_update_bounds(mesh);
    return built;
}

typedef struct rewriting {
    const scntex_mesh *mesh;
    scntex_triangle_rewriter *rewrite;
    void *context;
} rewriting;

static bool rewrite_part(void *context, size_t index, scntex_mesh_builder *builder) {
    const rewriting *job = context;
    const scntex_mesh_part *part = &job->mesh->parts[index];
    const scntex_mesh_origins *origins = scntex_mesh_origins_of(job->mesh);
    for (size_t t = part->first_triangle; t < part_end(part); t++) {
        scntex_vertex corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] = *corner_vertex(job->mesh, t * 3 + k);
        if (origins)
            builder->inherited = origins->triangles[t];
        builder->ancestor = original_triangle(scntex_mesh_descent(job->mesh), t);
        if (!job->rewrite(job->context, t, corners, builder))
            return false;
    }
    return true;
}

bool scntex_mesh_rewrite(scntex_mesh *mesh, scntex_triangle_rewriter *rewrite, void *context,
                         const scntex_pace *pace, scntex_error *error) {
    return scntex_mesh_build(mesh, rewrite_part, &(rewriting){mesh, rewrite, context}, pace, error);
}
