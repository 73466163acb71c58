#include "base/error.h"
#include "base/memory.h"
#include "mesh/triangle_tree.h"
#include "platform/parallel.h"

typedef struct field {
    const scntex_mesh *mesh;
    const scntex_triangle_tree *tree;
    size_t side;
    vec3 origin; // the centre of the first texel, in the mesh's space
    double step; // the width of a texel there
    float *texels;
    const scntex_observer *observer;
} field;

static vec3 texel_center(const field *grid, size_t texel) {
    size_t x = texel % grid->side, y = texel / grid->side % grid->side, z = texel / grid->side / grid->side;
    return vec3_add_scaled(grid->origin, (vec3){(double)x, (double)y, (double)z}, grid->step);
}

static bool fill_row(void *context, size_t row, int worker, scntex_error *error) {
    const field *grid = context;
    if (worker == 0 &&
        !scntex_proceed(grid->observer, (double)row / (double)(grid->side * grid->side), error))
        return false;
    scntex_nearest nearest = {0};
    double winding = 0, good_for = 0;
    for (size_t texel = row * grid->side; texel < (row + 1) * grid->side; texel++) {
        vec3 center = texel_center(grid, texel);
        // The last texel's triangle is nearly the answer, which rules out most of the tree.
        nearest.square = scntex_square_to_triangle(grid->mesh, nearest.triangle, center);
        nearest = scntex_triangle_tree_nearest(grid->tree, center, nearest);
        double distance = sqrt(nearest.square) / grid->step;
        if (--good_for <= 0) {
            // The magnitude, so that a mesh that is inside out still has an inside.
            winding = fabs(scntex_triangle_tree_winding(grid->tree, center));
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

scntex_texture *scntex_mesh_distance_field(const scntex_mesh *mesh,
                                           const scntex_distance_field_options *options,
                                           scntex_error *error) {
    int side = options->side;
    if (!check_arguments(mesh, side, options->radius, error))
        return NULL;
    scntex_texture *texture = scntex_texture_create(side, side, side, 1, error);
    scntex_triangle_tree *tree = texture ? scntex_triangle_tree_create(mesh, error) : NULL;
    bool done = tree != NULL;
    if (done) {
        field grid = {.mesh = mesh,
                      .tree = tree,
                      .side = (size_t)side,
                      .texels = texture->texels,
                      .observer = &options->observer};
        place_grid(&grid, options->radius);
        done = scntex_parallel_for(options->threads, grid.side * grid.side, fill_row, &grid, error);
    }
    scntex_triangle_tree_destroy(tree);
    if (!done)
        scntex_texture_release(texture);
    return done ? texture : NULL;
}
