// Vertices at one point move together, so neither UV seams nor hard edges open. Until they do, `tangent`
// holds the offset that a unit of height gives, which subdividing then spreads over each face.
#include "bake/heights.h"
#include "base/error.h"
#include "base/memory.h"
#include "graph/look.h"
#include "mesh/frames.h"
#include "mesh/offsets.h"
#include "mesh/original.h"
#include "mesh/split.h"
#include "mesh/topology.h"

#include <stdlib.h>

#define DEFAULT_TRIANGLES 200000
#define LONG_EDGE 0.75 // of the longest; cutting only these keeps the triangles well shaped

static bool store_offsets(scntex_mesh *mesh, double depth, const scntex_pace *pace, scntex_error *error) {
    uint32_t *points = scntex_mesh_weld(mesh, pace, error);
    vec3 *offsets = points ? scntex_mesh_offsets(mesh, points, fabs(depth) / 2, pace, error) : NULL;
    bool done = offsets != NULL;
    for (size_t i = 0; done && i < mesh->vertex_count; i++) {
        scntex_vertex *vertex = &mesh->vertices[i];
        *vertex = scntex_vertex_make(vec3_load(mesh->vertices[points[i]].position), vec3_load(vertex->normal),
                                     vertex->uv[0], vertex->uv[1]);
        vec3_store(offsets[points[i]], vertex->tangent);
    }
    free(points);
    free(offsets);
    return done;
}

static double edge_square(const scntex_mesh *mesh, size_t edge) {
    return vec3_square(vec3_sub(corner_position(mesh, next_corner(edge)), corner_position(mesh, edge)));
}

// Returns how many triangles the cuts would add.
static size_t mark_long_edges(const scntex_mesh *mesh, float *cuts) {
    size_t edges = mesh->triangle_count * 3, marked = 0;
    double longest = 0;
    for (size_t edge = 0; edge < edges; edge++)
        longest = fmax(longest, edge_square(mesh, edge));
    for (size_t edge = 0; edge < edges; edge++) {
        cuts[edge] = edge_square(mesh, edge) > LONG_EDGE * LONG_EDGE * longest ? 0.5f : 0;
        marked += cuts[edge] > 0;
    }
    return marked;
}

static bool subdivide(scntex_mesh *mesh, size_t wanted, scntex_pace *pace, scntex_error *error) {
    for (size_t before = 0; mesh->triangle_count > before;) {
        before = mesh->triangle_count;
        float *cuts = scntex_alloc(before * 3, sizeof *cuts, error);
        if (!cuts)
            return false;
        size_t after = before + mark_long_edges(mesh, cuts);
        bool nearer =
            (double)before * (double)after < (double)wanted * (double)wanted && after <= SCNTEX_MAX_TRIANGLES;
        pace->fraction = fmin((double)before / (double)wanted, 1);
        bool done =
            !nearer || (scntex_pace_ask(pace, error) && scntex_mesh_split_edges(mesh, cuts, pace, error));
        free(cuts);
        if (!done)
            return false;
    }
    return true;
}

// Backwards, so that the first vertex of a point is the last to move.
static void move_vertices(scntex_mesh *mesh, const uint32_t *points, const scntex_point_means *means,
                          double depth) {
    for (size_t i = mesh->vertex_count; i-- > 0;) {
        const scntex_vertex *first = &mesh->vertices[points[i]];
        const scntex_point_means *mean = &means[points[i]];
        vec3 offset = scntex_offset_reaching(vec3_load(first->tangent), mean->normal);
        vec3_store(vec3_add_scaled(vec3_load(first->position), offset, (mean->value - 0.5) * depth),
                   mesh->vertices[i].position);
        vec3_store((vec3){0, 0, 0}, mesh->vertices[i].tangent);
    }
    mesh->displaced = true;
    scntex_mesh_update_bounds(mesh);
}

static bool apply_height(scntex_mesh *mesh, const scntex_look *look, const scntex_displace_options *options,
                         const scntex_pace *pace, scntex_error *error) {
    float *heights = scntex_mesh_heights(mesh, look, options, error);
    uint32_t *points = heights ? scntex_mesh_weld(mesh, pace, error) : NULL;
    scntex_point_means *means = points ? scntex_mesh_point_means(mesh, points, heights, pace, error) : NULL;
    if (means)
        move_vertices(mesh, points, means, look->depth);
    bool done = means &&
                (isfinite(box3_longest_side(mesh_bounds(mesh))) ||
                 scntex_fail(error, SCNTEX_ERROR_LIMIT, "height x depth moves the vertices out of range")) &&
                scntex_mesh_make_displaced_normals(mesh, points, pace, error);
    free(heights);
    free(points);
    free(means);
    return done;
}

static bool check_arguments(const scntex_mesh *mesh, const scntex_look *look, size_t triangles,
                            scntex_error *error) {
    if (look->fields[SCNTEX_VALUE_HEIGHT] == SCNTEX_NO_NODE)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "there is nothing to displace by: give the material a height and a depth");
    if (mesh->displaced || !isfinite(look->depth))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a mesh is displaced once, and by a finite depth");
    return triangles <= SCNTEX_MAX_TRIANGLES ||
           scntex_fail(error, SCNTEX_ERROR_LIMIT, "cannot subdivide into %zu triangles; the limit is %d",
                       triangles, SCNTEX_MAX_TRIANGLES);
}

scntex_mesh *scntex_look_displace(const scntex_look *look, const scntex_mesh *mesh,
                                  const scntex_displace_options *options, scntex_error *error) {
    options = options ? options : &(const scntex_displace_options){0};
    size_t triangles = options->triangles ? options->triangles : DEFAULT_TRIANGLES;
    scntex_pace *pace = &(scntex_pace){&options->observer, 0};
    scntex_mesh *moved =
        check_arguments(mesh, look, triangles, error) && scntex_mesh_keep_original(mesh, error)
            ? scntex_mesh_copy(mesh, error)
            : NULL;
    if (moved && store_offsets(moved, look->depth, pace, error) && subdivide(moved, triangles, pace, error) &&
        apply_height(moved, look, options, pace, error) &&
        (!moved->laid_out || scntex_mesh_make_tangents(moved, pace, error)))
        return moved;
    scntex_mesh_destroy(moved);
    return NULL;
}

scntex_mesh *scntex_mesh_displace(const scntex_mesh *mesh, const scntex_material *material,
                                  const scntex_displace_options *options, scntex_error *error) {
    scntex_look look;
    scntex_look_from_material(&look, material);
    return scntex_look_displace(&look, mesh, options, error);
}
