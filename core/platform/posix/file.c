#include "platform/posix/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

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

FILE *scntex_open_bytes(const void *bytes, size_t size) {
    return fmemopen((void *)bytes, size, "r");
}

FILE *scntex_open_stream(const char *path, const char *mode) {
    return fopen(path, mode);
}

bool scntex_seek(FILE *file, int64_t offset, int origin) {
    return fseeko(file, offset, origin) == 0;
}

scntex_file_status scntex_file_status_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return (scntex_file_status){0};
    return (scntex_file_status){.exists = true,
                                .is_folder = S_ISDIR(status.st_mode),
                                .is_plain = S_ISREG(status.st_mode),
                                .has_other_names = status.st_nlink > 1,
                                .size = (uint64_t)status.st_size};
}

bool scntex_name_is_taken(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0;
}

bool scntex_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool scntex_remove_file(const char *path) {
    return unlink(path) == 0;
}

bool scntex_shorten_file(const char *path, uint64_t size) {
    return truncate(path, (off_t)size) == 0;
}
