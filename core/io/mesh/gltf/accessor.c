#include "io/mesh/gltf/accessor.h"

#include "base/memory.h"
#include "io/byte_order.h"

enum { MAX_WIDTH = 16 };

const char *scntex_gltf_type_name(size_t width) {
    static const char *const names[MAX_WIDTH + 1] = {[1] = "SCALAR", "VEC2", "VEC3", "VEC4", [16] = "MAT4"};
    return width <= MAX_WIDTH ? names[width] : NULL;
}

static bool read_component(const json_t *json, gltf_accessor *accessor) {
    size_t code = json_whole_at(json, "componentType");
    bool known =
        (code >= GLTF_BYTE && code <= GLTF_UNSIGNED_SHORT) || code == GLTF_UNSIGNED_INT || code == GLTF_FLOAT;
    accessor->component = known ? (gltf_component)code : GLTF_FLOAT;
    return known;
}

static size_t element_size(const gltf_accessor *accessor) {
    return accessor->width * gltf_component_size(accessor->component);
}

// Points the accessor at the view and offset that `json` names, if all its elements lie inside.
static bool locate(const gltf_document *document, const json_t *json, gltf_accessor *accessor) {
    size_t index = json_whole_at(json, "bufferView"), offset = json_whole_or(json, "byteOffset", 0);
    if (index >= document->view_count)
        return false;
    const gltf_view *view = &document->views[index];
    size_t size = element_size(accessor),
           stride = json_whole_or(json_item(document->json, "bufferViews", index), "byteStride", 0);
    accessor->stride = stride ? stride : size;
    if (!view->data || offset > view->size || accessor->stride < size)
        return false;
    accessor->data = view->data + offset;
    size_t room = view->size - offset;
    return accessor->count == 0 || (size <= room && accessor->count - 1 <= (room - size) / accessor->stride);
}

static bool apply_sparse(const gltf_document *document, const json_t *sparse, gltf_accessor *accessor) {
    gltf_accessor indices = {.count = json_whole_at(sparse, "count"), .width = 1}, values = *accessor;
    values.count = indices.count;
    const json_t *where = json_object_get(sparse, "indices");
    if (!read_component(where, &indices) || !locate(document, where, &indices) ||
        !locate(document, json_object_get(sparse, "values"), &values))
        return false;
    for (size_t i = 0; i < indices.count; i++) {
        double at = scntex_gltf_number(&indices, i, 0);
        if (!(at >= 0 && at < (double)accessor->count))
            return false;
        memcpy(accessor->owned + (size_t)at * accessor->stride, values.data + i * values.stride,
               element_size(accessor));
    }
    return true;
}

static bool make_own(gltf_accessor *accessor, scntex_error *error) {
    size_t size = element_size(accessor);
    accessor->owned = scntex_alloc(accessor->count, size, error);
    for (size_t i = 0; accessor->owned && accessor->data && i < accessor->count; i++)
        memcpy(accessor->owned + i * size, accessor->data + i * accessor->stride, size);
    accessor->data = accessor->owned;
    accessor->stride = size;
    return accessor->owned != NULL;
}

bool scntex_gltf_open_accessor(const gltf_document *document, size_t index, gltf_accessor *accessor,
                               scntex_error *error) {
    const json_t *json = json_item(document->json, "accessors", index),
                 *sparse = json_object_get(json, "sparse");
    *accessor = (gltf_accessor){.count = json_whole_at(json, "count"),
                                .normalized = json_is_true(json_object_get(json, "normalized")),
                                .sparse = sparse != NULL};
    if (!json)
        return gltf_fail(error, "an accessor that the model needs is missing");
    for (size_t width = 1; width <= MAX_WIDTH; width++)
        if (scntex_gltf_type_name(width) && json_text_is(json, "type", scntex_gltf_type_name(width)))
            accessor->width = width;
    if (accessor->width == 0 || !read_component(json, accessor))
        return gltf_fail(error, "accessor %zu has a type that geometry cannot have", index);
    // One with no view is all zeros, which must not make much of a small file.
    bool has_view = json_object_get(json, "bufferView");
    if (has_view ? !locate(document, json, accessor) : accessor->count > document->size)
        return gltf_fail(error, "accessor %zu reaches beyond its data: the file is damaged or cut short",
                         index);
    if ((sparse || !has_view) && !make_own(accessor, error))
        return false;
    return !sparse || apply_sparse(document, sparse, accessor) ||
           gltf_fail(error, "the sparse part of accessor %zu is damaged", index);
}

double scntex_gltf_number(const gltf_accessor *accessor, size_t element, size_t component) {
    if (component >= accessor->width)
        return 0;
    size_t size = gltf_component_size(accessor->component);
    const uint8_t *at = accessor->data + element * accessor->stride + component * size;
    if (accessor->component == GLTF_FLOAT) {
        union {
            uint32_t bits;
            float value;
        } number = {(uint32_t)scntex_load_little(at, sizeof number)};
        return number.value;
    }
    double value = (double)scntex_load_little(at, size), range = (double)(UINT64_C(1) << 8 * size);
    if (accessor->component != GLTF_BYTE && accessor->component != GLTF_SHORT)
        return accessor->normalized ? value / (range - 1) : value;
    value -= value >= range / 2 ? range : 0;
    return accessor->normalized ? fmax(value / (range / 2 - 1), -1) : value;
}

size_t scntex_gltf_attribute(const json_t *primitive, const char *semantic, size_t set) {
    char name[32];
    snprintf(name, sizeof name, "%s_%zu", semantic, set);
    return json_whole_at(json_object_get(primitive, "attributes"), name);
}

typedef struct range_search {
    size_t set;
    gltf_uv_range range;
} range_search;

static void try_texture(void *context, json_t *texture, const char *key) {
    (void)key;
    range_search *search = context;
    const json_t *transform = json_extension(texture, "KHR_texture_transform");
    if (search->range.given || !transform ||
        json_whole_or(transform, "texCoord", json_whole_or(texture, "texCoord", 0)) != search->set)
        return;
    search->range.given = true;
    scntex_json_floats(json_object_get(transform, "offset"), search->range.offset, 2);
    scntex_json_floats(json_object_get(transform, "scale"), search->range.scale, 2);
}

gltf_uv_range scntex_gltf_uv_range(const gltf_document *document, const json_t *primitive, size_t set) {
    range_search search = {set, {.scale = {1, 1}}};
    const json_t *root = document->json,
                 *accessor = json_item(root, "accessors", scntex_gltf_attribute(primitive, "TEXCOORD", set));
    if (accessor && json_whole_at(accessor, "componentType") != GLTF_FLOAT &&
        scntex_gltf_declares(root, "KHR_mesh_quantization"))
        scntex_json_visit(json_item(root, "materials", json_whole_at(primitive, "material")), "**/index",
                          try_texture, &search);
    return search.range;
}
