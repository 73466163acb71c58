#include "mesh/assemble.h"

#include "base/error.h"
#include "base/memory.h"
#include "mesh/mesh.h"
#include "mesh/names.h"
#include "mesh/polygon.h"

#include <stdlib.h>
#include <string.h>

#define MAX_COORDINATE 1e30
#define LARGE_FACE 100 // corners; one such face takes long to cut into triangles

typedef struct assembly {
    const scntex_mesh_piece **pieces; // those with triangles, by slot
    size_t count, next;
    size_t triangle_count, slot_count;
    box3 bounds;
    scntex_mesh *mesh;
    scntex_ear_clipper clipper;
    const scntex_mesh_piece *given;
    scntex_mesh_source *source;
    size_t point_capacity;
    uint32_t *points; // for each vertex of the largest piece: the point that it last stood for
    uint32_t quad_count;
    const char *path;
    const scntex_pace *pace;
    scntex_error *error;
} assembly;

bool scntex_mesh_fail_too_large(const char *path, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_LIMIT, "%s: the mesh is larger than the limit of %d triangles",
                       path, SCNTEX_MAX_TRIANGLES);
}

const uint32_t *scntex_triangle_corners(const void *faces, size_t index, uint32_t *count) {
    *count = 3;
    return (const uint32_t *)faces + 3 * index;
}

static vec3 placed_position(const scntex_mesh_piece *piece, uint32_t index) {
    return placement_apply(&piece->placement, vec3_load(piece->positions[index]));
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
        if ((count >= 3 && !survey_face(job, piece, corners, count)) ||
            !scntex_pace_step(job->pace, f, job->error))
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
    bool mirrored = placement_cofactors(&piece->placement, rows) < 0;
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

// Each vertex of a piece becomes a point when it is first used.
static bool find_point(assembly *job, const scntex_mesh_piece *piece, uint32_t vertex, uint32_t *place) {
    scntex_mesh_source *source = job->source;
    scntex_source_point point = {(uint32_t)(piece - job->given), vertex};
    *place = job->points[vertex];
    if (*place < source->point_count && memcmp(&source->points[*place], &point, sizeof point) == 0)
        return true;
    if (!scntex_reserve(&source->points, &job->point_capacity, source->point_count + 1, sizeof point,
                        job->error))
        return false;
    *place = job->points[vertex] = (uint32_t)source->point_count++;
    source->points[*place] = point;
    return true;
}

static bool add_piece(assembly *job, const scntex_mesh_piece *piece, scntex_mesh_builder *builder) {
    vec3 normal_matrix[3];
    bool mirrored = find_normal_matrix(piece, normal_matrix);
    for (size_t f = 0; f < piece->face_count; f++) {
        uint32_t count, ear[3];
        const uint32_t *face = piece->face(piece->faces, f, &count);
        if (count > LARGE_FACE && !scntex_pace_ask(job->pace, job->error))
            return false;
        if (count >= 3 && !scntex_ear_clipper_start(&job->clipper, piece->positions, face, count, job->error))
            return false;
        scntex_triangle_origin origin = {.quad = count == 4 ? ++job->quad_count : 0};
        while (scntex_ear_clipper_next(&job->clipper, ear)) {
            scntex_vertex corners[3];
            for (int k = 0; k < 3; k++) {
                int corner = mirrored ? 2 - k : k;
                corners[corner] = make_vertex(job->mesh, piece, normal_matrix, face[ear[k]]);
                if (!find_point(job, piece, face[ear[k]], &origin.places[corner]))
                    return false;
            }
            if (!scntex_mesh_builder_add_from(builder, corners, origin))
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

static bool start_source(assembly *job, size_t piece_count) {
    scntex_mesh_origins *origins = scntex_mesh_edit_origins(job->mesh);
    if (!scntex_origins_start(origins, job->error))
        return false;
    scntex_mesh_source *source = job->source = origins->source;
    source->piece_count = piece_count;
    source->pieces = scntex_alloc(piece_count, sizeof *source->pieces, job->error);
    if (!source->pieces)
        return false;
    size_t most_vertices = 0;
    for (size_t i = 0; i < job->count; i++) {
        const scntex_mesh_piece *piece = job->pieces[i];
        scntex_source_piece *noted = &source->pieces[piece - job->given];
        noted->has_colors = piece->colors != NULL;
        if (!scntex_mesh_copy_name(noted->object, sizeof noted->object, piece->object_name, job->error))
            return false;
        for (size_t set = source->other_uv_count; set < SCNTEX_MAX_OTHER_UV_SETS; set++)
            source->other_uv_count = piece->other_uvs[set] ? set + 1 : source->other_uv_count;
        most_vertices = piece->vertex_count > most_vertices ? piece->vertex_count : most_vertices;
    }
    job->points = scntex_alloc(most_vertices, sizeof *job->points, job->error);
    return job->points != NULL;
}

static bool keep_colors(const assembly *job) {
    scntex_mesh_source *source = job->source;
    size_t first = 0;
    while (first < job->count && !job->pieces[first]->colors)
        first++;
    if (first == job->count)
        return true;
    source->colors = scntex_alloc(source->point_count, sizeof *source->colors, job->error);
    for (size_t i = 0; source->colors && i < source->point_count; i++) {
        const scntex_mesh_piece *piece = &job->given[source->points[i].piece];
        for (int c = 0; c < 4; c++)
            source->colors[i][c] =
                piece->colors ? fminf(fmaxf(piece->colors[source->points[i].vertex][c], 0), 1) : 1;
    }
    return source->colors != NULL;
}

static bool keep_other_uvs(const assembly *job) {
    scntex_mesh_source *source = job->source;
    size_t sets = source->other_uv_count;
    if (sets == 0)
        return true;
    source->other_uvs = scntex_alloc(source->point_count, sets * sizeof *source->other_uvs, job->error);
    for (size_t i = 0; source->other_uvs && i < source->point_count * sets; i++) {
        scntex_source_point point = source->points[i / sets];
        const float(*uvs)[3] = job->given[point.piece].other_uvs[i % sets];
        for (int c = 0; uvs && c < 2; c++)
            source->other_uvs[i][c] = isfinite(uvs[point.vertex][c]) ? uvs[point.vertex][c] : 0;
    }
    return source->other_uvs != NULL;
}

static bool build(assembly *job, size_t piece_count, scntex_units units) {
    job->mesh = scntex_mesh_create(job->slot_count, job->error);
    if (!job->mesh || !start_source(job, piece_count))
        return false;
    if (units == SCNTEX_UNITS_FIT) {
        for (int axis = 0; axis < 3; axis++)
            job->mesh->center[axis] = vec3_axis(box3_center(job->bounds), axis);
        job->mesh->scale = 1 / box3_longest_side(job->bounds);
    }
    return scntex_mesh_build(job->mesh, add_slot, job, job->pace, job->error) && keep_colors(job) &&
           keep_other_uvs(job);
}

scntex_mesh *scntex_mesh_assemble(const scntex_mesh_piece *pieces, size_t count, scntex_units units,
                                  const char *path, const scntex_pace *pace, scntex_error *error) {
    assembly job = {.bounds = box3_empty(), .given = pieces, .path = path, .pace = pace, .error = error};
    job.pieces = scntex_alloc(count, sizeof(const scntex_mesh_piece *), error);
    bool done = job.pieces && survey(&job, pieces, count) && build(&job, count, units);
    scntex_ear_clipper_release(&job.clipper);
    free(job.points);
    free((void *)job.pieces);
    if (!done)
        scntex_mesh_destroy(job.mesh);
    return done ? job.mesh : NULL;
}
