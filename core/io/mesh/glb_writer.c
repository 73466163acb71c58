// Writing binary glTF 2.0: one node with one mesh, which has a primitive and a material for each part.
#include "base/memory.h"
#include "io/mesh/gltf_material.h"
#include "io/mesh/writers.h"
#include "mesh/udim.h"
#include "platform/output.h"
#include "platform/print.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "numbers are written as they lie in memory");

// glTF borrows OpenGL's numbers.
enum { UNSIGNED_INT = 5125, FLOAT = 5126, ARRAY_BUFFER = 34962, ELEMENT_ARRAY_BUFFER = 34963 };
enum { LINEAR = 9729, LINEAR_MIPMAP_LINEAR = 9987, CLAMP_TO_EDGE = 33071, REPEAT = 10497 };

enum { PRIMITIVES, MATERIALS, TEXTURES, SAMPLERS, IMAGES, ACCESSORS, VIEWS, ARRAY_COUNT };

typedef struct json_array {
    scntex_text text;
    size_t count;
} json_array;

typedef struct glb {
    const scntex_mesh *mesh;
    json_array arrays[ARRAY_COUNT];
    scntex_text binary;
    uint32_t *local;              // for each vertex, its index in the primitive being written, plus one; or 0
    const scntex_mesh_part *part; // whose material is being written
    size_t sampler;               // its own; SIZE_MAX until it has a texture
    scntex_gltf_writer materials;
} glb;

typedef struct gltf_vertex {
    float position[3], normal[3], tangent[4], uv[2];
} gltf_vertex;

// Starts the next item of an array, and gives its index.
static scntex_text *next_item(glb *file, int array, size_t *index) {
    json_array *items = &file->arrays[array];
    scntex_text_append(&items->text, items->count ? "," : "");
    *index = items->count++;
    return &items->text;
}

static void pad(scntex_text *bytes, const char filler[4]) {
    scntex_text_append_bytes(bytes, filler, -bytes->length % 4);
}

// A view of the binary from `start` to its present end. `target` is 0 for an image.
static size_t add_view(glb *file, size_t start, int target) {
    size_t index;
    scntex_text *json = next_item(file, VIEWS, &index);
    scntex_text_printf(json, "{\"buffer\":0,\"byteOffset\":%zu,\"byteLength\":%zu", start,
                       file->binary.length - start);
    if (target == ARRAY_BUFFER)
        scntex_text_printf(json, ",\"byteStride\":%zu", sizeof(gltf_vertex));
    if (target)
        scntex_text_printf(json, ",\"target\":%d", target);
    scntex_text_append(json, "}");
    pad(&file->binary, "\0\0\0");
    return index;
}

typedef struct accessor {
    size_t view, offset, count;
    const char *type;
    const box3 *bounds;
} accessor;

static size_t add_accessor(glb *file, accessor data) {
    size_t index;
    scntex_text *json = next_item(file, ACCESSORS, &index);
    scntex_text_printf(
        json, "{\"bufferView\":%zu,\"byteOffset\":%zu,\"count\":%zu,\"type\":\"%s\",\"componentType\":%d",
        data.view, data.offset, data.count, data.type,
        strcmp(data.type, "SCALAR") == 0 ? UNSIGNED_INT : FLOAT);
    if (data.bounds) {
        vec3 low = data.bounds->low, high = data.bounds->high;
        scntex_text_printf(json, ",\"min\":[%.17g,%.17g,%.17g],\"max\":[%.17g,%.17g,%.17g]", low.x, low.y,
                           low.z, high.x, high.y, high.z);
    }
    scntex_text_append(json, "}");
    return index;
}

// glTF's v points down, but its bitangent still points up the image, so the tangent is unchanged.
static gltf_vertex convert(const scntex_mesh *mesh, const scntex_vertex *vertex) {
    gltf_vertex made = {.uv = {vertex->uv[0], 1 - vertex->uv[1]}};
    vec3_store(model_position(mesh, vertex), made.position);
    memcpy(made.normal, vertex->normal, sizeof made.normal);
    memcpy(made.tangent, vertex->tangent, sizeof made.tangent);
    return made;
}

