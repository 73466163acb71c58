// The built-in shapes' UVs, unwrapping, UDIM tiles, the overlap warning and tangents.
#include "fixtures.h"

#include "platform/print.h"

#include <stdio.h>
#include <string.h>

#define SQUARE "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 2 0 0\nv 2 1 0\n"

static char warning[512];

static void keep_warning(void *user, const char *message) {
    (void)user;
    snprintf(warning, sizeof warning, "%s", message);
}

static scntex_mesh *laid_out(scntex_mesh *mesh, scntex_layout_options options) {
    warning[0] = '\0';
    options.observer.warn = keep_warning;
    REQUIRE(scntex_mesh_lay_out(mesh, &options, NULL));
    return mesh;
}

static void check_clean_uvs(const scntex_mesh *mesh, double least_coverage) {
    size_t overlaps;
    CHECK(uv_coverage(mesh, 0, &overlaps) >= least_coverage);
    CHECK(overlaps == 0 && warning[0] == '\0' && mesh->part_count == 1 && mesh->parts[0].udim == 0);
    for (size_t t = 0; t < mesh->triangle_count; t++)
        REQUIRE(triangle_uv_area(mesh, t) > 0);
}

static void test_shapes(void) {
    const double volumes[] = {M_PI / 6, 1, 0, M_PI / 4, 2 * M_PI * M_PI * 0.34 * 0.16 * 0.16};
    for (size_t i = 0; i < sizeof volumes / sizeof volumes[0]; i++)
        for (int unwrap = 0; unwrap < 2; unwrap++) {
            scntex_mesh *mesh =
                laid_out(load(scntex_mesh_shapes()[i], NULL), (scntex_layout_options){.unwrap = unwrap});
            CHECK(mesh->low[0] == -0.5f && mesh->high[0] == 0.5f && mesh->low[1] == -mesh->high[1]);
            CHECK_NEAR(enclosed_volume(mesh), volumes[i], 0.002);
            CHECK(count_backward(mesh) == 0 && count_open_edges(mesh) == (volumes[i] > 0 ? 0 : 4));
            CHECK(mesh->unwrapped == unwrap);
            check_clean_uvs(mesh, unwrap ? 0.3 : 0.55);
            scntex_mesh_destroy(mesh);
        }
}

// Five turns of a ramp face the same way and lie exactly over each other.
static void test_unwrapping_a_spiral(void) {
    scntex_text obj = {0};
    for (int i = 0; i <= 100; i++)
        for (int radius = 1; radius <= 2; radius++)
            scntex_text_printf(&obj, "v %f %f %f\n", radius * cos(i * M_PI / 10), radius * sin(i * M_PI / 10),
                               i * 0.02);
    for (int i = 1; i < 200; i += 2)
        scntex_text_printf(&obj, "f %d %d %d %d\n", i, i + 1, i + 3, i + 2);
    scntex_mesh *mesh = laid_out(load_text("ramp.obj", obj.data), (scntex_layout_options){0});
    check_clean_uvs(mesh, 0.2);
    CHECK(mesh->unwrapped && mesh->vertex_count < 260); // a few long charts, not confetti
    scntex_mesh_destroy(mesh);
    scntex_text_free(&obj);
}

static void test_unwrapping_dust(void) {
    scntex_text obj = {0};
    uint64_t seed = 1;
    for (int i = 0; i < 9000; i++)
        scntex_text_printf(&obj, "v %f %f %f\n%s", random_between(&seed, 0, 1), random_between(&seed, 0, 1),
                           random_between(&seed, 0, 1), i % 3 == 2 ? "f -1 -2 -3\n" : "");
    scntex_mesh *mesh = laid_out(load_text("dust.obj", obj.data), (scntex_layout_options){.size = 64});
    check_clean_uvs(mesh, 0.1);
    scntex_mesh_destroy(mesh);
    scntex_text_free(&obj);
}

static void test_only_missing_uvs_are_made(void) {
    scntex_mesh *mesh =
        load_text("mixed.obj", SQUARE "vt .5 .5\nvt .75 .5\nvt .5 .75\nusemtl a\nf 1/1 2/2 3/3\n"
                                      "usemtl none\nf 1 3 4\nusemtl zeros\nf 2/1 5/1 6/1\n");
    laid_out(mesh, (scntex_layout_options){0});
    CHECK(mesh->unwrapped && triangle_uv_area(mesh, 0) == 1.0 / 32);
    CHECK(triangle_uv_area(mesh, 1) > 0.2 && triangle_uv_area(mesh, 2) > 0.2);
    scntex_mesh_destroy(mesh);
}

