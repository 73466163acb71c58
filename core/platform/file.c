#include "platform/file.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

bool scntex_starts_with(const scntex_bytes *bytes, const char *start) {
    return bytes->size >= strlen(start) && memcmp(bytes->data, start, strlen(start)) == 0;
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

bool scntex_file_exists(const char *path) {
    return scntex_file_status_of(path).exists;
}

bool scntex_read_text_file(const char *path, size_t limit, scntex_text *text, scntex_error *error) {
    *text = (scntex_text){0};
    scntex_bytes bytes;
    if (!scntex_read_file(path, limit, &bytes, error))
        return false;
    scntex_text_append_decoded(text, bytes.data, bytes.size);
    free(bytes.data);
    if (scntex_text_check(text, error))
        return true;
    scntex_text_free(text);
    return scntex_blame_file(path, error);
}
