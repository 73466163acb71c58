// glTF 2.0: from the drawings of a document to a mesh, which keeps the document for writing it back.
#include "base/memory.h"
#include "io/mesh/gltf/extensions.h"
#include "io/mesh/gltf/scene.h"
#include "mesh/assemble.h"

#include <stdlib.h>

// Accessors may overlap, so what they take as floats has a cap: so much, and more for each byte of the file.
#define BASE_MEMORY 1e9
#define MEMORY_PER_BYTE 64.0

enum { UV_SETS = SCNTEX_MAX_OTHER_UV_SETS + 1 };

typedef enum meaning { VECTOR, UV, COLOR } meaning;

// Primitives and instances share their accessors, so each is converted once.
typedef struct conversion {
    uint32_t accessor, meaning;
    float offset[2], scale[2];
} conversion;

typedef struct reader {
    gltf_document *document;
    gltf_scene scene;
    scntex_record_set conversions;
    void **arrays; // for each conversion
    void **faces;  // for each piece that is the first of its primitive
    size_t array_capacity;
    double memory;
    scntex_mesh_piece *pieces;
    int uv_set_count;
    bool dropped_faces;
    const scntex_mesh_file *file;
    scntex_error *error;
} reader;

static void *take(reader *job, size_t count, size_t size) {
    job->memory += (double)count * (double)size;
    if (job->memory <= BASE_MEMORY + MEMORY_PER_BYTE * (double)job->document->size)
        return scntex_alloc(count, size, job->error);
    scntex_error_set(job->error, SCNTEX_ERROR_LIMIT,
                     "its accessors hold more than the limit for a file of its size");
    return NULL;
}

static float *convert(reader *job, const conversion *how) {
    gltf_accessor from;
    size_t width = how->meaning == COLOR ? 4 : 3;
    float *values = scntex_gltf_open_accessor(job->document, how->accessor, &from, job->error)
                        ? take(job, from.count, width * sizeof *values)
                        : NULL;
    from.normalized |= how->meaning == COLOR;
    for (size_t i = 0; values && i < from.count; i++) {
        float *to = values + i * width;
        for (size_t c = 0; c < width; c++)
            to[c] = c == 3 && from.width < 4 ? 1 : (float)scntex_gltf_number(&from, i, c);
        if (how->meaning == UV) {
            to[0] = to[0] * how->scale[0] + how->offset[0];
            to[1] = 1 - (to[1] * how->scale[1] + how->offset[1]);
        }
    }
    free(from.owned);
    return values;
}

static size_t count_of(const reader *job, size_t accessor) {
    return json_whole_at(json_item(job->document->json, "accessors", accessor), "count");
}

// `array` is the address of a pointer, which is left alone if the attribute is absent or too short.
static bool read_attribute(reader *job, size_t accessor, conversion how, size_t vertex_count, void *array) {
    if (accessor == GLTF_NONE || count_of(job, accessor) < vertex_count)
        return true;
    how.accessor = (uint32_t)accessor;
    size_t known = job->conversions.count;
    if (!scntex_reserve(&job->arrays, &job->array_capacity, known + 1, sizeof(void *), job->error))
        return false;
    uint32_t index = scntex_record_set_add(&job->conversions, &how, job->error);
    if (index == known)
        job->arrays[index] = convert(job, &how);
    if (index == SCNTEX_NO_INDEX || !job->arrays[index])
        return false;
    memcpy(array, (const void *)&job->arrays[index], sizeof(void *));
    return true;
}

static bool read_uvs(reader *job, const json_t *primitive, scntex_mesh_piece *piece) {
    int chosen = job->document->uv_set;
    for (int set = 0, others = 0; set < UV_SETS; set++) {
        size_t accessor = scntex_gltf_attribute(primitive, "TEXCOORD", (size_t)set);
        if (accessor == GLTF_NONE)
            break;
        job->uv_set_count = set < job->uv_set_count ? job->uv_set_count : set + 1;
        if (set != chosen && others == SCNTEX_MAX_OTHER_UV_SETS)
            break;
        gltf_uv_range range = scntex_gltf_uv_range(job->document, primitive, (size_t)set);
        conversion how = {0, UV, {range.offset[0], range.offset[1]}, {range.scale[0], range.scale[1]}};
        if (!read_attribute(job, accessor, how, piece->vertex_count,
                            (void *)(set == chosen ? &piece->uvs : &piece->other_uvs[others++])))
            return false;
    }
    return true;
}

