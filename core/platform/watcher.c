#include "platform/watcher.h"

#include "platform/path.h"

#include <string.h>

bool scntex_watcher_ignores_name(const char *name) {
    return name[0] == '.' || name[0] == '#' || name[strlen(name) - 1] == '~';
}

bool scntex_watcher_is_urgent(const char *path, size_t followed_count) {
    return followed_count == 0 || scntex_has_extension(path, "lua");
}
