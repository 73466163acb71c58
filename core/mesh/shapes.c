#include "mesh/shapes.h"

#include "base/memory.h"
#include "mesh/mesh.h"

#include <stdio.h>

#define BEVEL 0.015 // the radius of the cube's and cylinder's edges: enough to catch a highlight
#define FLAT (0.5 - BEVEL)
#define CHART_MARGIN 0.01

enum { SPHERE_STEPS = 40, ROUND_STEPS = 128, TUBE_STEPS = 56, CAP_STEPS = 3, BEVELLED_STEPS = 5 };

// A shape is patches, each a grid of quads that is anticlockwise in (column, row) seen from outside.
typedef struct shape {
    int patches;
    int columns, rows;
    scntex_vertex (*vertex)(int patch, int column, int row);
} shape;

// The places along a side that is flat in the middle and turns through 45 degrees at each end.
static double bevelled(int step) {
    double half_way = FLAT + BEVEL * tan(M_PI / 8);
    return (double[]){-0.5, -half_way, -FLAT, FLAT, half_way, 0.5}[step];
}

// Takes a point of the sharp unit cube to the rounded one.
static vec3 round_off(vec3 sharp, vec3 *normal) {
    vec3 core = vec3_max(vec3_min(sharp, (vec3){FLAT, FLAT, FLAT}), (vec3){-FLAT, -FLAT, -FLAT});
    *normal = vec3_unit(vec3_sub(sharp, core));
    return vec3_add_scaled(core, *normal, BEVEL);
}

// The faces go left, front, right, then back, top, bottom.
static vec3 on_cube_face(int face, double s, double t) {
    return (vec3[]){{-0.5, t, s}, {s, t, 0.5}, {0.5, t, -s}, {-s, t, -0.5}, {s, 0.5, -t}, {s, -0.5, t}}[face];
}

// The six faces are square charts in two rows; s and t run from -1/2 to 1/2.
static scntex_vertex face_vertex(vec3 position, vec3 normal, int face, double s, double t) {
    double side = 1.0 / 3 - 2 * CHART_MARGIN;
    return scntex_vertex_make(position, normal, (face % 3 + 0.5) / 3 + s * side,
                              (face < 3 ? 0.75 : 0.25) + t * side);
}

// A cube blown up in equal angles: even triangles, and no poles.
static scntex_vertex sphere_vertex(int face, int column, int row) {
    double s = (double)column / SPHERE_STEPS - 0.5, t = (double)row / SPHERE_STEPS - 0.5;
    vec3 normal = vec3_unit(on_cube_face(face, tan(s * M_PI_2) / 2, tan(t * M_PI_2) / 2));
    return face_vertex(vec3_scale(normal, 0.5), normal, face, s, t);
}

static scntex_vertex cube_vertex(int face, int column, int row) {
    double s = bevelled(column), t = bevelled(row);
    vec3 normal, position = round_off(on_cube_face(face, s, t), &normal);
    return face_vertex(position, normal, face, s, t);
}

static scntex_vertex plane_vertex(int patch, int column, int row) {
    (void)patch;
    return scntex_vertex_make((vec3){column - 0.5, row - 0.5, 0}, (vec3){0, 0, 1}, column, row);
}

// Turns a profile in the xy plane about the y axis, starting at the back.
static vec3 revolve(vec3 profile, int column) {
    double angle = 2 * M_PI * (column % ROUND_STEPS) / ROUND_STEPS;
    return (vec3){-profile.x * sin(angle), profile.y, -profile.x * cos(angle)};
}

// The side is a strip across the top of the atlas, with the two caps as discs below it.
static scntex_vertex cylinder_vertex(int patch, int column, int row) {
    enum { BOTTOM, SIDE, TOP };
    int ring = patch == TOP ? row : BEVELLED_STEPS - row; // counted from the rim; the spare rows collapse
    double radius = ring < CAP_STEPS ? -bevelled(ring) : 0, span = 0.5 - 2 * CHART_MARGIN;
    vec3 sharp = patch == SIDE ? (vec3){0.5, bevelled(row), 0} : (vec3){radius, patch == TOP ? 0.5 : -0.5, 0};
    vec3 normal, position = revolve(round_off(sharp, &normal), column), disc = revolve(sharp, column);
    normal = revolve(normal, column);
    if (patch == SIDE)
        return scntex_vertex_make(position, normal, (double)column / ROUND_STEPS, 0.75 + sharp.y * span);
    return scntex_vertex_make(position, normal, (patch == TOP ? 0.25 : 0.75) + disc.x * span,
                              0.25 + (patch == TOP ? -disc.z : disc.z) * span);
}

static scntex_vertex torus_vertex(int patch, int column, int row) {
    (void)patch;
    double angle = 2 * M_PI * (row % TUBE_STEPS) / TUBE_STEPS;
    vec3 normal = {-cos(angle), -sin(angle), 0}, profile = vec3_add_scaled((vec3){0.34, 0, 0}, normal, 0.16);
    return scntex_vertex_make(revolve(profile, column), revolve(normal, column), (double)column / ROUND_STEPS,
                              (double)row / TUBE_STEPS);
}

static const char *const names[] = {"sphere", "cube", "plane", "cylinder", "torus", NULL};
static const shape shapes[] = {
    {6, SPHERE_STEPS, SPHERE_STEPS, sphere_vertex},
    {6, BEVELLED_STEPS, BEVELLED_STEPS, cube_vertex},
    {1, 1, 1, plane_vertex},
    {3, ROUND_STEPS, BEVELLED_STEPS, cylinder_vertex},
    {1, ROUND_STEPS, TUBE_STEPS, torus_vertex},
};
_Static_assert(SCNTEX_COUNT_OF(names) == SCNTEX_COUNT_OF(shapes) + 1, "each shape has a name");

static bool add_patches(void *context, size_t part, scntex_mesh_builder *builder) {
    (void)part;
    const shape *form = context;
    for (int patch = 0; patch < form->patches; patch++)
        for (int j = 0; j < form->rows; j++)
            for (int i = 0; i < form->columns; i++) {
                scntex_vertex quad[4] = {form->vertex(patch, i, j), form->vertex(patch, i + 1, j),
                                         form->vertex(patch, i + 1, j + 1), form->vertex(patch, i, j + 1)};
                if (!scntex_mesh_builder_add_quad(builder, quad, NULL))
                    return false;
            }
    return true;
}

const char *const *scntex_mesh_shapes(void) {
    return names;
}

scntex_mesh *scntex_mesh_make_shape(size_t index, scntex_error *error) {
    shape form = shapes[index];
    scntex_mesh *mesh = scntex_mesh_create(1, error);
    if (!mesh || !scntex_mesh_build(mesh, add_patches, &form, NULL, error)) {
        scntex_mesh_destroy(mesh);
        return NULL;
    }
    snprintf(mesh->parts[0].name, sizeof mesh->parts[0].name, "%s", names[index]);
    mesh->parts[0].has_uvs = true;
    return mesh;
}