static size_t corner_in_list(size_t mode, size_t triangle, size_t k) {
    if (mode == GLTF_TRIANGLE_STRIP)
        return triangle + (triangle % 2 == 1 && k < 2 ? 1 - k : k);
    return mode == GLTF_TRIANGLE_FAN ? (k == 0 ? 0 : triangle + k) : 3 * triangle + k;
}

// `indices` has no data where the vertices are simply taken in order.
static uint32_t *list_triangles(reader *job, const gltf_accessor *indices, size_t mode,
                                scntex_mesh_piece *piece) {
    size_t count = mode == GLTF_TRIANGLES ? indices->count / 3 : indices->count < 3 ? 0 : indices->count - 2;
    uint32_t *corners = take(job, count, 3 * sizeof *corners);
    for (size_t t = 0; corners && t < count; t++) {
        bool whole = true;
        for (size_t k = 0; k < 3; k++) {
            size_t at = corner_in_list(mode, t, k);
            double vertex = indices->data ? scntex_gltf_number(indices, at, 0) : (double)at;
            whole &= vertex >= 0 && vertex < (double)piece->vertex_count;
            corners[3 * piece->face_count + k] = whole ? (uint32_t)vertex : 0;
        }
        piece->face_count += whole;
        job->dropped_faces |= !whole;
    }
    piece->faces = corners;
    piece->face = scntex_triangle_corners;
    return corners;
}

static bool read_faces(reader *job, const json_t *primitive, size_t index) {
    scntex_mesh_piece *piece = &job->pieces[index];
    gltf_accessor indices = {.count = piece->vertex_count};
    if (!json_object_get(primitive, "indices") ||
        scntex_gltf_open_accessor(job->document, json_whole_at(primitive, "indices"), &indices, job->error))
        job->faces[index] =
            list_triangles(job, &indices, json_whole_or(primitive, "mode", GLTF_TRIANGLES), piece);
    free(indices.owned);
    return job->faces[index] != NULL;
}

static bool read_primitive(reader *job, const gltf_drawing *drawing, size_t index) {
    const json_t *root = job->document->json;
    const json_t *primitive =
        json_item(json_item(root, "meshes", drawing->mesh), "primitives", drawing->primitive);
    const json_t *attributes = json_object_get(primitive, "attributes");
    size_t position = json_whole_at(attributes, "POSITION"), count = count_of(job, position),
           material = json_whole_at(primitive, "material"), materials = json_count(root, "materials");
    if (count == GLTF_NONE)
        return gltf_fail(job->error, "the positions of mesh %zu are missing", drawing->mesh);
    scntex_mesh_piece *piece = &job->pieces[index];
    *piece = (scntex_mesh_piece){.vertex_count = count,
                                 .slot = job->scene.slots[material < materials ? material : materials],
                                 .slot_name = json_text_at(json_item(root, "materials", material), "name")};
    const conversion vector = {.meaning = VECTOR}, color = {.meaning = COLOR};
    return read_attribute(job, position, vector, count, (void *)&piece->positions) &&
           read_attribute(job, json_whole_at(attributes, "NORMAL"), vector, count, (void *)&piece->normals) &&
           read_attribute(job, json_whole_at(attributes, "COLOR_0"), color, count, (void *)&piece->colors) &&
           read_uvs(job, primitive, piece) && read_faces(job, primitive, index);
}

static const char *object_name(const json_t *root, const gltf_drawing *drawing) {
    const char *name = json_text_at(json_item(root, "nodes", drawing->node), "name");
    return *name ? name : json_text_at(json_item(root, "meshes", drawing->mesh), "name");
}

static bool read_pieces(reader *job) {
    const gltf_document *document = job->document;
    scntex_record_set primitives = {.record_size = sizeof(size_t[2])};
    size_t *first_pieces = scntex_alloc(document->drawing_count, sizeof *first_pieces, job->error);
    bool done = first_pieces != NULL;
    for (size_t i = 0; done && i < document->drawing_count; i++) {
        const gltf_drawing *drawing = &document->drawings[i];
        size_t known = primitives.count;
        uint32_t number =
            scntex_record_set_add(&primitives, (size_t[]){drawing->mesh, drawing->primitive}, job->error);
        if (number == known)
            first_pieces[number] = i;
        done = number < known || (number == known && read_primitive(job, drawing, i) &&
                                  scntex_proceed(&job->file->options->observer, 0.3, job->error));
        if (number < known)
            job->pieces[i] = job->pieces[first_pieces[number]];
        job->pieces[i].placement = drawing->placement;
        job->pieces[i].object_name = object_name(document->json, drawing);
    }
    scntex_record_set_release(&primitives);
    free(first_pieces);
    return done;
}

