// Reading and walking JSON, over Jansson. Everything here takes NULL for a value that is absent.
#ifndef SCNTEX_IO_MESH_GLTF_JSON_H
#define SCNTEX_IO_MESH_GLTF_JSON_H

#include "base/error.h"

#include <jansson.h>
#include <string.h>

#define GLTF_NONE SIZE_MAX

// Takes any encoding, and ignores what follows the value. Messages name no file.
json_t *scntex_json_parse(const void *bytes, size_t size, scntex_error *error);

// GLTF_NONE unless it is a whole number from 0 up.
size_t scntex_json_whole(const json_t *value);
// Leaves `numbers` alone unless the value is an array of just so many.
bool scntex_json_floats(const json_t *array, float *numbers, size_t count);

static inline size_t json_whole_at(const json_t *object, const char *key) {
    return scntex_json_whole(json_object_get(object, key));
}

static inline size_t json_whole_or(const json_t *object, const char *key, size_t fallback) {
    return json_object_get(object, key) ? json_whole_at(object, key) : fallback;
}

static inline const char *json_text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static inline bool json_text_is(const json_t *object, const char *key, const char *text) {
    return strcmp(json_text_at(object, key), text) == 0;
}

static inline json_t *json_item(const json_t *object, const char *array, size_t index) {
    return json_array_get(json_object_get(object, array), index);
}

static inline size_t json_count(const json_t *object, const char *array) {
    return json_array_size(json_object_get(object, array));
}

static inline json_t *json_extension(const json_t *object, const char *name) {
    return json_object_get(json_object_get(object, "extensions"), name);
}

// Visits the members of objects that a path such as "meshes/*/name" leads to. A step of * is any member or
// item, and one of ** is any number of steps that stay out of "extras". The visitor may replace or delete the
// member that it is given.
typedef void scntex_json_visitor(void *context, json_t *object, const char *key);
void scntex_json_visit(json_t *value, const char *path, scntex_json_visitor *visit, void *context);

#endif
