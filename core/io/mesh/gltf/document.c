#include "io/mesh/gltf/document.h"

#include "base/memory.h"
#include "io/byte_order.h"

#include <stdlib.h>

enum { GLB_HEADER = 12, CHUNK_HEADER = 8 };

#define MAX_DOCUMENT_BYTES (2 * SCNTEX_MAX_MESH_FILE_BYTES)

typedef struct container {
    gltf_view json, binary;
} container;

static bool open_chunk(const scntex_bytes *bytes, size_t at, const char type[4], gltf_view *chunk) {
    if (at + CHUNK_HEADER > bytes->size || memcmp(bytes->data + at + 4, type, 4) != 0)
        return false;
    *chunk =
        (gltf_view){.data = bytes->data + at + CHUNK_HEADER, .size = scntex_load_little(bytes->data + at, 4)};
    return true;
}

// Some exporters leave out the padding after the JSON, and others leave it out of the chunk's length.
static bool open_container(const scntex_bytes *bytes, container *found, scntex_error *error) {
    *found = (container){.json = {.data = bytes->data, .size = bytes->size}};
    if (!scntex_starts_with(bytes, "glTF"))
        return true;
    const size_t start = GLB_HEADER + CHUNK_HEADER;
    if (bytes->size < start || scntex_load_little(bytes->data + GLB_HEADER, 4) > bytes->size - start)
        return gltf_fail(error, "the file is cut short");
    found->json =
        (gltf_view){.data = bytes->data + start, .size = scntex_load_little(bytes->data + GLB_HEADER, 4)};
    size_t end = start + found->json.size;
    if (!open_chunk(bytes, end, "BIN", &found->binary) &&
        !open_chunk(bytes, end + -end % 4, "BIN", &found->binary))
        return scntex_load_little(bytes->data + 8, 4) <= bytes->size + 3 ||
               gltf_fail(error, "the file is cut short");
    return found->binary.size <= (size_t)(bytes->data + bytes->size - found->binary.data) ||
           gltf_fail(error, "the file is cut short");
}

static void *copy_of(const void *bytes, size_t size, scntex_error *error) {
    void *copy = scntex_alloc(size + 1, 1, error);
    return copy ? memcpy(copy, bytes, size) : NULL;
}

gltf_document *scntex_gltf_parse(const scntex_mesh_file *file, scntex_error *error) {
    container parts;
    gltf_document *document =
        open_container(&file->bytes, &parts, error) ? scntex_alloc(1, sizeof *document, error) : NULL;
    if (!document)
        return NULL;
    document->size = file->bytes.size;
    document->uv_set = file->options->uv_set;
    document->path = copy_of(file->path, strlen(file->path), error);
    scntex_error cause;
    document->json = document->path ? scntex_json_parse(parts.json.data, parts.json.size, &cause) : NULL;
    if (document->json)
        return document;
    if (document->path && cause.status == SCNTEX_ERROR_FORMAT)
        scntex_error_set(error, cause.status, "not a valid .%s file: %s", file->extension, cause.message);
    else if (document->path)
        scntex_error_set(error, cause.status, "%s", cause.message);
    scntex_gltf_destroy(document);
    return NULL;
}

void scntex_gltf_destroy(void *pointer) {
    gltf_document *document = pointer;
    if (!document)
        return;
    for (size_t i = 0; i < document->buffer_count; i++)
        free(document->buffers[i].data);
    for (size_t i = 0; i < document->view_count; i++)
        free(document->views[i].owned);
    json_decref(document->json);
    free(document->buffers);
    free(document->views);
    free(document->drawings);
    free(document->path);
    free(document);
}

bool scntex_gltf_declares(const json_t *root, const char *extension) {
    static const char *const lists[] = {"extensionsUsed", "extensionsRequired"};
    for (size_t list = 0; list < SCNTEX_COUNT_OF(lists); list++)
        for (size_t i = 0; i < json_count(root, lists[list]); i++) {
            const char *name = json_string_value(json_item(root, lists[list], i));
            if (name && strcmp(name, extension) == 0)
                return true;
        }
    return false;
}

static int base64_digit(char c) {
    return c >= 'A' && c <= 'Z'   ? c - 'A'
           : c >= 'a' && c <= 'z' ? c - 'a' + 26
           : c >= '0' && c <= '9' ? c - '0' + 52
           : c == '+' || c == '-' ? 62
           : c == '/' || c == '_' ? 63
                                  : -1;
}

