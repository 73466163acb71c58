#include "platform/path.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

_Static_assert(SCNTEX_PATH_SIZE >= PATH_MAX, "realpath writes up to PATH_MAX bytes");

bool scntex_is_separator(char c) {
    return c == '/';
}

size_t scntex_root_length(const char *path) {
    (void)path;
    return 0;
}

bool scntex_path_is_on_other_share(const char *path, const char *folder) {
    (void)path, (void)folder;
    return false;
}

// The system resolves the part that exists, and the rest is appended.
bool scntex_path_resolve(const char *path, char resolved[SCNTEX_PATH_SIZE]) {
    char existing[PATH_MAX];
    int length = snprintf(existing, sizeof existing, "%s%s", path[0] == '/' ? "/" : "./", path);
    if (length >= PATH_MAX)
        return false;
    char whole[PATH_MAX];
    memcpy(whole, existing, (size_t)length + 1);
    while (!realpath(existing, resolved)) {
        struct stat status;
        char *slash = strrchr(existing, '/');
        // A dangling link could lead anywhere once it is written through.
        if (errno != ENOENT || !slash || lstat(existing, &status) == 0 || strcmp(slash, "/..") == 0)
            return false;
        *slash = '\0';
    }
    size_t used = strcmp(resolved, "/") == 0 ? 0 : strlen(resolved);
    char *state = NULL;
    for (char *part = strtok_r(whole + strlen(existing), "/", &state); part;
         part = strtok_r(NULL, "/", &state)) {
        if (strcmp(part, ".") != 0)
            used += (size_t)snprintf(resolved + used, PATH_MAX - used, "/%s", part);
        if (used >= PATH_MAX)
            return false;
    }
    return true;
}
