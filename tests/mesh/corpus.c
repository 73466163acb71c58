// Every mesh in the corpus has the facts that its list of sources gives, and can be unwrapped.
#include "fixtures.h"

#include "platform/print.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check_corner(const char **text, const float actual[3]) {
    for (int axis = 0; axis < 3; axis++) {
        double expected = scntex_strtod(*text + strcspn(*text, "(,") + 1, text);
        CHECK_NEAR(actual[axis], expected, 1e-6 * (1 + fabs(expected)));
    }
}

static void check_unwrapping(scntex_mesh *mesh) {
    size_t triangles = mesh->triangle_count, overlaps;
    REQUIRE(scntex_mesh_lay_out(mesh, &(scntex_layout_options){.unwrap = true}, NULL));
    CHECK(mesh->triangle_count == triangles);
    for (size_t p = 0; p < mesh->part_count; p++) {
        double coverage = uv_coverage(mesh, p, &overlaps);
        CHECK(overlaps == 0 && coverage > (mesh->part_count == 1 ? 0.1 : 0.02));
    }
}

// A row is: | `file` | ... | **N triangles**; UVs yes; bounds (x, y, z)..(x, y, z) |
static void check_row(char *row) {
    const char *facts = strstr(row, "**"), *bounds = strstr(facts, "bounds (");
    char *name = strchr(row, '`') + 1, relative[256];
    *strchr(name, '`') = '\0';
    snprintf(relative, sizeof relative, "meshes/%s", name);
    printf("%s\n", name);
    scntex_mesh *mesh = load(corpus_path(relative), &(scntex_mesh_options){.units = SCNTEX_UNITS_MODEL});
    CHECK_NEAR((double)mesh->triangle_count, scntex_strtod(facts + 2, NULL), 0);
    check_corner(&bounds, mesh->low);
    check_corner(&bounds, mesh->high);
    if (!strstr(facts, "UVs on some"))
        CHECK(mesh->parts[0].has_uvs == (strstr(facts, "UVs yes") != NULL));
    if (strstr(facts, "negative determinant") || strstr(facts, "concave"))
        CHECK(count_backward(mesh) == 0);
    check_unwrapping(mesh);
    scntex_mesh_destroy(mesh);
}

int main(void) {
    FILE *sources = fopen(corpus_path("SOURCES.md"), "r");
    REQUIRE(sources);
    int rows = 0;
    for (char row[2048]; fgets(row, sizeof row, sources);)
        if (strstr(row, "**") && strstr(row, "bounds (")) {
            check_row(row);
            rows++;
        }
    fclose(sources);
    CHECK(rows >= 28);
    return check_summary();
}
