#include "mesh/frames.h"

#include "base/memory.h"
#include "mesh/quads.h"
#include "mesh/topology.h"

#include <stdlib.h>
#include <string.h>

#define CREASE_COSINE 0.51 // just under 60 degrees, so that a hexagonal prism keeps its edges
#define SMOOTH_COSINE 0.9999

// A vector summed over each fan of corners.
typedef struct fan_sums {
    const scntex_mesh *mesh;
    uint32_t *fans;
    float (*sums)[3]; // by the fan's first corner
} fan_sums;

typedef struct fan_rule {
    scntex_edges_join *joins;
    vec3 (*share)(const scntex_mesh *mesh, size_t corner);
    scntex_triangle_rewriter *apply; // is given the fan_sums
} fan_rule;

static vec3 fan_sum(const fan_sums *fans, size_t corner) {
    return vec3_load(fans->sums[fans->fans[corner]]);
}

static bool average_over_fans(scntex_mesh *mesh, const uint32_t *points, fan_rule rule,
                              const scntex_pace *pace, scntex_error *error) {
    size_t corners = mesh->triangle_count * 3;
    fan_sums fans = {mesh, scntex_mesh_fans(mesh, points, rule.joins, pace, error), NULL};
    fans.sums = fans.fans ? scntex_alloc(corners, sizeof *fans.sums, error) : NULL;
    bool done = fans.sums != NULL;
    for (size_t c = 0; done && c < corners; c++) {
        vec3_store(vec3_add(fan_sum(&fans, c), rule.share(mesh, c)), fans.sums[fans.fans[c]]);
        done = scntex_pace_step(pace, c, error);
    }
    done = done && scntex_mesh_rewrite(mesh, rule.apply, &fans, pace, error);
    free(fans.fans);
    free(fans.sums);
    return done;
}

static vec3 face_normal(const scntex_mesh *mesh, size_t triangle) {
    return vec3_unit(triangle_area_vector(mesh, triangle));
}

static bool lacks_normal(const scntex_vertex *vertex) {
    return vec3_square(vec3_load(vertex->normal)) == 0;
}

static bool meet_smoothly(const scntex_mesh *mesh, size_t a, size_t b) {
    return vec3_dot(face_normal(mesh, a / 3), face_normal(mesh, b / 3)) > CREASE_COSINE;
}

static vec3 normal_share(const scntex_mesh *mesh, size_t corner) {
    return vec3_scale(face_normal(mesh, corner / 3), corner_angle(mesh, corner));
}

static bool apply_normals(void *context, size_t triangle, scntex_vertex corners[3],
                          scntex_mesh_builder *builder) {
    for (int k = 0; k < 3; k++) {
        if (!lacks_normal(&corners[k]))
            continue;
        vec3 normal = vec3_unit_or(fan_sum(context, triangle * 3 + k), (vec3){0, 0, 1});
        vec3_store(normal, corners[k].normal);
        vec3_store(normal, corners[k].rest_normal);
    }
    return scntex_mesh_builder_add(builder, corners);
}

bool scntex_mesh_make_normals(scntex_mesh *mesh, const scntex_pace *pace, scntex_error *error) {
    size_t first = 0;
    while (first < mesh->vertex_count && !lacks_normal(&mesh->vertices[first]))
        first++;
    if (first == mesh->vertex_count)
        return true;
    uint32_t *points = scntex_mesh_weld(mesh, pace, error);
    bool done =
        points &&
        average_over_fans(mesh, points, (fan_rule){meet_smoothly, normal_share, apply_normals}, pace, error);
    free(points);
    return done;
}

static bool share_rest_normal(const scntex_mesh *mesh, size_t a, size_t b) {
    return vec3_dot(vec3_load(corner_vertex(mesh, a)->rest_normal),
                    vec3_load(corner_vertex(mesh, b)->rest_normal)) > SMOOTH_COSINE;
}

static bool were_smooth(const scntex_mesh *mesh, size_t a, size_t b) {
    return share_rest_normal(mesh, a, next_corner(b)) && share_rest_normal(mesh, b, next_corner(a));
}

