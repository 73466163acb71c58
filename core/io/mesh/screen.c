// The formats that Assimp reads, and the checks that come before it sees them.
#include "io/mesh/readers.h"
#include "mesh/assemble.h"
#include "platform/file.h"
#include "platform/search.h"

#include <stdlib.h>
#include <string.h>

enum { STL_HEADER = 84, STL_TRIANGLE = 50, COLORED_VERTEX = 6 };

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

// Copies a line up to any comment, or its first `most` words, with a zero before each bare decimal point.
// Returns how many words that is.
static size_t copy_numbers(const char *line, size_t most, scntex_text *to) {
    size_t words = 0;
    const char *at = line;
    for (size_t length; words < most && (length = strcspn(at, " \t\n#")) > 0;
         at += length + strspn(at + length, " \t")) {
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

// Of a vertex. 0 for any other line, and for one that goes on in the next.
static size_t count_numbers(const char *line) {
    size_t words = 0, end = strcspn(line, "\n#");
    if (!is_keyword(line, "v") || memchr(line, '\\', end))
        return 0;
    for (size_t at = 0; at < end; at += strspn(line + at, " \t"), words++)
        at += strcspn(line + at, " \t\n#");
    return words - 1;
}

static const char *first_word(const char *line) {
    return line + strspn(line, " \t\n");
}

static const char *next_line(const char *line) {
    return first_word(line + strcspn(line, "\n"));
}

// Assimp skips a vertex that has other than 3, 4 or 6 numbers, and miscounts colours unless all have one.
static void copy_vertex(const char *line, size_t numbers, bool has_colors, scntex_text *to) {
    size_t kept = numbers >= COLORED_VERTEX ? COLORED_VERTEX : numbers == 4 && !has_colors ? 4 : 3;
    copy_numbers(line, 1 + kept, to);
    for (; numbers < 3; numbers++)
        scntex_text_append(to, " 0");
    if (has_colors && kept < COLORED_VERTEX)
        scntex_text_append(to, " 1 1 1");
}

// Assimp skips indented lines and vertices written as .5, which shifts every later index. It refuses comments
// after numbers, and UVs with one coordinate.
static bool screen_obj(scntex_mesh_file *file, scntex_error *error) {
    scntex_text tidy = {0};
    size_t triangles = 0;
    const char *start = first_word((const char *)file->bytes.data);
    bool has_colors = false;
    for (const char *line = start; *line && !has_colors; line = next_line(line))
        has_colors = count_numbers(line) >= COLORED_VERTEX;
    for (const char *line = start; *line; line = next_line(line)) {
        size_t numbers = count_numbers(line);
        if (is_keyword(line, "usemtl") || is_keyword(line, "g") || is_keyword(line, "o")) {
            scntex_text_append_bytes(&tidy, line, strcspn(line, "\n"));
        } else if (numbers > 0) {
            copy_vertex(line, numbers, has_colors, &tidy);
        } else {
            size_t words = copy_numbers(line, SIZE_MAX, &tidy);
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

const scntex_mesh_reader scntex_obj_reader = {.always_text = true, screen_obj, scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_stl_reader = {.screen = screen_stl, scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_fbx_reader = {.read = scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_collada_reader = {.screen = screen_collada, scntex_mesh_read_assimp};
const scntex_mesh_reader scntex_3ds_reader = {.read = scntex_mesh_read_assimp};
