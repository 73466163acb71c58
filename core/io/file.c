#include "io/file.h"

#include "base/error.h"
#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool scntex_starts_with(const scntex_bytes *bytes, const char *start) {
    return bytes->size >= strlen(start) && memcmp(bytes->data, start, strlen(start)) == 0;
}

bool scntex_fail_system(const char *action, const char *path, scntex_error *error) {
    int code = errno;
    char cause[128];
    return scntex_fail(error, code == ENOMEM ? SCNTEX_ERROR_MEMORY : SCNTEX_ERROR_IO, "cannot %s %s: %s",
                       action, path, strerror_r(code, cause, sizeof cause));
}

bool scntex_require_regular(const char *action, const char *path, mode_t mode, scntex_error *error) {
    if (S_ISREG(mode))
        return true;
    const char *kind = S_ISDIR(mode)    ? "folder"
                       : S_ISFIFO(mode) ? "pipe"
                       : S_ISSOCK(mode) ? "socket"
                                        : "device";
    return scntex_fail(error, SCNTEX_ERROR_IO, "cannot %s %s: it is a %s, not a file", action, path, kind);
}

FILE *scntex_open_file(const char *path, size_t *size, scntex_error *error) {
    // Looking first avoids opening a device; O_NONBLOCK covers a pipe that takes the file's place meanwhile.
    struct stat status;
    if (stat(path, &status) == 0 && !scntex_require_regular("read", path, status.st_mode, error))
        return NULL;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    FILE *file = descriptor >= 0 && fstat(descriptor, &status) == 0 ? fdopen(descriptor, "rb") : NULL;
    if (!file) {
        scntex_fail_system("read", path, error);
        if (descriptor >= 0)
            close(descriptor);
        return NULL;
    }
    if (size)
        *size = (size_t)status.st_size;
    return file;
}

static bool read_whole(FILE *file, const char *path, size_t size, scntex_bytes *bytes, scntex_error *error) {
    uint8_t *data = scntex_alloc(size + 1, 1, error);
    if (!data)
        return scntex_blame_file(path, error);
    size_t got = fread(data, 1, size, file);
    if (ferror(file)) {
        scntex_fail_system("read", path, error);
        free(data);
        return false;
    }
    *bytes = (scntex_bytes){data, got};
    return true;
}

bool scntex_read_file(const char *path, size_t limit, scntex_bytes *bytes, scntex_error *error) {
    *bytes = (scntex_bytes){0};
    size_t size = 0;
    FILE *file = scntex_open_file(path, &size, error);
    if (!file)
        return false;
    bool done = size <= limit ? read_whole(file, path, size, bytes, error)
                              : scntex_fail(error, SCNTEX_ERROR_LIMIT,
                                            "%s: its %zu bytes are past the limit of %zu", path, size, limit);
    fclose(file);
    return done;
}

bool scntex_blame_file(const char *path, scntex_error *error) {
    return error && scntex_fail(error, error->status, "%s: %s", path, error->message);
}

bool scntex_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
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

bool scntex_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
