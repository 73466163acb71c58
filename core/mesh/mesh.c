#include "mesh/mesh.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

struct scntex_mesh_builder {
    scntex_record_set vertices;
    uint32_t (*triangles)[3];
    size_t count, capacity;
    scntex_error *error;
};

scntex_vertex scntex_vertex_make(vec3 position, vec3 normal, double u, double v) {
    scntex_vertex vertex = {.uv = {(float)u + 0.0f, (float)v + 0.0f}};
    vec3_store(position, vertex.position);
    vec3_store(position, vertex.rest_position);
    vec3_store(normal, vertex.normal);
    vec3_store(normal, vertex.rest_normal);
    return vertex;
}

scntex_mesh *scntex_mesh_create(size_t part_count, scntex_error *error) {
    scntex_mesh *mesh = scntex_alloc(1, sizeof *mesh, error);
    scntex_mesh_part *parts = mesh ? scntex_alloc(part_count, sizeof *parts, error) : NULL;
    if (!parts) {
        free(mesh);
        return NULL;
    }
    *mesh = (scntex_mesh){.parts = parts, .part_count = part_count, .scale = 1};
    return mesh;
}

void scntex_mesh_destroy(scntex_mesh *mesh) {
    if (!mesh)
        return;
    free(mesh->vertices);
    free(mesh->triangles);
    free(mesh->parts);
    free(mesh);
}

static void *duplicate(const void *items, size_t count, size_t size, scntex_error *error) {
    void *copy = scntex_alloc(count, size, error);
    return copy ? memcpy(copy, items, count * size) : NULL;
}

scntex_mesh *scntex_mesh_copy(const scntex_mesh *mesh, scntex_error *error) {
    scntex_mesh *copy = duplicate(mesh, 1, sizeof *mesh, error);
    if (!copy)
        return NULL;
    copy->vertices = duplicate(mesh->vertices, mesh->vertex_count, sizeof *mesh->vertices, error);
    copy->triangles = duplicate(mesh->triangles, mesh->triangle_count, sizeof *mesh->triangles, error);
    copy->parts = duplicate(mesh->parts, mesh->part_count, sizeof *mesh->parts, error);
    if (copy->vertices && copy->triangles && copy->parts)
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

bool scntex_mesh_builder_add(scntex_mesh_builder *builder, const scntex_vertex corners[3]) {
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
    builder->count++;
    return true;
}

static double square_apart(const scntex_vertex *a, const scntex_vertex *b) {
    return vec3_square(vec3_sub(vec3_load(a->position), vec3_load(b->position)));
}

bool scntex_mesh_builder_add_quad(scntex_mesh_builder *builder, const scntex_vertex quad[4]) {
    int first = square_apart(&quad[0], &quad[2]) > square_apart(&quad[1], &quad[3]) * 1.0001;
    for (int half = first; half < 4; half += 2) {
        scntex_vertex corners[3] = {quad[half], quad[(half + 1) % 4], quad[(half + 2) % 4]};
        bool whole = square_apart(&corners[0], &corners[1]) > 0 && square_apart(&corners[1], &corners[2]) > 0;
        if (whole && !scntex_mesh_builder_add(builder, corners))
            return false;
    }
    return true;
}

bool scntex_mesh_build(scntex_mesh *mesh, scntex_part_maker *make, void *context, scntex_error *error) {
    scntex_mesh_builder builder = {.vertices.record_size = sizeof(scntex_vertex), .error = error};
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
    for (size_t t = part->first_triangle; t < part_end(part); t++) {
        scntex_vertex corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] = *corner_vertex(job->mesh, t * 3 + k);
        if (!job->rewrite(job->context, t, corners, builder))
            return false;
    }
    return true;
}

bool scntex_mesh_rewrite(scntex_mesh *mesh, scntex_triangle_rewriter *rewrite, void *context,
                         scntex_error *error) {
    return scntex_mesh_build(mesh, rewrite_part, &(rewriting){mesh, rewrite, context}, error);
}
