#include "fixtures.h"

#include <assimp/cexport.h>
#include <assimp/cimport.h>
#include <assimp/postprocess.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char cube_obj[] = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nv 0 0 2\nv 2 0 2\nv 2 2 2\nv 0 2 2\n"
                        "f 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

void write_bytes(const char *path, const void *bytes, size_t size) {
    remove(path); // overwriting makes some file systems flush
    FILE *file = fopen(path, "wb");
    REQUIRE(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

void write_text(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

scntex_mesh *load(const char *source, const scntex_mesh_options *options) {
    scntex_error error = {0};
    scntex_mesh *mesh = scntex_mesh_load(source, options, &error);
    if (!mesh)
        check_abort(error.message, __FILE__, __LINE__);
    return mesh;
}

scntex_mesh *load_text(const char *path, const char *text) {
    write_text(path, text);
    return load(path, &(scntex_mesh_options){.units = SCNTEX_UNITS_MODEL});
}

void convert(const char *from, const char *format, const char *to) {
    const struct aiScene *scene = aiImportFile(from, aiProcess_Triangulate);
    REQUIRE(scene && aiExportScene(scene, format, to, 0) == aiReturn_SUCCESS);
    aiReleaseImport(scene);
}

double surface_area(const scntex_mesh *mesh) {
    double area = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        area += vec3_length(triangle_area_vector(mesh, t));
    return area;
}

double enclosed_volume(const scntex_mesh *mesh) {
    double volume = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        volume += vec3_dot(triangle_area_vector(mesh, t), corner_position(mesh, t * 3)) / 3;
    return volume;
}

size_t count_backward(const scntex_mesh *mesh) {
    size_t count = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        double facing = 0;
        for (size_t c = t * 3; c < t * 3 + 3; c++)
            facing += vec3_dot(triangle_area_vector(mesh, t), vec3_load(corner_vertex(mesh, c)->normal));
        count += facing < 0;
    }
    return count;
}

typedef struct edge {
    int32_t ends[2][3];
} edge;

static int compare_edges(const void *a, const void *b) {
    return memcmp(a, b, sizeof(edge));
}

static edge edge_between(const scntex_mesh *mesh, size_t from, size_t to) {
    edge made;
    memcpy(made.ends[0], corner_vertex(mesh, from)->position, sizeof made.ends[0]);
    memcpy(made.ends[1], corner_vertex(mesh, to)->position, sizeof made.ends[1]);
    return made;
}

size_t count_open_edges(const scntex_mesh *mesh) {
    size_t count = mesh->triangle_count * 3, open = 0;
    edge *edges = calloc(count, sizeof *edges);
    REQUIRE(edges);
    for (size_t c = 0; c < count; c++)
        edges[c] = edge_between(mesh, c, next_corner(c));
    qsort(edges, count, sizeof *edges, compare_edges);
    for (size_t c = 0; c < count; c++) {
        edge reversed = edge_between(mesh, next_corner(c), c);
        open += !bsearch(&reversed, edges, count, sizeof *edges, compare_edges);
    }
    free(edges);
    return open;
}

static bool contains(const vec3 corners[3], vec3 point) {
    double sign = vec3_turn(corners[0], corners[1], corners[2]);
    for (int k = 0; k < 3; k++)
        if (vec3_turn(corners[k], corners[(k + 1) % 3], point) * sign <= 0)
            return false;
    return true;
}

double uv_coverage(const scntex_mesh *mesh, size_t part, size_t *overlaps) {
    enum { SIDE = 401 };
    static bool covered[SIDE][SIDE];
    memset(covered, 0, sizeof covered);
    size_t count = 0;
    *overlaps = 0;
    for (size_t t = mesh->parts[part].first_triangle; t < part_end(&mesh->parts[part]); t++) {
        vec3 uvs[3];
        triangle_uvs(mesh, t, uvs);
        box3 box = box3_of_triangle(uvs);
        REQUIRE(box.low.x >= 0 && box.low.y >= 0 && box.high.x <= 1 && box.high.y <= 1);
        for (int j = (int)(box.low.y * SIDE); j < box.high.y * SIDE; j++)
            for (int i = (int)(box.low.x * SIDE); i < box.high.x * SIDE; i++)
                if (contains(uvs, (vec3){(i + 0.37) / SIDE, (j + 0.61) / SIDE, 0})) {
                    *(covered[j][i] ? overlaps : &count) += 1;
                    covered[j][i] = true;
                }
    }
    return (double)count / (SIDE * SIDE);
}
