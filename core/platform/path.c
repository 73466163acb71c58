#include "platform/path.h"

#include <string.h>

const char *scntex_path_name(const char *path) {
    const char *name = path + scntex_root_length(path);
    for (const char *at = name; *at; at++)
        if (scntex_is_separator(*at))
            name = at + 1;
    return name;
}

// On Windows, "C:name" and "\name" depend on the working folder, but cannot follow another folder either.
bool scntex_path_is_absolute(const char *path) {
    return scntex_is_separator(path[0]) || scntex_root_length(path) > 0;
}

const char *scntex_path_extension(const char *path) {
    const char *name = scntex_path_name(path), *dot = strrchr(name, '.');
    return dot && dot != name ? dot + 1 : name + strlen(name);
}

bool scntex_has_extension(const char *path, const char *extension) {
    return scntex_equal_ignoring_case(scntex_path_extension(path), extension);
}

bool scntex_path_is_bare(const char *path) {
    return scntex_path_name(path) == path;
}

void scntex_text_append_path_beside(scntex_text *text, const char *file, const char *path) {
    if (!scntex_path_is_absolute(path))
        scntex_text_append_bytes(text, file, (size_t)(scntex_path_name(file) - file));
    scntex_text_append(text, path);
}

bool scntex_path_is_inside(const char *path, const char *folder) {
    char real_path[SCNTEX_PATH_SIZE], real_folder[SCNTEX_PATH_SIZE];
    if (!folder || !scntex_path_resolve(path, real_path) || !scntex_path_resolve(folder, real_folder))
        return false;
    size_t length = strlen(real_folder);
    length -= real_folder[length - 1] == '/'; // only a root ends in one
    return strncmp(real_path, real_folder, length) == 0 && real_path[length] == '/';
}
