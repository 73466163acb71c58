// Texels near the surface search for their nearest triangle. The others, for which a search is slow because
// many triangles are almost as near, take the best of their neighbours'.
#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "mesh/triangle_tree.h"

#include <stdlib.h>

#define SEARCH_TEXELS 2.0

enum { SWEEP_ROUNDS = 2 };

typedef struct field {
    const scntex_mesh *mesh;
    const scntex_triangle_tree *tree;
    size_t side;
    vec3 origin;         // the centre of the first texel, in the mesh's space
    double step;         // the width of a texel there
    float *texels;       // squared distances in texels, until they are signed
    uint32_t *triangles; // the nearest to each texel so far
    int sweep_axis;
} field;

static vec3 texel_center(const field *grid, size_t texel) {
    size_t x = texel % grid->side, y = texel / grid->side % grid->side, z = texel / grid->side / grid->side;
    return vec3_add_scaled(grid->origin, (vec3){(double)x, (double)y, (double)z}, grid->step);
}

static bool search_slice(void *context, size_t z, int worker, scntex_error *error) {
    (void)worker, (void)error;
    field *grid = context;
    double unit = grid->step * grid->step;
    scntex_nearest none = {SEARCH_TEXELS * SEARCH_TEXELS * unit, SCNTEX_NO_INDEX};
    for (size_t area = grid->side * grid->side, texel = z * area; texel < (z + 1) * area; texel++) {
        scntex_nearest found = scntex_triangle_tree_nearest(grid->tree, texel_center(grid, texel), none);
        grid->triangles[texel] = found.triangle;
        grid->texels[texel] = found.triangle == SCNTEX_NO_INDEX ? INFINITY : (float)(found.square / unit);
    }
    return true;
}

static void try_neighbour(field *grid, size_t texel, size_t neighbour) {
    uint32_t triangle = grid->triangles[neighbour];
    if (triangle == SCNTEX_NO_INDEX || triangle == grid->triangles[texel] ||
        grid->texels[texel] < SEARCH_TEXELS * SEARCH_TEXELS)
        return;
    double square = scntex_square_to_triangle(grid->mesh, triangle, texel_center(grid, texel));
    square /= grid->step * grid->step;
    if (square < grid->texels[texel]) {
        grid->texels[texel] = (float)square;
        grid->triangles[texel] = triangle;
    }
}

// Sweeps both ways along each line of one plane.
static bool sweep_plane(void *context, size_t plane, int worker, scntex_error *error) {
    (void)worker, (void)error;
    field *grid = context;
    size_t strides[3] = {1, grid->side, grid->side * grid->side}, along = strides[grid->sweep_axis];
    size_t across = strides[grid->sweep_axis == 0], first = plane * strides[grid->sweep_axis == 2 ? 1 : 2];
    for (size_t line = 0; line < grid->side; line++, first += across) {
        for (size_t i = 1; i < grid->side; i++)
            try_neighbour(grid, first + i * along, first + (i - 1) * along);
        for (size_t i = grid->side - 1; i > 0; i--)
            try_neighbour(grid, first + (i - 1) * along, first + i * along);
    }
    return true;
}

static bool sign_row(void *context, size_t row, int worker, scntex_error *error) {
    (void)worker, (void)error;
    field *grid = context;
    double winding = 0, good_for = 0;
    for (size_t texel = row * grid->side; texel < (row + 1) * grid->side; texel++) {
        double distance = sqrt(grid->texels[texel]);
        if (--good_for <= 0) {
            // The magnitude, so that a mesh that is inside out still has an inside.
            winding = fabs(scntex_triangle_tree_winding(grid->tree, texel_center(grid, texel)));
            // Away from the surface it changes slowly, so a clear answer holds for some way.
            good_for = distance * fmin(fabs(winding - 0.5), 0.5);
        }
        grid->texels[texel] = (float)((winding > 0.5 ? -distance : distance) * 2 / (double)grid->side);
    }
    return true;
}

static void place_grid(field *grid, double radius) {
    vec3 center = box3_center(mesh_bounds(grid->mesh));
    double farthest = 0;
    for (size_t i = 0; i < grid->mesh->vertex_count; i++)
        farthest = fmax(farthest, vec3_length(vec3_sub(vec3_load(grid->mesh->vertices[i].position), center)));
    grid->step = farthest / radius * 2 / (double)grid->side;
    grid->origin = vec3_add_scaled(center, (vec3){1, 1, 1}, -grid->step * (double)(grid->side - 1) / 2);
}

static bool fill(field *grid, int threads, scntex_error *error) {
    bool done = scntex_parallel_for(threads, grid->side, search_slice, grid, error);
    for (int sweep = 0; done && sweep < 3 * SWEEP_ROUNDS; sweep++) {
        grid->sweep_axis = sweep % 3;
        done = scntex_parallel_for(threads, grid->side, sweep_plane, grid, error);
    }
    return done && scntex_parallel_for(threads, grid->side * grid->side, sign_row, grid, error);
}

static bool check_arguments(const scntex_mesh *mesh, int side, double radius, scntex_error *error) {
    if (side < 2 || side > SCNTEX_MAX_DISTANCE_FIELD_SIDE)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "a distance field is from 2 to %d texels wide, not %d",
                           SCNTEX_MAX_DISTANCE_FIELD_SIDE, side);
    if (!(radius > 0 && radius <= 1))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "a distance field's radius is above 0 and at most 1");
    return box3_longest_side(mesh_bounds(mesh)) > 0 ||
           scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "all the mesh's vertices are at one point");
}

scntex_texture *scntex_mesh_distance_field(const scntex_mesh *mesh, int side, double radius, int threads,
                                           scntex_error *error) {
    if (!check_arguments(mesh, side, radius, error))
        return NULL;
    scntex_texture *texture = scntex_texture_create(side, side, side, 1, error);
    scntex_triangle_tree *tree = texture ? scntex_triangle_tree_create(mesh, error) : NULL;
    uint32_t *triangles =
        tree ? scntex_alloc(scntex_texture_plane_size(texture), sizeof *triangles, error) : NULL;
    bool done = triangles != NULL;
    if (done) {
        field grid = {.mesh = mesh,
                      .tree = tree,
                      .side = (size_t)side,
                      .texels = texture->texels,
                      .triangles = triangles};
        place_grid(&grid, radius);
        done = fill(&grid, threads, error);
    }
    free(triangles);
    scntex_triangle_tree_destroy(tree);
    if (!done)
        scntex_texture_release(texture);
    return done ? texture : NULL;
}
