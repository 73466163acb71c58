// Reading a mesh by corners, and building or rewriting one triangle by triangle.
//
// Corner c is corner c % 3 of triangle c / 3. It also names the edge that leaves it.
#ifndef SCNTEX_MESH_MESH_H
#define SCNTEX_MESH_MESH_H

#include "base/pace.h"
#include "mesh/origins.h"
#include "mesh/vec3.h"

#include <scntex/mesh.h>

static inline size_t next_corner(size_t corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

static inline uint32_t corner_index(const scntex_mesh *mesh, size_t corner) {
    return mesh->triangles[corner / 3][corner % 3];
}

static inline const scntex_vertex *corner_vertex(const scntex_mesh *mesh, size_t corner) {
    return &mesh->vertices[corner_index(mesh, corner)];
}

static inline vec3 corner_position(const scntex_mesh *mesh, size_t corner) {
    return vec3_load(corner_vertex(mesh, corner)->position);
}

// The two edges that leave a corner, in anticlockwise order.
static inline void corner_edges(const scntex_mesh *mesh, size_t corner, vec3 edges[2]) {
    vec3 here = corner_position(mesh, corner);
    edges[0] = vec3_sub(corner_position(mesh, next_corner(corner)), here);
    edges[1] = vec3_sub(corner_position(mesh, next_corner(next_corner(corner))), here);
}

static inline void corner_rest_edges(const scntex_mesh *mesh, size_t corner, vec3 edges[2]) {
    vec3 here = vec3_load(corner_vertex(mesh, corner)->rest_position);
    edges[0] = vec3_sub(vec3_load(corner_vertex(mesh, next_corner(corner))->rest_position), here);
    edges[1] =
        vec3_sub(vec3_load(corner_vertex(mesh, next_corner(next_corner(corner)))->rest_position), here);
}

static inline double corner_angle(const scntex_mesh *mesh, size_t corner) {
    vec3 edges[2];
    corner_edges(mesh, corner, edges);
    return vec3_angle(edges[0], edges[1]);
}

// The triangle's normal times its area.
static inline vec3 triangle_area_vector(const scntex_mesh *mesh, size_t triangle) {
    vec3 edges[2];
    corner_edges(mesh, triangle * 3, edges);
    return vec3_scale(vec3_cross(edges[0], edges[1]), 0.5);
}

static inline void triangle_uvs(const scntex_mesh *mesh, size_t triangle, vec3 uvs[3]) {
    for (int k = 0; k < 3; k++) {
        const float *uv = mesh->vertices[mesh->triangles[triangle][k]].uv;
        uvs[k] = (vec3){uv[0], uv[1], 0};
    }
}

// Negative where the UVs are mirrored.
static inline double triangle_uv_area(const scntex_mesh *mesh, size_t triangle) {
    vec3 uvs[3];
    triangle_uvs(mesh, triangle, uvs);
    return vec3_turn(uvs[0], uvs[1], uvs[2]) / 2;
}

static inline size_t part_end(const scntex_mesh_part *part) {
    return part->first_triangle + part->triangle_count;
}

static inline box3 mesh_bounds(const scntex_mesh *mesh) {
    return (box3){vec3_load(mesh->low), vec3_load(mesh->high)};
}

// Where to measure samples from, so that they keep their precision on a mesh that is far from zero.
static inline vec3 sampling_origin(const scntex_mesh *mesh) {
    box3 bounds = mesh_bounds(mesh);
    vec3 center = box3_center(bounds);
    return vec3_length(center) > 4 * box3_longest_side(bounds)
               ? (vec3){(float)center.x, (float)center.y, (float)center.z}
               : (vec3){0, 0, 0};
}

static inline vec3 model_position(const scntex_mesh *mesh, const scntex_vertex *vertex) {
    vec3 center = {mesh->center[0], mesh->center[1], mesh->center[2]};
    return vec3_add_scaled(center, vec3_load(vertex->position), 1 / mesh->scale);
}

scntex_vertex scntex_vertex_make(vec3 position, vec3 normal, double u, double v);

// A mesh with parts that are zeros, and no triangles yet.
scntex_mesh *scntex_mesh_create(size_t part_count, scntex_error *error);
scntex_mesh *scntex_mesh_copy(const scntex_mesh *mesh, scntex_error *error);
// Frees `parts`, of which there are at most SCNTEX_MAX_MESH_PARTS.
void scntex_mesh_replace_parts(scntex_mesh *mesh, scntex_mesh_part *parts, size_t count);
void scntex_mesh_update_bounds(scntex_mesh *mesh);
// The areas of a part's surface at rest, and of its UVs.
void scntex_mesh_measure_part(const scntex_mesh *mesh, const scntex_mesh_part *part, double *area,
                              double *uv_area);

// Gathers triangles, sharing the vertices that are equal.
typedef struct scntex_mesh_builder scntex_mesh_builder;

// While a mesh is rewritten, the triangle takes the origin of the one that it stands in for.
bool scntex_mesh_builder_add(scntex_mesh_builder *builder, const scntex_vertex corners[3]);
bool scntex_mesh_builder_add_from(scntex_mesh_builder *builder, const scntex_vertex corners[3],
                                  scntex_triangle_origin origin);
// Splits along the shorter diagonal, and leaves out a half that has collapsed. `places` may be NULL.
bool scntex_mesh_builder_add_quad(scntex_mesh_builder *builder, const scntex_vertex quad[4],
                                  const uint32_t places[4]);

// Adds the triangles of one part.
typedef bool scntex_part_maker(void *context, size_t part, scntex_mesh_builder *builder);
// Replaces the vertices and triangles. The old ones, and the parts' old ranges, can be read meanwhile.
bool scntex_mesh_build(scntex_mesh *mesh, scntex_part_maker *make, void *context, const scntex_pace *pace,
                       scntex_error *error);

// Adds what is to stand in place of one triangle. It may change `corners`, which are copies.
typedef bool scntex_triangle_rewriter(void *context, size_t triangle, scntex_vertex corners[3],
                                      scntex_mesh_builder *builder);
bool scntex_mesh_rewrite(scntex_mesh *mesh, scntex_triangle_rewriter *rewrite, void *context,
                         const scntex_pace *pace, scntex_error *error);

#endif
