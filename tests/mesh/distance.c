// Distance fields against the formulas for a sphere, a box and a torus.
#include "fixtures.h"

#include <string.h>

enum { SIDE = 40 };

static double to_sphere(vec3 p) {
    return vec3_length(p) - 0.8;
}

static double to_cube(vec3 p) {
    double half = 0.8 / sqrt(3);
    vec3 beyond = {fabs(p.x) - half, fabs(p.y) - half, fabs(p.z) - half};
    return vec3_length(vec3_max(beyond, (vec3){0, 0, 0})) + fmin(fmax(beyond.x, fmax(beyond.y, beyond.z)), 0);
}

static double to_torus(vec3 p) {
    return hypot(hypot(p.x, p.z) - 0.34 * 1.6, p.y) - 0.16 * 1.6;
}

// The worst error over the texels below `top`. The mesh is destroyed.
static double worst_error(scntex_mesh *mesh, double (*exact)(vec3), double top) {
    scntex_texture *field =
        scntex_mesh_distance_field(mesh, &(scntex_distance_field_options){SIDE, 0.8, .threads = 3}, NULL);
    scntex_texture *alone =
        scntex_mesh_distance_field(mesh, &(scntex_distance_field_options){SIDE, 0.8, .threads = 1}, NULL);
    REQUIRE(field && alone && field->depth == SIDE && field->channels == 1);
    double worst = 0;
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
        int x = i % SIDE, y = i / SIDE % SIDE, z = i / SIDE / SIDE;
        vec3 p = {(x + 0.5) * 2 / SIDE - 1, (y + 0.5) * 2 / SIDE - 1, (z + 0.5) * 2 / SIDE - 1};
        REQUIRE(field->texels[i] == alone->texels[i]);
        if (p.y < top)
            worst = fmax(worst, fabs(field->texels[i] - exact(p)));
    }
    scntex_texture_release(field);
    scntex_texture_release(alone);
    scntex_mesh_destroy(mesh);
    return worst;
}

static scntex_mesh *cube_without_lid(bool inside_out) {
    scntex_mesh *mesh = load_text("cube.obj", cube_obj);
    memmove(mesh->triangles + 8, mesh->triangles + 10, 2 * sizeof *mesh->triangles);
    mesh->triangle_count = 10;
    for (size_t t = 0; inside_out && t < mesh->triangle_count; t++) {
        uint32_t *corners = mesh->triangles[t], first = corners[0];
        corners[0] = corners[1];
        corners[1] = first;
    }
    return mesh;
}

static bool refuse(void *user, double fraction) {
    (void)user, (void)fraction;
    return false;
}

int main(void) {
    enter_scratch_folder();
    CHECK_NEAR(worst_error(load("sphere", NULL), to_sphere, 1), 0, 0.003);
    CHECK_NEAR(worst_error(load("torus", NULL), to_torus, 1), 0, 0.003);
    CHECK_NEAR(worst_error(load_text("cube.obj", cube_obj), to_cube, 1), 0, 1e-6);
    // In the lower half the lid is never nearest, so only a wrong sign could show that it is missing.
    CHECK_NEAR(worst_error(cube_without_lid(false), to_cube, 0), 0, 1e-6);
    CHECK_NEAR(worst_error(cube_without_lid(true), to_cube, 0), 0, 1e-6);

    scntex_error error = {0};
    scntex_mesh *plane = load("plane", NULL);
    CHECK(!scntex_mesh_distance_field(plane, &(scntex_distance_field_options){100000, 1, .threads = 1},
                                      &error) &&
          error.status == SCNTEX_ERROR_LIMIT);
    CHECK(!scntex_mesh_distance_field(plane, &(scntex_distance_field_options){8, 0, .threads = 1}, &error) &&
          error.status == SCNTEX_ERROR_ARGUMENT);
    scntex_distance_field_options cancelled = {8, 1, .observer.progress = refuse};
    CHECK(!scntex_mesh_distance_field(plane, &cancelled, &error) && error.status == SCNTEX_ERROR_CANCELLED);
    scntex_mesh_destroy(plane);
    return check_summary();
}