static bool decode_data_uri(const char *uri, scntex_bytes *bytes, scntex_error *error) {
    static const char marker[] = ";base64,";
    const char *at = strstr(uri, marker);
    if (!at)
        return gltf_fail(error, "a data: URI is not in base64");
    at += strlen(marker);
    *bytes = (scntex_bytes){scntex_alloc(strlen(at) / 4 * 3 + 3, 1, error), 0};
    uint32_t bits = 0;
    for (int held = 0; bytes->data && *at && *at != '='; at++) {
        int digit = base64_digit(*at);
        if (digit < 0 && !strchr(" \n\r", *at))
            return gltf_fail(error, "a data: URI is damaged");
        if (digit < 0)
            continue;
        bits = bits << 6 | (uint32_t)digit;
        held += 6;
        if (held >= 8)
            bytes->data[bytes->size++] = (uint8_t)(bits >> (held -= 8));
    }
    return bytes->data != NULL;
}

bool scntex_gltf_read_uri(const scntex_mesh_file *file, const char *uri, scntex_bytes *bytes,
                          scntex_error *error) {
    return strncmp(uri, "data:", 5) == 0 ? decode_data_uri(uri, bytes, error)
                                         : scntex_mesh_read_companion(file, uri, bytes, error);
}

static bool count_bytes(gltf_document *document, size_t size, scntex_error *error) {
    document->size += size;
    return document->size <= MAX_DOCUMENT_BYTES ||
           scntex_fail(error, SCNTEX_ERROR_LIMIT, "its buffers are larger than the limit of %zu MB",
                       MAX_DOCUMENT_BYTES >> 20);
}

// A buffer with no bytes to be had stays empty, which is an error only for an accessor that needs it.
static bool load_buffer(gltf_document *document, const scntex_mesh_file *file, size_t index,
                        scntex_error *error) {
    scntex_bytes *buffer = &document->buffers[index];
    const char *uri = json_text_at(json_item(document->json, "buffers", index), "uri");
    if (*uri)
        return scntex_gltf_read_uri(file, uri, buffer, error) && count_bytes(document, buffer->size, error);
    container parts;
    if (index > 0 || !open_container(&file->bytes, &parts, NULL) || !parts.binary.data)
        return true;
    *buffer = (scntex_bytes){copy_of(parts.binary.data, parts.binary.size, error), parts.binary.size};
    return buffer->data != NULL;
}

static bool find_range(gltf_document *document, const scntex_mesh_file *file, const json_t *range,
                       gltf_view *view, scntex_error *error) {
    size_t index = json_whole_at(range, "buffer"), offset = json_whole_or(range, "byteOffset", 0),
           size = json_whole_at(range, "byteLength");
    if (index >= document->buffer_count)
        return true;
    const scntex_bytes *buffer = &document->buffers[index];
    if (!buffer->data && !load_buffer(document, file, index, error))
        return false;
    if (buffer->data && offset <= buffer->size && size <= buffer->size - offset)
        *view = (gltf_view){.data = buffer->data + offset, .size = size};
    return true;
}

static bool load_view(gltf_document *document, const scntex_mesh_file *file, size_t index,
                      scntex_error *error) {
    const json_t *json = json_item(document->json, "bufferViews", index);
    const json_t *packing = json_extension(json, "EXT_meshopt_compression");
    packing = packing ? packing : json_extension(json, "KHR_meshopt_compression");
    gltf_view *view = &document->views[index], packed = {0};
    if (!packing)
        return find_range(document, file, json, view, error);
    return find_range(document, file, packing, &packed, error) &&
           scntex_gltf_decompress(packing, packed, view, error) && count_bytes(document, view->size, error);
}

bool scntex_gltf_load_views(gltf_document *document, const scntex_mesh_file *file, scntex_error *error) {
    size_t buffers = json_count(document->json, "buffers"), views = json_count(document->json, "bufferViews");
    document->buffers = scntex_alloc(buffers, sizeof *document->buffers, error);
    document->views = document->buffers ? scntex_alloc(views, sizeof *document->views, error) : NULL;
    if (!document->views)
        return false;
    document->buffer_count = buffers;
    document->view_count = views;
    for (size_t i = 0; i < views; i++)
        if (!load_view(document, file, i, error))
            return false;
    return true;
}
