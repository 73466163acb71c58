#include "io/mesh/gltf/extensions.h"

#include "base/memory.h"
#include "platform/search.h"

#define QUANTIZATION "KHR_mesh_quantization"

typedef enum fate {
    UNKNOWN,
    CARRIED, // understood, or of no effect on geometry; and any index in it stays right
    UNDONE,  // by reading
    DROPPED, // is about materials that are replaced
} fate;

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static fate fate_of(const char *name) {
    static const struct {
        const char *start;
        fate fate;
    } known[] = {
        {"KHR_materials_variants", DROPPED},
        {"EXT_lights_image_based", DROPPED},
        {"EXT_meshopt_compression", UNDONE},
        {"KHR_meshopt_compression", UNDONE},
        {"KHR_draco_mesh_compression", UNDONE},
        {QUANTIZATION, CARRIED},
        {"EXT_mesh_gpu_instancing", CARRIED},
        {"KHR_animation_pointer", CARRIED},
        {"KHR_lights_punctual", CARRIED},
        {"KHR_materials_", CARRIED},
        {"KHR_texture_", CARRIED},
        {"EXT_texture_", CARRIED},
        {"KHR_xmp", CARRIED},
        {"KHR_node_selectability", CARRIED},
        {"KHR_node_hoverability", CARRIED},
    };
    for (size_t i = 0; i < SCNTEX_COUNT_OF(known); i++)
        if (starts_with(name, known[i].start))
            return known[i].fate;
    return UNKNOWN;
}

static bool lists(const json_t *names, const char *name) {
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *listed = json_string_value(json_array_get(names, i));
        if (listed && strcmp(listed, name) == 0)
            return true;
    }
    return false;
}

// Gathers names as the keys of an object.
typedef struct name_set {
    json_t *names;
    bool failed;
} name_set;

static void note_name(void *context, json_t *extensions, const char *name) {
    (void)extensions;
    name_set *set = context;
    set->failed |= json_object_set_new(set->names, name, json_true()) != 0;
}

bool scntex_gltf_check_extensions(const gltf_document *document, const scntex_observer *observer,
                                  scntex_error *error) {
    static const char *const of_data[] = {"buffers/*/extensions/*", "bufferViews/*/extensions/*",
                                          "accessors/**/extensions/*", "meshes/*/primitives/*/extensions/*"};
    static const char *const of_scene[] = {"meshes/*/extensions/*", "nodes/*/extensions/*",
                                           "scenes/*/extensions/*"};
    const json_t *required = json_object_get(document->json, "extensionsRequired");
    name_set set = {.names = json_object()};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(of_data); i++)
        scntex_json_visit(document->json, of_data[i], note_name, &set);
    bool readable = true;
    for (size_t i = 0; readable && i < json_array_size(required); i++) {
        const char *name = json_string_value(json_array_get(required, i));
        if (name && fate_of(name) == UNKNOWN && json_object_get(set.names, name))
            readable =
                gltf_fail(error, "the extension %s is not supported; export the model without it", name);
        else if (name)
            note_name(&set, NULL, name);
    }
    for (size_t i = 0; i < SCNTEX_COUNT_OF(of_scene); i++)
        scntex_json_visit(document->json, of_scene[i], note_name, &set);
    readable = readable && (!set.failed || scntex_fail_memory(error));
    for (void *at = json_object_iter(set.names); readable && at; at = json_object_iter_next(set.names, at))
        if (fate_of(json_object_iter_key(at)) == UNKNOWN)
            scntex_warn(
                observer,
                "%s: the extension %s is not understood, so what it does to the geometry is not baked",
                document->path, json_object_iter_key(at));
    json_decref(set.names);
    return readable;
}

// Extensions name their references as glTF itself does.
static void look_for_index(void *context, json_t *object, const char *key) {
    static const char *const words[] = {"accessor", "buffer",  "attribute", "indices",
                                        "material", "texture", "image",     "sampler"};
    char lower[128];
    size_t length = 0;
    for (; key[length] && length < sizeof lower; length++)
        lower[length] = (char)scntex_ascii_lower(key[length]);
    const json_t *value = json_object_get(object, key);
    for (size_t i = 0; !json_is_string(value) && !json_is_boolean(value) && i < SCNTEX_COUNT_OF(words); i++)
        *(bool *)context |= scntex_find_bytes(lower, length, words[i], strlen(words[i])) != NULL;
}

static void note_loss(void *context, json_t *extensions, const char *name) {
    bool lost = fate_of(name) == DROPPED;
    if (fate_of(name) == UNKNOWN)
        scntex_json_visit(json_object_get(extensions, name), "**/*", look_for_index, &lost);
    if (lost)
        note_name(context, extensions, name);
}

static void drop_extension(void *context, json_t *extensions, const char *name) {
    if (fate_of(name) == UNDONE || json_object_get(((name_set *)context)->names, name))
        json_object_del(extensions, name);
}

static void drop_if_empty(void *context, json_t *object, const char *key) {
    (void)context;
    if (json_object_size(json_object_get(object, key)) == 0)
        json_object_del(object, key);
}

static bool drop_material_channels(json_t *root) {
    json_t *animations = json_object_get(root, "animations");
    bool dropped = false;
    for (size_t a = json_array_size(animations); a-- > 0;) {
        json_t *channels = json_object_get(json_array_get(animations, a), "channels");
        for (size_t c = json_array_size(channels); c-- > 0;) {
            const json_t *target = json_object_get(json_array_get(channels, c), "target");
            if (starts_with(json_text_at(json_extension(target, "KHR_animation_pointer"), "pointer"),
                            "/materials/"))
                dropped |= json_array_remove(channels, c) == 0;
        }
        if (json_array_size(channels) == 0)
            json_array_remove(animations, a);
    }
    return dropped;
}

void scntex_gltf_drop_extensions(json_t *root, const scntex_observer *observer) {
    if (drop_material_channels(root))
        scntex_warn(observer, "the .glb leaves out the animation of the model's old materials");
    name_set lost = {.names = json_object()};
    scntex_json_visit(root, "**/extensions/*", note_loss, &lost);
    for (void *at = json_object_iter(lost.names); at; at = json_object_iter_next(lost.names, at))
        scntex_warn(
            observer,
            "the .glb leaves out the extension %s, which refers to materials or data that have changed",
            json_object_iter_key(at));
    scntex_json_visit(root, "**/extensions/*", drop_extension, &lost);
    scntex_json_visit(root, "**/extensions", drop_if_empty, NULL);
    json_decref(lost.names);
}

bool scntex_gltf_list_extensions(json_t *root) {
    name_set present = {.names = json_object()};
    if (scntex_gltf_declares(root, QUANTIZATION))
        note_name(&present, NULL, QUANTIZATION);
    scntex_json_visit(root, "**/extensions/*", note_name, &present);
    json_t *used = json_array(), *required = json_array();
    bool failed = present.failed;
    for (void *at = json_object_iter(present.names); at; at = json_object_iter_next(present.names, at)) {
        const char *name = json_object_iter_key(at);
        failed |= json_array_append_new(used, json_string(name)) != 0;
        if (lists(json_object_get(root, "extensionsRequired"), name))
            failed |= json_array_append_new(required, json_string(name)) != 0;
    }
    failed |= json_object_set_new(root, "extensionsUsed", used) != 0;
    failed |= json_object_set_new(root, "extensionsRequired", required) != 0;
    json_decref(present.names);
    return !failed;
}
