#include "io/mesh/gltf/builder.h"

#include "base/memory.h"
#include "io/mesh/gltf/material.h"
#include "mesh/udim.h"
#include "platform/print.h"

#include <stdlib.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "numbers are written as they lie in memory");

enum { LINEAR = 9729, LINEAR_MIPMAP_LINEAR = 9987, CLAMP_TO_EDGE = 33071, REPEAT = 10497 };

static void note_failure(gltf_builder *builder, bool failed) {
    if (failed && gltf_is_sound(builder))
        scntex_error_set(&builder->failure, SCNTEX_ERROR_MEMORY, "out of memory");
}

void *scntex_gltf_alloc(gltf_builder *builder, size_t count, size_t size) {
    return gltf_is_sound(builder) ? scntex_alloc(count, size, &builder->failure) : NULL;
}

void scntex_gltf_set(gltf_builder *builder, json_t *object, const char *key, json_t *value) {
    note_failure(builder, json_object_set_new(object, key, value) != 0);
}

size_t scntex_gltf_append(gltf_builder *builder, json_t *object, const char *array, json_t *value) {
    if (!json_is_array(json_object_get(object, array)))
        scntex_gltf_set(builder, object, array, json_array());
    size_t index = json_count(object, array);
    note_failure(builder, json_array_append_new(json_object_get(object, array), value) != 0);
    return index;
}

size_t scntex_gltf_add_view(gltf_builder *builder, gltf_view bytes, size_t stride, int target) {
    if (!gltf_is_sound(builder) ||
        !scntex_reserve(&builder->views, &builder->view_capacity, builder->view_count + 1, sizeof bytes,
                        &builder->failure)) {
        free(bytes.owned);
        return 0;
    }
    builder->views[builder->view_count++] = bytes;
    json_t *view = json_object();
    if (stride)
        scntex_gltf_set(builder, view, "byteStride", json_index(stride));
    if (target)
        scntex_gltf_set(builder, view, "target", json_integer(target));
    return scntex_gltf_append(builder, builder->root, "bufferViews", view);
}

gltf_accessor scntex_gltf_new_attribute(gltf_builder *builder, size_t count, size_t width,
                                        gltf_component component) {
    size_t size = width * gltf_component_size(component), stride = size + -size % 4;
    uint8_t *bytes = scntex_gltf_alloc(builder, count, stride);
    return (gltf_accessor){bytes, count, width, stride, component, .owned = bytes};
}

// Bounds are of the numbers as they are stored.
static void set_bounds(gltf_builder *builder, json_t *json, gltf_accessor values) {
    values.normalized = false;
    for (size_t c = 0; c < values.width; c++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t i = 0; i < values.count; i++) {
            double number = scntex_gltf_number(&values, i, c);
            low = isfinite(number) ? lesser(low, number) : low;
            high = isfinite(number) ? greater(high, number) : high;
        }
        scntex_gltf_append(builder, json, "min", json_real(low <= high ? low : 0));
        scntex_gltf_append(builder, json, "max", json_real(low <= high ? high : 0));
    }
}

static bool is_zero(const gltf_accessor *values, size_t element) {
    for (size_t c = 0; c < values->width; c++)
        if (scntex_gltf_number(values, element, c) != 0)
            return false;
    return true;
}

// Returns false if most of the elements would have to be listed.
static bool set_sparse(gltf_builder *builder, json_t *json, const gltf_accessor *values) {
    size_t count = 0, size = values->width * gltf_component_size(values->component);
    for (size_t i = 0; i < values->count; i++)
        count += !is_zero(values, i);
    if (count == 0 || count > values->count / 2)
        return count == 0;
    uint8_t *places = scntex_gltf_alloc(builder, count, sizeof(uint32_t));
    uint8_t *packed = scntex_gltf_alloc(builder, count, size);
    for (uint32_t i = 0, next = 0; packed && i < values->count; i++)
        if (!is_zero(values, i)) {
            memcpy(places + next * sizeof i, &i, sizeof i);
            memcpy(packed + next++ * size, values->data + i * values->stride, size);
        }
    size_t where = scntex_gltf_add_view(builder, (gltf_view){places, count * sizeof(uint32_t), places}, 0,
                                        GLTF_NO_TARGET);
    size_t what = scntex_gltf_add_view(builder, (gltf_view){packed, count * size, packed}, 0, GLTF_NO_TARGET);
    scntex_gltf_set(builder, json, "sparse",
                    json_pack("{so s{so si} s{so}}", "count", json_index(count), "indices", "bufferView",
                              json_index(where), "componentType", GLTF_UNSIGNED_INT, "values", "bufferView",
                              json_index(what)));
    return true;
}

