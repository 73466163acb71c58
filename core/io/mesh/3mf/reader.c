// 3MF: from a package's build to a mesh. Assimp's reader knows neither the unit nor the objects in other
// parts of the archive, which is where slicers keep them.
#include "base/memory.h"
#include "io/mesh/3mf/package.h"
#include "mesh/assemble.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 100, MAX_STEPS = 1000000 };

// Triangles give their corners values of their own, so each corner is a vertex.
typedef struct reader {
    tmf_package package;
    float (*positions)[3], (*uvs)[3], (*colors)[4];
    uint32_t *counting; // 0, 1, 2 and so on
    TMF_LIST(scntex_mesh_piece) pieces;
    size_t steps, triangle_count;
    scntex_error *error;
} reader;

static int by_material(const void *left, const void *right) {
    const tmf_triangle *a = left, *b = right;
    return a->slot != b->slot   ? (a->slot > b->slot) - (a->slot < b->slot)
           : a->kind != b->kind ? (int)a->kind - (int)b->kind
                                : memcmp(a, b, sizeof *a);
}

static bool are_alike(const tmf_triangle *a, const tmf_triangle *b) {
    return a->slot == b->slot && a->kind == b->kind;
}

static void group_by_material(tmf_triangle *triangles, size_t count) {
    size_t alike = 0;
    while (alike < count && are_alike(&triangles[0], &triangles[alike]))
        alike++;
    if (alike < count)
        qsort(triangles, count, sizeof *triangles, by_material);
}

static bool spread_corners(reader *job) {
    const tmf_package *package = &job->package;
    for (size_t i = 0; i < package->resources.count; i++)
        if (package->resources.items[i].kind == TMF_OBJECT && package->resources.items[i].count > 0)
            group_by_material(package->triangles.items + package->resources.items[i].first,
                              package->resources.items[i].count);
    size_t count = package->triangles.count * 3, valued = package->values.count ? count : 0;
    job->positions = scntex_alloc(count, sizeof *job->positions, job->error);
    job->counting = scntex_alloc(count, sizeof *job->counting, job->error);
    job->uvs = scntex_alloc(valued, sizeof *job->uvs, job->error);
    job->colors = scntex_alloc(valued, sizeof *job->colors, job->error);
    if (!job->positions || !job->counting || !job->uvs || !job->colors)
        return false;
    for (uint32_t c = 0; c < count; c++) {
        const tmf_triangle *triangle = &package->triangles.items[c / 3];
        job->counting[c] = c;
        memcpy(job->positions[c], &package->points.items[triangle->points[c % 3]], sizeof job->positions[c]);
        if (triangle->kind == TMF_UVS)
            memcpy(job->uvs[c], package->values.items[triangle->values[c % 3]].numbers, sizeof job->uvs[c]);
        if (triangle->kind == TMF_COLORS)
            memcpy(job->colors[c], package->values.items[triangle->values[c % 3]].numbers,
                   sizeof job->colors[c]);
    }
    scntex_mesh_decode_colors(job->colors, valued);
    return true;
}

static bool take_step(reader *job, int depth) {
    return (++job->steps <= MAX_STEPS && depth <= MAX_DEPTH && job->triangle_count <= SCNTEX_MAX_TRIANGLES) ||
           scntex_fail(job->error, SCNTEX_ERROR_LIMIT, "its objects are nested or repeated beyond the limit");
}

static bool add_pieces(reader *job, const tmf_resource *object, const char *name,
                       scntex_placement placement) {
    const tmf_triangle *triangles = job->package.triangles.items;
    for (size_t first = object->first, end = first; first < object->first + object->count; first = end) {
        const tmf_triangle *sample = &triangles[first];
        while (end < object->first + object->count && are_alike(sample, &triangles[end]))
            end++;
        scntex_mesh_piece piece = {
            .positions = (const float(*)[3])job->positions + 3 * first,
            .uvs = sample->kind == TMF_UVS ? (const float(*)[3])job->uvs + 3 * first : NULL,
            .colors = sample->kind == TMF_COLORS ? (const float(*)[4])job->colors + 3 * first : NULL,
            .vertex_count = 3 * (end - first),
            .faces = job->counting,
            .face_count = end - first,
            .face = scntex_triangle_corners,
            .placement = placement,
            .slot = sample->slot,
            .slot_name = sample->slot ? job->package.values.items[sample->slot - 1].name : NULL,
            .object_name = name,
        };
        job->triangle_count += piece.face_count;
        if (!take_step(job, 0) || !TMF_ADD(job->pieces, piece, job->error))
            return false;
    }
    return true;
}

// Recurses at most MAX_DEPTH deep. An object with no name has that of the one it is part of.
static bool add_component(reader *job, const tmf_component *component, const scntex_placement *parent,
                          const char *name, int depth) {
    const tmf_package *package = &job->package;
    uint32_t index = scntex_record_set_find(&package->keys, &component->object);
    const tmf_resource *object = index < package->resources.count ? &package->resources.items[index] : NULL;
    if (!object || object->kind != TMF_OBJECT)
        return scntex_fail(job->error, SCNTEX_ERROR_FORMAT, "object %u is missing", component->object.id);
    scntex_placement placement = placement_compose(parent, &component->placement);
    name = *object->name ? object->name : name;
    bool done = take_step(job, depth) && add_pieces(job, object, name, placement);
    for (size_t i = 0; done && i < object->component_count; i++)
        done = add_component(job, &package->components.items[object->first_component + i], &placement, name,
                             depth + 1);
    return done;
}

static scntex_mesh *read_3mf(const scntex_mesh_file *file, scntex_error *error) {
    reader job = {.error = error};
    bool read = scntex_3mf_open(&job.package, file, error) && spread_corners(&job);
    scntex_placement root =
        placement_scaled(scntex_placement_upright(file->up == SCNTEX_UP_AUTO ? SCNTEX_UP_Z : file->up),
                         file->up == SCNTEX_UP_RAW ? 1 : job.package.metres);
    for (size_t i = 0; read && i < job.package.build.count; i++)
        read = add_component(&job, &job.package.build.items[i], &root, "", 0);
    bool has_uvs = false;
    for (size_t i = 0; i < job.pieces.count; i++)
        has_uvs |= job.pieces.items[i].uvs != NULL;
    read = (read || scntex_blame_file(file->path, error)) && scntex_mesh_check_uv_set(file, has_uvs, error);
    scntex_mesh *mesh = read ? scntex_mesh_of_pieces(file, job.pieces.items, job.pieces.count, error) : NULL;
    scntex_3mf_release(&job.package);
    free(job.positions);
    free(job.uvs);
    free(job.colors);
    free(job.counting);
    free(job.pieces.items);
    return mesh;
}

const scntex_mesh_reader scntex_3mf_reader = {.read = read_3mf};
