#include "mesh/assemble.h"

#include "base/error.h"
#include "base/memory.h"
#include "mesh/mesh.h"
#include "mesh/names.h"
#include "mesh/polygon.h"

#include <stdlib.h>

#define MAX_COORDINATE 1e30

typedef struct assembly {
    const scntex_mesh_piece **pieces; // those with triangles, by slot
    size_t count, next;
    size_t triangle_count, slot_count;
    box3 bounds;
    scntex_mesh *mesh;
    scntex_ear_clipper clipper;
    const char *path;
    scntex_error *error;
} assembly;

bool scntex_mesh_fail_too_large(const char *path, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_LIMIT, "%s: the mesh is larger than the limit of %d triangles",
                       path, SCNTEX_MAX_TRIANGLES);
}

static vec3 transform_row(const scntex_mesh_piece *piece, int row) {
    return (vec3){piece->transform[row][0], piece->transform[row][1], piece->transform[row][2]};
}

static vec3 placed_position(const scntex_mesh_piece *piece, uint32_t index) {
    vec3 own = vec3_load(piece->positions[index]);
    return (vec3){vec3_dot(transform_row(piece, 0), own) + piece->transform[0][3],
                  vec3_dot(transform_row(piece, 1), own) + piece->transform[1][3],
                  vec3_dot(transform_row(piece, 2), own) + piece->transform[2][3]};
}

static bool survey_face(assembly *job, const scntex_mesh_piece *piece, const uint32_t *corners,
                        uint32_t count) {
    if (count > SCNTEX_MAX_POLYGON_CORNERS)
        return scntex_fail(job->error, SCNTEX_ERROR_LIMIT, "%s: a face has %u corners; the limit is %d",
                           job->path, count, SCNTEX_MAX_POLYGON_CORNERS);
    job->triangle_count += count - 2;
    if (job->triangle_count > SCNTEX_MAX_TRIANGLES)
        return scntex_mesh_fail_too_large(job->path, job->error);
    for (uint32_t k = 0; k < count; k++) {
        if (corners[k] >= piece->vertex_count)
            return scntex_fail(job->error, SCNTEX_ERROR_FORMAT,
                               "%s: a face uses vertex %u, but there are only %zu", job->path, corners[k],
                               piece->vertex_count);
        vec3 position = placed_position(piece, corners[k]);
        if (!(vec3_square(position) < MAX_COORDINATE * MAX_COORDINATE))
            return scntex_fail(job->error, SCNTEX_ERROR_FORMAT,
                               "%s: a vertex is NaN, infinite or beyond 1e30", job->path);
        job->bounds = box3_include(job->bounds, position);
    }
    return true;
}

// Checks a piece, measures it, and keeps it if it has triangles.
static bool survey_piece(assembly *job, const scntex_mesh_piece *piece) {
    size_t before = job->triangle_count;
    for (size_t f = 0; f < piece->face_count; f++) {
        uint32_t count;
        const uint32_t *corners = piece->face(piece->faces, f, &count);
        if (count >= 3 && !survey_face(job, piece, corners, count))
            return false;
    }
    if (job->triangle_count > before)
        job->pieces[job->count++] = piece;
    return true;
}

static int by_slot(const void *left, const void *right) {
    const scntex_mesh_piece *a = *(const scntex_mesh_piece *const *)left,
                            *b = *(const scntex_mesh_piece *const *)right;
    return a->slot != b->slot ? (a->slot > b->slot) - (a->slot < b->slot) : (a > b) - (a < b);
}

static bool survey(assembly *job, const scntex_mesh_piece *pieces, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!survey_piece(job, &pieces[i]))
            return false;
    if (job->count == 0)
        return scntex_fail(job->error, SCNTEX_ERROR_FORMAT, "%s: the file has no triangles", job->path);
    if (!(box3_longest_side(job->bounds) > 1 / MAX_COORDINATE))
        return scntex_fail(job->error, SCNTEX_ERROR_FORMAT, "%s: all the vertices are at one point",
                           job->path);
    qsort((void *)job->pieces, job->count, sizeof(const scntex_mesh_piece *), by_slot);
    for (size_t i = 0; i < job->count; i++)
        job->slot_count += i == 0 || job->pieces[i]->slot != job->pieces[i - 1]->slot;
    if (job->slot_count > SCNTEX_MAX_MESH_PARTS)
        return scntex_fail(job->error, SCNTEX_ERROR_LIMIT, "%s: the mesh has %zu materials; the limit is %d",
                           job->path, job->slot_count, SCNTEX_MAX_MESH_PARTS);
    return true;
}

