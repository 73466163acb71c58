// The formats that Assimp reads, and the checks that come before it sees them.
#include "base/memory.h"
#include "io/mesh/readers.h"
#include "mesh/assemble.h"
#include "platform/file.h"
#include "platform/print.h"
#include "platform/search.h"

#include <stdlib.h>
#include <string.h>

enum { STL_HEADER = 84, STL_TRIANGLE = 50, GLB_HEADER = 20, MAX_JSON_DEPTH = 200 };

static size_t little_u32(const uint8_t *at) {
    return (size_t)at[0] | (size_t)at[1] << 8 | (size_t)at[2] << 16 | (size_t)at[3] << 24;
}

static bool fail_truncated(const scntex_mesh_file *file, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "%s: the file is cut short", file->path);
}

static bool is_keyword(const char *line, const char *keyword) {
    size_t length = strlen(keyword);
    return strncmp(line, keyword, length) == 0 && (line[length] == ' ' || line[length] == '\t');
}

// Copies a line up to any comment, with a zero before each bare decimal point. Returns its count of words.
static size_t copy_numbers(const char *line, scntex_text *to) {
    size_t words = 0;
    const char *at = line;
    for (size_t length; (length = strcspn(at, " \t\n#")) > 0; at += length + strspn(at + length, " \t")) {
        words += *at != '\\';
        if (*at == '.') {
            scntex_text_append_bytes(to, line, (size_t)(at - line));
            scntex_text_append(to, "0");
            line = at;
        }
    }
    scntex_text_append_bytes(to, line, (size_t)(at - line));
    return words;
}

// Assimp skips indented lines and vertices written as .5, which shifts every later index. It refuses comments
// after numbers, and UVs with one coordinate.
static bool screen_obj(scntex_mesh_file *file, scntex_error *error) {
    scntex_text tidy = {0};
    size_t triangles = 0;
    for (const char *line = (const char *)file->bytes.data; *(line += strspn(line, " \t\n"));
         line += strcspn(line, "\n")) {
        if (is_keyword(line, "usemtl") || is_keyword(line, "g") || is_keyword(line, "o")) {
            scntex_text_append_bytes(&tidy, line, strcspn(line, "\n"));
        } else {
            size_t words = copy_numbers(line, &tidy);
            triangles += is_keyword(line, "f") && words > 3 ? words - 3 : 0;
            if (is_keyword(line, "vt") && words == 2 && tidy.length > 0 && tidy.data[tidy.length - 1] != '\\')
                scntex_text_append(&tidy, " 0");
        }
        scntex_text_append(&tidy, "\n");
    }
    bool done = scntex_text_check(&tidy, error);
    free(file->bytes.data);
    file->bytes = (scntex_bytes){(uint8_t *)tidy.data, tidy.length};
    return done && (triangles <= SCNTEX_MAX_TRIANGLES || scntex_mesh_fail_too_large(file->path, error));
}

// Binary files may begin with "solid" too, but their count of triangles holds a zero byte.
static bool is_text_stl(const scntex_bytes *bytes) {
    const char *text = (const char *)bytes->data;
    size_t head = bytes->size < STL_HEADER ? bytes->size : STL_HEADER;
    return strncmp(text + strspn(text, " \t\r\n"), "solid", 5) == 0 && !memchr(text, 0, head);
}

static bool screen_stl(scntex_mesh_file *file, scntex_error *error) {
    scntex_bytes *bytes = &file->bytes;
    if (is_text_stl(bytes))
        return scntex_find_bytes(bytes->data, bytes->size, "endsolid", 8) || fail_truncated(file, error);
    if (bytes->size < STL_HEADER)
        return fail_truncated(file, error);
    size_t count = little_u32(bytes->data + STL_HEADER - 4), size = STL_HEADER + count * STL_TRIANGLE;
    if (count > SCNTEX_MAX_TRIANGLES)
        return scntex_mesh_fail_too_large(file->path, error);
    if (size > bytes->size)
        return fail_truncated(file, error);
    bytes->size = size; // Assimp knows a binary file by its exact size, and some exporters pad theirs
    return true;
}

static const char *string_end(const char *at, const char *end) {
    for (at++; at < end && *at != '"'; at++)
        at += *at == '\\';
    return at;
}

// `at` is the opening quote of a JSON string.
static bool screen_string(const scntex_mesh_file *file, const char *at, scntex_error *error) {
    static const char count_key[] = "\"count\"";
    // Assimp would take the packed numbers of these for floats.
    static const char *const packings[] = {"\"KHR_mesh_quantization\"", "\"EXT_meshopt_compression\""};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(packings); i++)
        if (strncmp(at, packings[i], strlen(packings[i])) == 0)
            return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                               "%s: %s is not supported; export the model without it", file->path,
                               packings[i]);
    if (strncmp(at, count_key, strlen(count_key)) != 0)
        return true;
    at += strlen(count_key);
    return !(scntex_strtod(at + strspn(at, " \t\r\n:"), NULL) > 3.0 * SCNTEX_MAX_TRIANGLES) ||
           scntex_mesh_fail_too_large(file->path, error);
}

static bool screen_json(const scntex_mesh_file *file, const char *at, const char *end, scntex_error *error) {
    for (int depth = 0; at < end; at++) {
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        if (depth > MAX_JSON_DEPTH)
            return scntex_fail(error, SCNTEX_ERROR_LIMIT, "%s: the JSON is nested more than %d deep",
                               file->path, MAX_JSON_DEPTH);
        if (*at != '"')
            continue;
        if (!screen_string(file, at, error))
            return false;
        at = string_end(at, end);
        if (at >= end)
            break;
    }
    return true;
}

static bool screen_gltf(scntex_mesh_file *file, scntex_error *error) {
    const char *text = (const char *)file->bytes.data;
    size_t size = file->bytes.size;
    if (strncmp(text, "glTF", 4) != 0)
        return screen_json(file, text, text + size, error);
    if (size < GLB_HEADER || little_u32(file->bytes.data + 8) > size)
        return fail_truncated(file, error);
    size_t json_size = little_u32(file->bytes.data + 12);
    if (json_size > size - GLB_HEADER)
        return fail_truncated(file, error);
    return screen_json(file, text + GLB_HEADER, text + GLB_HEADER + json_size, error);
}

const scntex_mesh_reader scntex_obj_reader = {.always_text = true, screen_obj, scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_gltf_reader = {.always_text = true, screen_gltf, scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_glb_reader = {.screen = screen_gltf, scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_stl_reader = {.screen = screen_stl, scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_fbx_reader = {.read = scntex_mesh_read_assimp};
