// What was not baked, such as lines and the meshes of other scenes, keeps its material, and that its images.
#include "base/memory.h"
#include "io/mesh/gltf/builder.h"

#include <stdlib.h>

typedef struct keeping {
    gltf_builder *builder;
    const gltf_document *document;
    const scntex_observer *observer;
    bool *in_use;     // for each old material
    bool lacks_image; // of the texture in hand
} keeping;

// Only a picture is ever copied in, whatever file the model names.
static const char *media_type(const scntex_bytes *bytes) {
    static const char *const types[][2] = {{"\x89PNG", "image/png"},
                                           {"\xff\xd8\xff", "image/jpeg"},
                                           {"RIFF", "image/webp"},
                                           {"\xabKTX 20", "image/ktx2"}};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(types); i++)
        if (scntex_starts_with(bytes, types[i][0]))
            return types[i][1];
    return NULL;
}

static void embed_image(void *context, json_t *texture, const char *key) {
    keeping *job = context;
    json_t *image = json_item(job->builder->root, "images", json_whole_at(texture, key));
    const char *uri = json_text_at(image, "uri");
    if (!*uri)
        return;
    const scntex_mesh_file file = {.path = job->document->path, .options = &(scntex_mesh_options){0}};
    scntex_bytes bytes = {0};
    scntex_error cause = {0};
    const char *type = scntex_gltf_read_uri(&file, uri, &bytes, &cause) ? media_type(&bytes) : NULL;
    if (cause.status == SCNTEX_ERROR_MEMORY)
        job->builder->failure = cause;
    if (!type) {
        scntex_warn(job->observer, "the .glb leaves out the model's image %.200s, which cannot be read", uri);
        job->lacks_image = true;
        free(bytes.data);
        return;
    }
    size_t view = scntex_gltf_add_view(job->builder, (gltf_view){bytes.data, bytes.size, bytes.data}, 0,
                                       GLTF_NO_TARGET);
    json_object_del(image, "uri");
    scntex_gltf_set(job->builder, image, "bufferView", json_index(view));
    scntex_gltf_set(job->builder, image, "mimeType", json_string(type));
}

static void keep_texture(void *context, json_t *object, const char *key) {
    keeping *job = context;
    size_t index = json_whole_at(json_object_get(object, key), "index");
    job->lacks_image = false;
    scntex_json_visit(json_item(job->builder->root, "textures", index), "**/source", embed_image, job);
    if (job->lacks_image)
        json_object_del(object, key);
}

static void mark_material(void *context, json_t *primitive, const char *key) {
    const keeping *job = context;
    size_t index = json_whole_at(primitive, key);
    if (index < json_count(job->document->json, "materials"))
        job->in_use[index] = true;
}

void scntex_gltf_keep_unbaked(gltf_builder *builder, const gltf_document *document,
                              const scntex_observer *observer) {
    size_t count = json_count(document->json, "materials");
    keeping job = {builder, document, observer, .in_use = scntex_gltf_alloc(builder, count, sizeof(bool))};
    if (!job.in_use)
        return;
    scntex_json_visit(builder->root, "meshes/*/primitives/*/material", mark_material, &job);
    // The others go later. Emptied now, their extensions earn no warning.
    for (size_t i = 0; i < count; i++)
        if (job.in_use[i])
            scntex_json_visit(json_item(builder->root, "materials", i), "**/*", keep_texture, &job);
        else
            json_object_clear(json_item(builder->root, "materials", i));
    free(job.in_use);
}
