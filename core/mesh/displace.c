// Vertices at one point move together, so neither UV seams nor hard edges open. Their direction is averaged
// before subdividing: it then turns gradually towards a hard edge, and faces that sink do not cross there.
// Until the vertices move, `normal` holds that direction.
#include "base/error.h"
#include "base/memory.h"
#include "mesh/frames.h"
#include "mesh/heights.h"
#include "mesh/split.h"
#include "mesh/topology.h"

#include <stdlib.h>

#define DEFAULT_TRIANGLES 200000
#define LONG_EDGE 0.75 // of the longest; cutting only these keeps the triangles well shaped
#define MAX_MITRE 2.0

// Means over the corners at one point, weighted by angle.
typedef struct point_sums {
    vec3 normal;
    double height, weight;
} point_sums;

static point_sums *sum_at_points(const scntex_mesh *mesh, const uint32_t *points, const float *heights,
                                 scntex_error *error) {
    point_sums *sums = scntex_alloc(mesh->vertex_count, sizeof *sums, error);
    for (size_t c = 0; sums && c < mesh->triangle_count * 3; c++) {
        uint32_t vertex = corner_index(mesh, c);
        point_sums *sum = &sums[points[vertex]];
        double weight = corner_angle(mesh, c) + 1e-9; // a degenerate corner may be the only one
        sum->normal = vec3_add_scaled(sum->normal, vec3_load(mesh->vertices[vertex].rest_normal), weight);
        sum->height += heights ? heights[vertex] * weight : 0;
        sum->weight += weight;
    }
    return sums;
}

static bool find_directions(scntex_mesh *mesh, scntex_error *error) {
    uint32_t *points = scntex_mesh_weld(mesh, error);
    point_sums *sums = points ? sum_at_points(mesh, points, NULL, error) : NULL;
    bool done = sums != NULL;
    for (size_t i = 0; done && i < mesh->vertex_count; i++) {
        const scntex_vertex *first = &mesh->vertices[points[i]];
        scntex_vertex *vertex = &mesh->vertices[i];
        scntex_vertex made = scntex_vertex_make(vec3_load(first->position), vec3_load(vertex->rest_normal),
                                                vertex->uv[0], vertex->uv[1]);
        vec3_store(vec3_unit_or(sums[points[i]].normal, vec3_load(first->rest_normal)), made.normal);
        *vertex = made;
    }
    free(points);
    free(sums);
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

static bool subdivide(scntex_mesh *mesh, size_t wanted, const scntex_observer *observer,
                      scntex_error *error) {
    for (size_t before = 0; mesh->triangle_count > before;) {
        before = mesh->triangle_count;
        float *cuts = scntex_alloc(before * 3, sizeof *cuts, error);
        if (!cuts)
            return false;
        size_t after = before + mark_long_edges(mesh, cuts);
        bool nearer =
            (double)before * (double)after < (double)wanted * (double)wanted && after <= SCNTEX_MAX_TRIANGLES;
        bool done = !nearer || (scntex_proceed(observer, (double)before / (double)wanted, error) &&
                                scntex_mesh_split_edges(mesh, cuts, error));
        free(cuts);
        if (!done)
            return false;
    }
    return true;
}

// Backwards, so that the first vertex of a point is the last to move.
static void move_vertices(scntex_mesh *mesh, const uint32_t *points, const point_sums *sums, double depth) {
    for (size_t i = mesh->vertex_count; i-- > 0;) {
        const scntex_vertex *first = &mesh->vertices[points[i]];
        const point_sums *sum = &sums[points[i]];
        vec3 direction = vec3_load(first->normal);
        // A slanted direction goes further, to raise the surface by the whole height.
        double lean = fmax(vec3_dot(direction, sum->normal) / sum->weight, 1 / MAX_MITRE);
        double distance = (sum->height / sum->weight - 0.5) * depth / lean;
        vec3_store(vec3_add_scaled(vec3_load(first->position), direction, distance),
                   mesh->vertices[i].position);
    }
    mesh->displaced = true;
    scntex_mesh_update_bounds(mesh);
}

static bool apply_height(scntex_mesh *mesh, const scntex_material *material,
                         const scntex_displace_options *options, scntex_error *error) {
    float *heights = scntex_mesh_heights(mesh, material, options, error);
    uint32_t *points = heights ? scntex_mesh_weld(mesh, error) : NULL;
    point_sums *sums = points ? sum_at_points(mesh, points, heights, error) : NULL;
    if (sums)
        move_vertices(mesh, points, sums, material->depth);
    bool done = sums &&
                (isfinite(box3_longest_side(mesh_bounds(mesh))) ||
                 scntex_fail(error, SCNTEX_ERROR_LIMIT, "height x depth moves the vertices out of range")) &&
                scntex_mesh_make_displaced_normals(mesh, points, error);
    free(heights);
    free(points);
    free(sums);
    return done;
}

static bool check_arguments(const scntex_mesh *mesh, const scntex_material *material, size_t triangles,
                            scntex_error *error) {
    if (material->height == SCNTEX_NO_NODE)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "there is nothing to displace by: give the material a height and a depth");
    if (mesh->displaced || !isfinite(material->depth))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a mesh is displaced once, and by a finite depth");
    return triangles <= SCNTEX_MAX_TRIANGLES ||
           scntex_fail(error, SCNTEX_ERROR_LIMIT, "cannot subdivide into %zu triangles; the limit is %d",
                       triangles, SCNTEX_MAX_TRIANGLES);
}

scntex_mesh *scntex_mesh_displace(const scntex_mesh *mesh, const scntex_material *material,
                                  const scntex_displace_options *options, scntex_error *error) {
    options = options ? options : &(const scntex_displace_options){0};
    size_t triangles = options->triangles ? options->triangles : DEFAULT_TRIANGLES;
    scntex_mesh *moved =
        check_arguments(mesh, material, triangles, error) ? scntex_mesh_copy(mesh, error) : NULL;
    if (moved && find_directions(moved, error) && subdivide(moved, triangles, &options->observer, error) &&
        apply_height(moved, material, options, error) &&
        (!moved->laid_out || scntex_mesh_make_tangents(moved, error)))
        return moved;
    scntex_mesh_destroy(moved);
    return NULL;
}