static void add_attributes(glb *file, const scntex_mesh_part *part, scntex_text *json) {
    size_t start = file->binary.length;
    uint32_t count = 0;
    box3 bounds = box3_empty();
    for (size_t c = part->first_triangle * 3; c < part_end(part) * 3; c++) {
        if (file->local[corner_index(file->mesh, c)])
            continue;
        file->local[corner_index(file->mesh, c)] = ++count;
        gltf_vertex vertex = convert(file->mesh, corner_vertex(file->mesh, c));
        bounds = box3_include(bounds, vec3_load(vertex.position));
        scntex_text_append_bytes(&file->binary, &vertex, sizeof vertex);
    }
    size_t view = add_view(file, start, ARRAY_BUFFER);
    size_t position =
        add_accessor(file, (accessor){view, offsetof(gltf_vertex, position), count, "VEC3", &bounds});
    size_t normal = add_accessor(file, (accessor){view, offsetof(gltf_vertex, normal), count, "VEC3", NULL});
    size_t tangent =
        add_accessor(file, (accessor){view, offsetof(gltf_vertex, tangent), count, "VEC4", NULL});
    size_t uv = add_accessor(file, (accessor){view, offsetof(gltf_vertex, uv), count, "VEC2", NULL});
    scntex_text_printf(json,
                       "\"attributes\":{\"POSITION\":%zu,\"NORMAL\":%zu,\"TANGENT\":%zu,\"TEXCOORD_0\":%zu}",
                       position, normal, tangent, uv);
}

static void add_primitive(glb *file, const scntex_mesh_part *part) {
    size_t index, first = part->first_triangle * 3, end = part_end(part) * 3;
    scntex_text *json = next_item(file, PRIMITIVES, &index);
    scntex_text_append(json, "{");
    add_attributes(file, part, json);
    size_t start = file->binary.length;
    for (size_t c = first; c < end; c++)
        scntex_text_append_bytes(&file->binary, &(uint32_t){file->local[corner_index(file->mesh, c)] - 1},
                                 sizeof(uint32_t));
    for (size_t c = first; c < end; c++)
        file->local[corner_index(file->mesh, c)] = 0;
    accessor indices = {
        .view = add_view(file, start, ELEMENT_ARRAY_BUFFER), .count = end - first, .type = "SCALAR"};
    scntex_text_printf(json, ",\"indices\":%zu,\"material\":%zu}", add_accessor(file, indices), index);
}

// Clamping keeps the far side of the image from bleeding in, but only suits UVs in the unit square.
static size_t add_sampler(glb *file, const scntex_mesh_part *part) {
    box3 tiles =
        scntex_tiles_reached(scntex_mesh_uv_bounds(file->mesh, part->first_triangle, part->triangle_count));
    int wrap = vec3_square(tiles.low) + vec3_square(tiles.high) == 0 ? CLAMP_TO_EDGE : REPEAT;
    size_t index;
    scntex_text_printf(next_item(file, SAMPLERS, &index),
                       "{\"magFilter\":%d,\"minFilter\":%d,\"wrapS\":%d,\"wrapT\":%d}", LINEAR,
                       LINEAR_MIPMAP_LINEAR, wrap, wrap);
    return index;
}

static size_t add_texture(void *context, const scntex_gltf_image *source) {
    glb *file = context;
    if (file->sampler == SIZE_MAX)
        file->sampler = add_sampler(file, file->part);
    size_t start = file->binary.length, image, texture;
    scntex_text_append_bytes(&file->binary, source->png.bytes, source->png.size);
    size_t view = add_view(file, start, 0);
    scntex_text_printf(next_item(file, IMAGES, &image),
                       "{\"name\":\"%s\",\"mimeType\":\"image/png\",\"bufferView\":%zu}", source->name, view);
    scntex_text_printf(next_item(file, TEXTURES, &texture), "{\"source\":%zu,\"sampler\":%zu}", image,
                       file->sampler);
    return texture;
}

