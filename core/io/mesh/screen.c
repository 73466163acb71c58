// The formats that Assimp reads, and the checks that come before it sees them.
#include "io/mesh/readers.h"
#include "mesh/assemble.h"
#include "platform/file.h"
#include "platform/search.h"

#include <stdlib.h>
#include <string.h>

enum { STL_HEADER = 84, STL_TRIANGLE = 50 };

static size_t little_u32(const uint8_t *at) {
    return (size_t)at[0] | (size_t)at[1] << 8 | (size_t)at[2] << 16 | (size_t)at[3] << 24;
}

static bool fail_truncated(const scntex_mesh_file *file, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "%s: the file is cut short", file->path);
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

// Assimp refuses numbers that have blanks before them.
static bool screen_collada(scntex_mesh_file *file, scntex_error *error) {
    (void)error;
    uint8_t *to = file->bytes.data;
    for (const uint8_t *from = to, *end = to + file->bytes.size; from < end; from++)
        if (to == file->bytes.data || to[-1] != '>' || *from > ' ')
            *to++ = *from;
    *to = '\0';
    file->bytes.size = (size_t)(to - file->bytes.data);
    return true;
}

const scntex_mesh_reader scntex_stl_reader = {.screen = screen_stl, scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_fbx_reader = {.read = scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_collada_reader = {.screen = screen_collada, scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_3ds_reader = {.read = scntex_mesh_read_assimp};
