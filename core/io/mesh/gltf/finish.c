// From a builder to a .glb: drops what nothing refers to, and lays the views out in one buffer.
#include "base/memory.h"
#include "io/mesh/gltf/builder.h"
#include "io/mesh/gltf/extensions.h"

#include <stdlib.h>

enum { MAX_PATHS = 8 };

// Where the items of an array may be referred to. A row comes before those of the arrays that it refers to.
static const struct {
    const char *array, *paths[MAX_PATHS];
} references[] = {
    {"materials", {"meshes/*/primitives/*/material"}},
    {"textures", {"materials/**/index"}},
    {"samplers", {"textures/*/sampler"}},
    {"images", {"textures/**/source"}},
    {"accessors",
     {"meshes/*/primitives/*/attributes/*", "meshes/*/primitives/*/targets/*/*",
      "meshes/*/primitives/*/indices", "skins/*/inverseBindMatrices", "animations/*/samplers/*/input",
      "animations/*/samplers/*/output", "nodes/*/extensions/EXT_mesh_gpu_instancing/attributes/*"}},
    {"bufferViews", {"accessors/**/bufferView", "images/*/bufferView"}},
};

typedef struct sweep {
    gltf_builder *builder;
    size_t *numbers, count; // for each item, its new index plus one, or 0 if it goes
} sweep;

static void mark(void *context, json_t *object, const char *key) {
    const sweep *job = context;
    size_t index = json_whole_at(object, key);
    if (index < job->count)
        job->numbers[index] = 1;
}

// A reference to nothing must not come to mean something else.
static void renumber(void *context, json_t *object, const char *key) {
    const sweep *job = context;
    size_t index = json_whole_at(object, key);
    if (index < job->count)
        scntex_gltf_set(job->builder, object, key, json_index(job->numbers[index] - 1));
    else
        json_object_del(object, key);
}

static void keep_marked_views(gltf_builder *builder, const size_t *numbers) {
    size_t kept = 0;
    for (size_t i = 0; i < builder->view_count; i++)
        if (numbers[i])
            builder->views[kept++] = builder->views[i];
        else
            free(builder->views[i].owned);
    builder->view_count = kept;
}

static void sweep_array(gltf_builder *builder, const char *array, const char *const *paths) {
    json_t *root = builder->root;
    sweep job = {builder, .count = json_count(root, array)};
    job.numbers = scntex_gltf_alloc(builder, job.count, sizeof *job.numbers);
    if (!job.numbers)
        return;
    for (size_t p = 0; p < MAX_PATHS && paths[p]; p++)
        scntex_json_visit(root, paths[p], mark, &job);
    json_t *items = json_incref(json_object_get(root, array));
    scntex_gltf_set(builder, root, array, json_array());
    for (size_t i = 0; i < job.count; i++)
        if (job.numbers[i])
            job.numbers[i] =
                scntex_gltf_append(builder, root, array, json_incref(json_array_get(items, i))) + 1;
    json_decref(items);
    for (size_t p = 0; p < MAX_PATHS && paths[p]; p++)
        scntex_json_visit(root, paths[p], renumber, &job);
    if (strcmp(array, "bufferViews") == 0)
        keep_marked_views(builder, job.numbers);
    free(job.numbers);
}

static size_t padded(size_t size) {
    return size + -size % 4;
}

// Returns the size of the buffer.
static size_t lay_out_views(gltf_builder *builder) {
    size_t size = 0;
    for (size_t i = 0; gltf_is_sound(builder) && i < builder->view_count; i++) {
        json_t *view = json_item(builder->root, "bufferViews", i);
        if (!builder->views[i].data)
            scntex_error_set(&builder->failure, SCNTEX_ERROR_FORMAT,
                             "some of the model's data lies outside its buffers; --flatten leaves that out");
        scntex_gltf_set(builder, view, "buffer", json_index(0));
        scntex_gltf_set(builder, view, "byteOffset", json_index(size));
        scntex_gltf_set(builder, view, "byteLength", json_index(builder->views[i].size));
        size += padded(builder->views[i].size);
    }
    scntex_gltf_set(builder, builder->root, "buffers", json_pack("[{so}]", "byteLength", json_index(size)));
    return size;
}

// glTF forbids them.
static void drop_empty_array(void *context, json_t *object, const char *key) {
    (void)context;
    if (json_is_array(json_object_get(object, key)) && json_count(object, key) == 0 &&
        strcmp(key, "extras") != 0)
        json_object_del(object, key);
}

static int append_dump(const char *bytes, size_t size, void *text) {
    scntex_text_append_bytes(text, bytes, size);
    return 0;
}

static bool write_container(const gltf_builder *builder, const scntex_text *json, size_t binary_size,
                            scntex_output *output, scntex_error *error) {
    typedef struct chunk_header {
        uint32_t size;
        char type[4];
    } chunk_header;
    struct {
        char magic[4];
        uint32_t version, size;
        chunk_header json;
    } header = {{'g', 'l', 'T', 'F'}, 2, 0, {(uint32_t)json->length, {'J', 'S', 'O', 'N'}}};
    const chunk_header binary = {(uint32_t)binary_size, "BIN"};
    size_t size = sizeof header + json->length + sizeof binary + binary_size;
    if (size > UINT32_MAX)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "%s: a .glb file cannot be larger than 4 GB",
                           scntex_output_path(output));
    header.size = (uint32_t)size;
    bool done = scntex_output_write(output, &header, sizeof header, error) &&
                scntex_output_write(output, json->data, json->length, error) &&
                scntex_output_write(output, &binary, sizeof binary, error);
    for (const gltf_view *view = builder->views; done && view < builder->views + builder->view_count; view++)
        done = scntex_output_write(output, view->data, view->size, error) &&
               scntex_output_write(output, "\0\0", padded(view->size) - view->size, error);
    return done;
}

bool scntex_gltf_finish(gltf_builder *builder, scntex_output *output, scntex_error *error) {
    for (size_t i = 0; i < SCNTEX_COUNT_OF(references); i++)
        sweep_array(builder, references[i].array, references[i].paths);
    size_t binary_size = lay_out_views(builder);
    scntex_text json = {.failed = !scntex_gltf_list_extensions(builder->root)};
    scntex_json_visit(builder->root, "*", drop_empty_array, NULL);
    json.failed |= json_dump_callback(builder->root, append_dump, &json, JSON_COMPACT) != 0;
    scntex_text_append_bytes(&json, "   ", padded(json.length) - json.length);
    bool done =
        (gltf_is_sound(builder) || scntex_fail(error, builder->failure.status, "%s: %s",
                                               scntex_output_path(output), builder->failure.message)) &&
        scntex_text_check(&json, error) && write_container(builder, &json, binary_size, output, error);
    scntex_text_free(&json);
    for (size_t i = 0; i < builder->view_count; i++)
        free(builder->views[i].owned);
    free(builder->views);
    json_decref(builder->root);
    return done;
}