// Two quads side by side, whose UVs are each a unit high and run between the given values of u.
static scntex_mesh *two_quads(const double u[4], double v, scntex_layout_options options) {
    scntex_text obj = {0};
    scntex_text_append(&obj, SQUARE "vn 0 0 1\n");
    for (int k = 0; k < 4; k++)
        scntex_text_printf(&obj, "vt %f %f\nvt %f %f\n", u[k], v, u[k], v + 1);
    scntex_text_append(&obj, "f 1/1/1 2/3/1 3/4/1 4/2/1\nf 2/5/1 5/7/1 6/8/1 3/6/1\n");
    scntex_mesh *mesh = laid_out(load_text("quads.obj", obj.data), options);
    scntex_text_free(&obj);
    return mesh;
}

static void test_tiles_and_overlap(void) {
    static const struct {
        double u[4], v;
        bool no_udim;
        int udims[3];
        const char *warning;
    } cases[] = {
        {{0, 1, 1, 2}, 0, false, {1001, 1002}, NULL},
        {{2, 3, 0, 1}, 1, false, {1011, 1013}, NULL},
        {{0, 1.5, 1.5, 3}, 0, false, {1001, 1002, 1003}, NULL}, // triangles cross the borders
        {{0, 1, 1, 2}, 0, true, {0}, "100%"},
        {{0, 0.5, 0.5, 1}, -3, false, {0}, NULL},    // one tile, elsewhere
        {{0.1, 0.6, 0.6, 1.1}, 0, false, {0}, NULL}, // a little overhang
        {{0, 20, 20, 40}, 0, false, {0}, "100%"},    // a repeating floor
        {{0, 0.5, 0.25, 0.75}, 0, false, {0}, "overlap on 50%"},
        {{0, 0.5, 0.75, 0.75}, 0, false, {0}, "squeeze 50%"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        scntex_mesh *mesh =
            two_quads(cases[i].u, cases[i].v, (scntex_layout_options){.no_udim = cases[i].no_udim});
        REQUIRE(mesh->part_count == (size_t)1 + (cases[i].udims[1] > 0) + (cases[i].udims[2] > 0));
        CHECK_NEAR(surface_area(mesh), 2, 1e-6);
        for (size_t p = 0; p < mesh->part_count; p++) {
            const scntex_mesh_part *part = &mesh->parts[p];
            CHECK(part->udim == cases[i].udims[p]);
            for (size_t c = part->first_triangle * 3; part->udim && c < part_end(part) * 3; c++)
                CHECK_NEAR(corner_vertex(mesh, c)->uv[0], (part->udim - 1001) % 10 + 0.5, 0.50001);
        }
        if (cases[i].warning)
            CHECK_CONTAINS(warning, cases[i].warning);
        else
            CHECK(warning[0] == '\0');
        scntex_mesh_destroy(mesh);
    }
}

// The quads share the vertices on the mirror line, which must part to hold both tangents.
static void test_mirrored_tangents(void) {
    scntex_mesh *mesh = two_quads((double[]){0, 1, 1, 0}, 0, (scntex_layout_options){0});
    CHECK(mesh->vertex_count == 8);
    for (size_t c = 0; c < 12; c++) {
        const float *tangent = corner_vertex(mesh, c)->tangent, sign = c < 6 ? 1 : -1;
        CHECK(tangent[0] == sign && tangent[1] == 0 && tangent[2] == 0 && tangent[3] == sign);
    }
    scntex_mesh_destroy(mesh);
}

// On a torus u runs round the axis, whatever the triangles do.
static void test_curved_tangents(void) {
    scntex_mesh *mesh = laid_out(load("torus", NULL), (scntex_layout_options){0});
    for (const scntex_vertex *v = mesh->vertices; v < mesh->vertices + mesh->vertex_count; v++) {
        vec3 around = vec3_unit((vec3){v->position[2], 0, -v->position[0]}), tangent = vec3_load(v->tangent);
        REQUIRE(vec3_dot(tangent, around) > 0.999 && fabs(vec3_dot(tangent, vec3_load(v->normal))) < 1e-6);
    }
    CHECK(!scntex_mesh_lay_out(mesh, NULL, NULL));
    scntex_mesh_destroy(mesh);
}

int main(void) {
    enter_scratch_folder();
    test_shapes();
    test_unwrapping_a_spiral();
    test_unwrapping_dust();
    test_only_missing_uvs_are_made();
    test_tiles_and_overlap();
    test_mirrored_tangents();
    test_curved_tangents();
    return check_summary();
}
