#include "io/mesh/transfer.h"

#include "base/error.h"
#include "base/memory.h"
#include "mesh/mesh.h"

#include <string.h>

typedef struct outline {
    scntex_mesh mesh;
    size_t piece_count, point_count, color_count, other_uv_count;
} outline;

void scntex_mesh_send(scntex_child *self, const scntex_mesh *mesh) {
    const scntex_mesh_origins *origins = scntex_mesh_origins_of(mesh);
    const scntex_mesh_source *source = origins->source;
    size_t points = source->point_count;
    outline sizes = {*mesh, source->piece_count, points, source->colors ? points : 0, source->other_uv_count};
    scntex_child_send(self, &sizes, sizeof sizes, NULL);
    scntex_child_send(self, mesh->parts, mesh->part_count * sizeof *mesh->parts, NULL);
    scntex_child_send(self, mesh->vertices, mesh->vertex_count * sizeof *mesh->vertices, NULL);
    scntex_child_send(self, mesh->triangles, mesh->triangle_count * sizeof *mesh->triangles, NULL);
    scntex_child_send(self, origins->triangles, mesh->triangle_count * sizeof *origins->triangles, NULL);
    scntex_child_send(self, source->pieces, source->piece_count * sizeof *source->pieces, NULL);
    scntex_child_send(self, source->points, points * sizeof *source->points, NULL);
    scntex_child_send(self, source->colors, sizes.color_count * sizeof *source->colors, NULL);
    scntex_child_send(self, source->other_uvs, points * sizes.other_uv_count * sizeof *source->other_uvs,
                      NULL);
}

// `array` is the address of a pointer, which is left alone if there is nothing to receive.
static bool receive_array(scntex_child *child, void *array, size_t count, size_t size, scntex_error *error) {
    if (count == 0)
        return true;
    void *items = scntex_alloc(count, size, error);
    memcpy(array, (const void *)&items, sizeof items);
    return items && scntex_child_receive(child, items, count * size, error);
}

static bool receive_arrays(scntex_child *child, const outline *sizes, scntex_mesh *mesh,
                           scntex_error *error) {
    scntex_mesh_origins *origins = scntex_mesh_edit_origins(mesh);
    if (!scntex_origins_start(origins, error))
        return false;
    scntex_mesh_source *source = origins->source;
    source->piece_count = sizes->piece_count;
    size_t points = source->point_count = sizes->point_count,
           sets = source->other_uv_count = sizes->other_uv_count;
    return scntex_child_receive(child, mesh->parts, mesh->part_count * sizeof *mesh->parts, error) &&
           receive_array(child, &mesh->vertices, mesh->vertex_count, sizeof *mesh->vertices, error) &&
           receive_array(child, &mesh->triangles, mesh->triangle_count, sizeof *mesh->triangles, error) &&
           receive_array(child, &origins->triangles, mesh->triangle_count, sizeof *origins->triangles,
                         error) &&
           receive_array(child, &source->pieces, source->piece_count, sizeof *source->pieces, error) &&
           receive_array(child, &source->points, points, sizeof *source->points, error) &&
           receive_array(child, &source->colors, sizes->color_count ? points : 0, sizeof *source->colors,
                         error) &&
           receive_array(child, &source->other_uvs, points * sets, sizeof *source->other_uvs, error);
}

static bool is_sound(scntex_mesh *mesh) {
    const scntex_mesh_origins *origins = scntex_mesh_origins_of(mesh);
    scntex_mesh_source *source = origins->source;
    size_t covered = 0;
    for (scntex_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        part->name[sizeof part->name - 1] = part->label[sizeof part->label - 1] = '\0';
        if (part->first_triangle != covered || part->triangle_count > mesh->triangle_count - covered)
            return false;
        covered += part->triangle_count;
    }
    for (size_t c = 0; c < mesh->triangle_count * 3; c++)
        if (corner_index(mesh, c) >= mesh->vertex_count || corner_place(origins, c) >= source->point_count)
            return false;
    for (size_t i = 0; i < source->point_count; i++)
        if (source->points[i].piece >= source->piece_count)
            return false;
    for (scntex_source_piece *piece = source->pieces; piece < source->pieces + source->piece_count; piece++)
        piece->object[sizeof piece->object - 1] = '\0';
    return covered > 0 && covered == mesh->triangle_count &&
           source->other_uv_count <= SCNTEX_MAX_OTHER_UV_SETS;
}

scntex_mesh *scntex_mesh_receive(scntex_child *child, scntex_error *error) {
    outline sizes;
    scntex_mesh *mesh = scntex_child_receive(child, &sizes, sizeof sizes, error)
                            ? scntex_mesh_create(sizes.mesh.part_count, error)
                            : NULL;
    if (!mesh)
        return NULL;
    sizes.mesh.parts = mesh->parts;
    sizes.mesh.vertices = NULL;
    sizes.mesh.triangles = NULL;
    *mesh = sizes.mesh;
    if (receive_arrays(child, &sizes, mesh, error) &&
        (is_sound(mesh) || scntex_fail(error, SCNTEX_ERROR_FORMAT, "the file is damaged")))
        return mesh;
    scntex_mesh_destroy(mesh);
    return NULL;
}