// The rows of the matrix that turns normals, and whether the transform is a mirror.
static bool find_normal_matrix(const scntex_mesh_piece *piece, vec3 rows[3]) {
    for (int row = 0; row < 3; row++)
        rows[row] = vec3_cross(transform_row(piece, (row + 1) % 3), transform_row(piece, (row + 2) % 3));
    bool mirrored = vec3_dot(rows[0], transform_row(piece, 0)) < 0;
    for (int row = 0; mirrored && row < 3; row++)
        rows[row] = vec3_scale(rows[row], -1);
    return mirrored;
}

static scntex_vertex make_vertex(const scntex_mesh *mesh, const scntex_mesh_piece *piece,
                                 const vec3 normal_matrix[3], uint32_t index) {
    vec3 center = {mesh->center[0], mesh->center[1], mesh->center[2]};
    vec3 position = vec3_scale(vec3_sub(placed_position(piece, index), center), mesh->scale);
    vec3 normal = piece->normals ? vec3_load(piece->normals[index]) : (vec3){0, 0, 0};
    normal = vec3_unit((vec3){vec3_dot(normal_matrix[0], normal), vec3_dot(normal_matrix[1], normal),
                              vec3_dot(normal_matrix[2], normal)});
    vec3 uv = piece->uvs ? vec3_load(piece->uvs[index]) : position;
    return scntex_vertex_make(position, normal, isfinite(uv.x) ? uv.x : 0, isfinite(uv.y) ? uv.y : 0);
}

static bool add_piece(assembly *job, const scntex_mesh_piece *piece, scntex_mesh_builder *builder) {
    vec3 normal_matrix[3];
    bool mirrored = find_normal_matrix(piece, normal_matrix);
    for (size_t f = 0; f < piece->face_count; f++) {
        uint32_t count, ear[3];
        const uint32_t *face = piece->face(piece->faces, f, &count);
        if (count >= 3 && !scntex_ear_clipper_start(&job->clipper, piece->positions, face, count, job->error))
            return false;
        while (scntex_ear_clipper_next(&job->clipper, ear)) {
            scntex_vertex corners[3];
            for (int k = 0; k < 3; k++)
                corners[mirrored ? 2 - k : k] = make_vertex(job->mesh, piece, normal_matrix, face[ear[k]]);
            if (!scntex_mesh_builder_add(builder, corners))
                return false;
        }
    }
    return true;
}

static bool add_slot(void *context, size_t index, scntex_mesh_builder *builder) {
    assembly *job = context;
    const scntex_mesh_piece *first = job->pieces[job->next];
    scntex_mesh_part *part = &job->mesh->parts[index];
    part->has_uvs = true;
    for (; job->next < job->count && job->pieces[job->next]->slot == first->slot; job->next++) {
        part->has_uvs &= job->pieces[job->next]->uvs != NULL;
        if (!add_piece(job, job->pieces[job->next], builder))
            return false;
    }
    return scntex_mesh_name_part(job->mesh, index, first->slot_name, job->error);
}

static bool build(assembly *job, scntex_units units) {
    job->mesh = scntex_mesh_create(job->slot_count, job->error);
    if (!job->mesh)
        return false;
    if (units == SCNTEX_UNITS_FIT) {
        for (int axis = 0; axis < 3; axis++)
            job->mesh->center[axis] = vec3_axis(box3_center(job->bounds), axis);
        job->mesh->scale = 1 / box3_longest_side(job->bounds);
    }
    return scntex_mesh_build(job->mesh, add_slot, job, job->error);
}

scntex_mesh *scntex_mesh_assemble(const scntex_mesh_piece *pieces, size_t count, scntex_units units,
                                  const char *path, scntex_error *error) {
    assembly job = {.bounds = box3_empty(), .path = path, .error = error};
    job.pieces = scntex_alloc(count, sizeof(const scntex_mesh_piece *), error);
    bool done = job.pieces && survey(&job, pieces, count) && build(&job, units);
    scntex_ear_clipper_release(&job.clipper);
    free((void *)job.pieces);
    if (!done)
        scntex_mesh_destroy(job.mesh);
    return done ? job.mesh : NULL;
}
