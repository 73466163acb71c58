#include "platform/folder.h"

#include "platform/file.h"
#include "platform/path.h"

#include <errno.h>
#include <string.h>

bool scntex_is_folder(const char *path) {
    return scntex_file_status_of(path).is_folder;
}

static bool make_folder(const char *path, scntex_error *error) {
    if (scntex_create_folder(path))
        return true;
    int code = errno;
    if (scntex_is_folder(path))
        return true;
    if (code == EEXIST)
        return scntex_fail(error, SCNTEX_ERROR_IO, "cannot make the folder %s: a file has that name", path);
    errno = code;
    return scntex_fail_system("make the folder", path, error);
}

bool scntex_make_parent_folders(const char *path, scntex_error *error) {
    const size_t length = (size_t)(scntex_path_name(path) - path);
    char folder[SCNTEX_PATH_SIZE];
    if (length >= sizeof folder) {
        errno = ENAMETOOLONG;
        return scntex_fail_system("make the folder", path, error);
    }
    for (size_t end = scntex_root_length(path) + 1; end < length; end++) {
        if (!scntex_is_separator(path[end]))
            continue;
        memcpy(folder, path, end);
        folder[end] = '\0';
        if (!make_folder(folder, error))
            return false;
    }
    return true;
}