static size_t add_accessor(gltf_builder *builder, gltf_accessor values, bool bounds, int target) {
    if (!gltf_is_sound(builder)) {
        free(values.owned);
        return 0;
    }
    json_t *json = json_pack("{si so ss}", "componentType", (int)values.component, "count",
                             json_index(values.count), "type", scntex_gltf_type_name(values.width));
    if (values.normalized)
        scntex_gltf_set(builder, json, "normalized", json_true());
    if (bounds)
        set_bounds(builder, json, values);
    if (values.sparse && set_sparse(builder, json, &values)) {
        free(values.owned);
    } else {
        gltf_view bytes = {values.data, values.count * values.stride, values.owned};
        size_t view =
            scntex_gltf_add_view(builder, bytes, target == GLTF_VERTICES ? values.stride : 0, target);
        scntex_gltf_set(builder, json, "bufferView", json_index(view));
        scntex_gltf_set(builder, json, "byteOffset", json_index(0));
    }
    return scntex_gltf_append(builder, builder->root, "accessors", json);
}

size_t scntex_gltf_add_attribute(gltf_builder *builder, gltf_accessor values, bool bounds) {
    return add_accessor(builder, values, bounds, GLTF_VERTICES);
}

size_t scntex_gltf_add_indices(gltf_builder *builder, const uint32_t *indices, size_t count) {
    gltf_accessor values = scntex_gltf_new_attribute(builder, count, 1, GLTF_UNSIGNED_INT);
    if (values.owned)
        memcpy(values.owned, indices, count * sizeof *indices);
    return add_accessor(builder, values, false, GLTF_INDICES);
}

typedef struct texturing {
    gltf_builder *builder;
    int wraps[2];
    size_t sampler; // GLTF_NONE until there is a texture
    int uv_set;
} texturing;

static size_t add_texture(void *context, const scntex_gltf_image *source) {
    texturing *job = context;
    gltf_builder *builder = job->builder;
    if (job->sampler == GLTF_NONE)
        job->sampler = scntex_gltf_append(builder, builder->root, "samplers",
                                          json_pack("{si si si si}", "magFilter", LINEAR, "minFilter",
                                                    LINEAR_MIPMAP_LINEAR, "wrapS", job->wraps[0], "wrapT",
                                                    job->wraps[1]));
    size_t view = scntex_gltf_add_view(builder, (gltf_view){source->png.bytes, source->png.size, NULL}, 0,
                                       GLTF_NO_TARGET);
    size_t image = scntex_gltf_append(builder, builder->root, "images",
                                      json_pack("{ss ss so}", "name", source->name, "mimeType", "image/png",
                                                "bufferView", json_index(view)));
    return scntex_gltf_append(
        builder, builder->root, "textures",
        json_pack("{so so}", "source", json_index(image), "sampler", json_index(job->sampler)));
}

static void set_uv_set(void *context, json_t *texture, const char *key) {
    (void)key;
    const texturing *job = context;
    scntex_gltf_set(job->builder, texture, "texCoord", json_integer(job->uv_set));
}

// Clamping keeps the far side of the image from bleeding in, but only suits UVs in the unit square.
static bool leaves_unit_square(const scntex_mesh *mesh, const scntex_mesh_part *part) {
    box3 tiles =
        scntex_tiles_reached(scntex_mesh_uv_bounds(mesh, part->first_triangle, part->triangle_count));
    return vec3_square(tiles.low) + vec3_square(tiles.high) > 0;
}

json_t *scntex_gltf_make_material(gltf_builder *builder, const scntex_mesh_export *export, size_t index,
                                  int uv_set) {
    const scntex_mesh_part *part = &export->mesh->parts[index];
    const scntex_gltf_part *maps = export->parts ? &export->parts[index] : &(scntex_gltf_part){0};
    texturing job = {builder, .sampler = GLTF_NONE, .uv_set = uv_set};
    bool outside = leaves_unit_square(export->mesh, part);
    for (int axis = 0; axis < 2; axis++)
        job.wraps[axis] = outside || maps->repeats[axis] ? REPEAT : CLAMP_TO_EDGE;

    char name[sizeof part->name + 16];
    int length = snprintf(name, sizeof name, "%s", part->name);
    if (part->udim)
        snprintf(name + length, sizeof name - (size_t)length, ".%d", part->udim);
    scntex_text text = {0};
    scntex_text_append(&text, "{\"name\":");
    scntex_text_append_json_string(&text, name);
    scntex_gltf_append_material(&(scntex_gltf_writer){export->look, add_texture, &job}, maps, &text);
    scntex_text_append(&text, "}");
    json_t *material = text.failed ? NULL : json_loadb(text.data, text.length, 0, NULL);
    scntex_text_free(&text);
    if (uv_set != 0)
        scntex_json_visit(material, "**/index", set_uv_set, &job);
    note_failure(builder, !material);
    return material;
}