static void add_material(glb *file, const scntex_mesh_part *part, const scntex_gltf_part *maps) {
    size_t index;
    char name[sizeof part->name + 16];
    int length = snprintf(name, sizeof name, "%s", part->name);
    if (part->udim)
        snprintf(name + length, sizeof name - (size_t)length, ".%d", part->udim);
    scntex_text *json = next_item(file, MATERIALS, &index);
    scntex_text_append(json, "{\"name\":");
    scntex_text_append_json_string(json, name);
    file->part = part;
    file->sampler = SIZE_MAX;
    scntex_gltf_append_material(&file->materials, maps, json);
    scntex_text_append(json, "}");
}

// glTF forbids empty arrays.
static void append_array(scntex_text *json, const char *before, const json_array *items, const char *after) {
    json->failed |= items->text.failed;
    if (items->count > 0 && !json->failed)
        scntex_text_printf(json, "%s[%s]%s", before, items->text.data, after);
}

static void make_json(const glb *file, scntex_text *json) {
    scntex_text_printf(json, "{\"asset\":{\"version\":\"2.0\",\"generator\":\"scntex %s\"},",
                       scntex_version());
    scntex_gltf_append_extensions_used(&file->materials, json);
    scntex_text_append(json, "\"scene\":0,\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"mesh\":0}],");
    append_array(json, "\"meshes\":[{\"primitives\":", &file->arrays[PRIMITIVES], "}],");
    append_array(json, "\"materials\":", &file->arrays[MATERIALS], ",");
    append_array(json, "\"textures\":", &file->arrays[TEXTURES], ",");
    append_array(json, "\"samplers\":", &file->arrays[SAMPLERS], ",");
    append_array(json, "\"images\":", &file->arrays[IMAGES], ",");
    append_array(json, "\"accessors\":", &file->arrays[ACCESSORS], ",");
    append_array(json, "\"bufferViews\":", &file->arrays[VIEWS], ",");
    scntex_text_printf(json, "\"buffers\":[{\"byteLength\":%zu}]}", file->binary.length);
    pad(json, "   ");
}

typedef struct chunk_header {
    uint32_t size;
    char type[4];
} chunk_header;

static bool write_chunk(scntex_output *output, const char type[4], const scntex_text *data,
                        scntex_error *error) {
    chunk_header header = {.size = (uint32_t)data->length};
    memcpy(header.type, type, sizeof header.type);
    return scntex_output_write(output, &header, sizeof header, error) &&
           scntex_output_write(output, data->data, data->length, error);
}

static bool write_container(scntex_output *output, const scntex_text *json, const scntex_text *binary,
                            scntex_error *error) {
    struct {
        char magic[4];
        uint32_t version, size;
    } header = {{'g', 'l', 'T', 'F'}, 2, 0};
    size_t size = sizeof header + 2 * sizeof(chunk_header) + json->length + binary->length;
    if (size > UINT32_MAX)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "%s: a .glb file cannot be larger than 4 GB",
                           scntex_output_path(output));
    header.size = (uint32_t)size;
    return scntex_output_write(output, &header, sizeof header, error) &&
           write_chunk(output, "JSON", json, error) && write_chunk(output, "BIN", binary, error);
}

static bool write_glb(const scntex_mesh *mesh, const scntex_look *look, const scntex_gltf_part *parts,
                      scntex_output *output, scntex_error *error) {
    glb file = {.mesh = mesh, .local = scntex_alloc(mesh->vertex_count, sizeof *file.local, error)};
    if (!file.local)
        return false;
    file.materials = (scntex_gltf_writer){.look = look, .add_texture = add_texture, .context = &file};
    for (size_t p = 0; p < mesh->part_count; p++) {
        add_primitive(&file, &mesh->parts[p]);
        add_material(&file, &mesh->parts[p], parts ? &parts[p] : &(scntex_gltf_part){0});
    }
    scntex_text json = {0};
    make_json(&file, &json);
    bool done = scntex_text_check(&json, error) && scntex_text_check(&file.binary, error) &&
                write_container(output, &json, &file.binary, error);
    for (int array = 0; array < ARRAY_COUNT; array++)
        scntex_text_free(&file.arrays[array].text);
    scntex_text_free(&json);
    scntex_text_free(&file.binary);
    free(file.local);
    return done;
}

const scntex_mesh_writer scntex_glb_writer = {write_glb};
