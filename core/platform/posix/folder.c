#include "platform/folder.h"

#include "platform/file.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

bool scntex_is_folder(const char *path) {
    return scntex_file_status_of(path).is_folder;
}

static bool make_folder(const char *path, scntex_error *error) {
    if (mkdir(path, 0777) == 0)
        return true;
    int code = errno;
    if (scntex_is_folder(path))
        return true;
    if (code == EEXIST)
        return scntex_fail(error, SCNTEX_ERROR_IO, "cannot make the folder %s: a file has that name", path);
    errno = code;
    return scntex_fail_system("make the folder", path, error);
}

// Makes each folder along the first `length` bytes of the path.
static bool make_folders(const char *path, size_t length, scntex_error *error) {
    char folder[PATH_MAX];
    if (length >= sizeof folder) {
        errno = ENAMETOOLONG;
        return scntex_fail_system("make the folder", path, error);
    }
    for (size_t end = 1; end <= length; end++) {
        folder[end - 1] = path[end - 1];
        folder[end] = '\0';
        if ((end == length || path[end] == '/') && !make_folder(folder, error))
            return false;
    }
    return true;
}

bool scntex_make_parent_folders(const char *path, scntex_error *error) {
    const char *slash = strrchr(path, '/');
    return !slash || make_folders(path, (size_t)(slash - path), error);
}

bool scntex_list_folder(const char *folder, scntex_name_visitor *visit, void *context, scntex_error *error) {
    DIR *entries = opendir(folder);
    if (!entries)
        return scntex_fail_system("read", folder, error);
    bool done = true;
    for (const struct dirent *entry; done && (errno = 0, entry = readdir(entries));)
        done = entry->d_type == DT_DIR || visit(context, entry->d_name, error);
    done = done && (errno == 0 || scntex_fail_system("read", folder, error));
    closedir(entries);
    return done;
}