static bool check_counts(const gltf_document *document, scntex_error *error) {
    for (size_t i = 0; i < json_count(document->json, "accessors"); i++)
        if (json_number_value(json_object_get(json_item(document->json, "accessors", i), "count")) >
            3.0 * SCNTEX_MAX_TRIANGLES)
            return scntex_mesh_fail_too_large(document->path, error);
    return true;
}

static bool find_pieces(reader *job) {
    gltf_document *document = job->document;
    const scntex_observer *observer = &job->file->options->observer;
    if (!scntex_gltf_load_views(document, job->file, job->error) ||
        !scntex_gltf_walk_scene(document, scntex_placement_upright(job->file->up), observer, &job->scene,
                                job->error))
        return false;
    job->pieces = scntex_alloc(document->drawing_count, sizeof *job->pieces, job->error);
    job->faces = scntex_alloc(document->drawing_count, sizeof(void *), job->error);
    if (!job->pieces || !job->faces || !read_pieces(job))
        return false;
    if (job->dropped_faces)
        scntex_warn(observer, "%s: triangles that use vertices which are not there are left out",
                    document->path);
    return true;
}

static scntex_mesh *read_document(gltf_document *document, const scntex_mesh_file *file,
                                  scntex_error *error) {
    reader job = {
        .document = document, .conversions.record_size = sizeof(conversion), .file = file, .error = error};
    bool found = (find_pieces(&job) || scntex_blame_file(file->path, error)) &&
                 scntex_mesh_check_uv_set(file, job.uv_set_count, error);
    scntex_mesh *mesh =
        found ? scntex_mesh_of_pieces(file, job.pieces, document->drawing_count, error) : NULL;
    scntex_mesh_source *source = mesh ? scntex_mesh_edit_origins(mesh)->source : NULL;
    if (source && job.scene.is_malformed) {
        source->why_flat = "a node has two parents";
    } else if (source) {
        source->document = document;
        source->release_document = scntex_gltf_destroy;
    }
    for (size_t i = 0; i < job.conversions.count; i++)
        free(job.arrays[i]);
    for (size_t i = 0; job.faces && i < document->drawing_count; i++)
        free(job.faces[i]);
    scntex_record_set_release(&job.conversions);
    free((void *)job.arrays);
    free((void *)job.faces);
    free(job.pieces);
    free(job.scene.slots);
    return mesh;
}

static void note_draco(void *context, json_t *object, const char *key) {
    (void)object, (void)key;
    *(bool *)context = true;
}

// NULL if the file is ours to read.
static const char *why_for_assimp(const gltf_document *document) {
    bool has_draco = false;
    scntex_json_visit(document->json, "meshes/*/primitives/*/extensions/KHR_draco_mesh_compression",
                      note_draco, &has_draco);
    return has_draco                                                   ? "it is compressed with Draco"
           : json_is_object(json_object_get(document->json, "meshes")) ? "it is glTF 1.0"
                                                                       : NULL;
}

static scntex_mesh *read_gltf(const scntex_mesh_file *file, scntex_error *error) {
    gltf_document *document = scntex_gltf_parse(file, error);
    if (!document || !scntex_gltf_check_extensions(document, &file->options->observer, error)) {
        scntex_blame_file(file->path, error);
        scntex_gltf_destroy(document);
        return NULL;
    }
    const char *why_flat = why_for_assimp(document);
    scntex_mesh *mesh = !check_counts(document, error) ? NULL
                        : why_flat                     ? scntex_mesh_read_assimp(file, error)
                                                       : read_document(document, file, error);
    scntex_mesh_source *source = mesh ? scntex_mesh_edit_origins(mesh)->source : NULL;
    if (source && why_flat)
        source->why_flat = why_flat;
    if (!source || !source->document)
        scntex_gltf_destroy(document);
    return mesh;
}

const scntex_mesh_reader scntex_gltf_reader = {.read = read_gltf};