// Adding the face's change to the smooth normal keeps the facets of the original mesh from showing.
static vec3 displaced_share(const scntex_mesh *mesh, size_t corner) {
    vec3 rest_edges[2], smooth = vec3_load(corner_vertex(mesh, corner)->rest_normal);
    corner_rest_edges(mesh, corner, rest_edges);
    vec3 change =
        vec3_sub(face_normal(mesh, corner / 3), vec3_unit(vec3_cross(rest_edges[0], rest_edges[1])));
    change = vec3_scale(change, vec3_dot(vec3_cross(rest_edges[0], rest_edges[1]), smooth) < 0 ? -1 : 1);
    return vec3_scale(vec3_add(smooth, change), vec3_angle(rest_edges[0], rest_edges[1]));
}

static bool apply_displaced(void *context, size_t triangle, scntex_vertex corners[3],
                            scntex_mesh_builder *builder) {
    for (int k = 0; k < 3; k++)
        vec3_store(vec3_unit_or(fan_sum(context, triangle * 3 + k), vec3_load(corners[k].rest_normal)),
                   corners[k].normal);
    return scntex_mesh_builder_add(builder, corners);
}

bool scntex_mesh_make_displaced_normals(scntex_mesh *mesh, const uint32_t *points, const scntex_pace *pace,
                                        scntex_error *error) {
    return average_over_fans(mesh, points, (fan_rule){were_smooth, displaced_share, apply_displaced}, pace,
                             error);
}

// Both halves of a quad have that of the larger.
static float handedness(const scntex_mesh *mesh, size_t triangle) {
    size_t other = scntex_mesh_keeps_quads(mesh) ? scntex_mesh_other_half(mesh, triangle) : triangle;
    double area = triangle_uv_area(mesh, triangle) + (other == triangle ? 0 : triangle_uv_area(mesh, other));
    return area < 0 ? -1 : 1;
}

static bool have_same_handedness(const scntex_mesh *mesh, size_t a, size_t b) {
    return handedness(mesh, a / 3) == handedness(mesh, b / 3);
}

// The direction in which u grows, weighted by the corner's angle, both as seen along the vertex's normal.
static vec3 tangent_share(const scntex_mesh *mesh, size_t corner) {
    vec3 uvs[3], edges[2], normal = vec3_load(corner_vertex(mesh, corner)->normal);
    triangle_uvs(mesh, corner / 3, uvs);
    corner_edges(mesh, corner, edges);
    edges[0] = vec3_reject(edges[0], normal);
    edges[1] = vec3_reject(edges[1], normal);
    double v = uvs[corner % 3].y, rise0 = uvs[(corner + 1) % 3].y - v, rise1 = uvs[(corner + 2) % 3].y - v;
    vec3 along_u = vec3_sub(vec3_scale(edges[0], rise1), vec3_scale(edges[1], rise0));
    along_u = vec3_unit(vec3_scale(along_u, vec3_turn(uvs[0], uvs[1], uvs[2])));
    return vec3_scale(along_u, vec3_angle(edges[0], edges[1]));
}

static bool apply_tangents(void *context, size_t triangle, scntex_vertex corners[3],
                           scntex_mesh_builder *builder) {
    const fan_sums *fans = context;
    for (int k = 0; k < 3; k++) {
        vec3 any = vec3_perpendicular(vec3_load(corners[k].normal));
        vec3_store(vec3_unit_or(fan_sum(fans, triangle * 3 + k), any), corners[k].tangent);
        corners[k].tangent[3] = handedness(fans->mesh, triangle);
    }
    return scntex_mesh_builder_add(builder, corners);
}

bool scntex_mesh_make_tangents(scntex_mesh *mesh, const scntex_pace *pace, scntex_error *error) {
    const fan_rule rule = {have_same_handedness, tangent_share, apply_tangents};
    if (!scntex_mesh_keeps_quads(mesh))
        return average_over_fans(mesh, NULL, rule, pace, error);
    scntex_triangle_origin *before = scntex_alloc(mesh->triangle_count, sizeof *before, error);
    if (!before)
        return false;
    memcpy(before, scntex_mesh_origins_of(mesh)->triangles, mesh->triangle_count * sizeof *before);
    scntex_mesh_turn_quads(mesh, true);
    bool done = average_over_fans(mesh, NULL, rule, pace, error);
    if (done)
        scntex_mesh_turn_quads_back(mesh, before);
    free(before);
    return done;
}
