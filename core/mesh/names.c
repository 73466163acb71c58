#include "mesh/names.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

enum { SUFFIX_ROOM = 12 };

// Copies as many whole characters of UTF-8 as fit.
static void copy_characters(char *to, size_t size, const char *from) {
    size_t length = strnlen(from, size - 1);
    while (length > 0 && ((unsigned char)from[length] & 0xC0) == 0x80)
        length--;
    memcpy(to, from, length);
    to[length] = '\0';
}

static bool is_safe_in_file_name(unsigned char c) {
    return c >= 0x80 || c == '-' || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') ||
           (c >= 'a' && c <= 'z');
}

// Case is ignored because some file systems ignore it.
static bool is_label_taken(const scntex_mesh *mesh, size_t part) {
    for (size_t other = 0; other < part; other++)
        if (scntex_equal_ignoring_case(mesh->parts[other].label, mesh->parts[part].label))
            return true;
    return false;
}

static void make_label(scntex_mesh *mesh, size_t part) {
    char *end = mesh->parts[part].label;
    copy_characters(end, sizeof mesh->parts[part].label - SUFFIX_ROOM, mesh->parts[part].name);
    for (; *end; end++)
        if (!is_safe_in_file_name((unsigned char)*end))
            *end = '_';
    for (unsigned number = (unsigned)part + 1; is_label_taken(mesh, part); number++)
        snprintf(end, SUFFIX_ROOM, "_%u", number);
}

bool scntex_mesh_copy_name(char *to, size_t size, const char *name, scntex_error *error) {
    scntex_text text = {0};
    if (name)
        scntex_text_append_decoded(&text, name, strlen(name));
    bool done = scntex_text_check(&text, error);
    if (done)
        copy_characters(to, size, text.data);
    scntex_text_free(&text);
    return done;
}

bool scntex_mesh_name_part(scntex_mesh *mesh, size_t part, const char *name, scntex_error *error) {
    scntex_mesh_part *named = &mesh->parts[part];
    if (!scntex_mesh_copy_name(named->name, sizeof named->name, name, error))
        return false;
    if (!named->name[0])
        snprintf(named->name, sizeof named->name, "material%zu", part + 1);
    if (mesh->part_count > 1)
        make_label(mesh, part);
    return true;
}
