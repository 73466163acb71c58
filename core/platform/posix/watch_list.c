#include "platform/posix/watch_list.h"

#include "base/error.h"
#include "base/memory.h"
#include "platform/file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

enum { MAX_LINKS = 40 }; // as the kernel

static const uint32_t events = IN_CLOSE_WRITE | IN_MODIFY | IN_ATTRIB | IN_CREATE | IN_DELETE |
                               IN_MOVED_FROM | IN_MOVED_TO | IN_DELETE_SELF | IN_MOVE_SELF | IN_EXCL_UNLINK;

// A path, part of the way through being resolved.
typedef struct path_walk {
    char folder[PATH_MAX]; // so far; empty for the root
    char rest[PATH_MAX];
    int links;
} path_walk;

bool scntex_watch_list_has(const scntex_watch_list *list, int descriptor, const char *name) {
    for (size_t k = 0; k < list->count; k++)
        if (list->entries[k].descriptor == descriptor && (!name || strcmp(list->entries[k].name, name) == 0))
            return true;
    return false;
}

static bool add_entry(scntex_watch_list *list, int inotify, const char *path, const char *name,
                      scntex_error *error) {
    const int descriptor = inotify_add_watch(inotify, *path ? path : "/", events);
    if (descriptor < 0 && errno == ENOSPC)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "cannot watch %s: raise fs.inotify.max_user_watches",
                           path);
    // What cannot be read, or has just gone, is covered by the watch on its name.
    if (descriptor < 0)
        return errno != ENOMEM || scntex_fail_system("watch", path, error);
    if (scntex_watch_list_has(list, descriptor, name))
        return true;
    const size_t path_size = strlen(path) + 1, name_size = strlen(name) + 1;
    if (!scntex_reserve(&list->entries, &list->capacity, list->count + 1, sizeof *list->entries, error))
        return false;
    char *text = scntex_alloc(path_size + name_size, 1, error);
    if (!text)
        return false;
    memcpy(text, path, path_size);
    memcpy(text + path_size, name, name_size);
    list->entries[list->count++] = (scntex_watch_entry){descriptor, text, text + path_size};
    return true;
}

static bool join(char result[PATH_MAX], const char *first, const char *second) {
    char joined[PATH_MAX];
    const int length = snprintf(joined, sizeof joined, "%s/%s", first, second);
    if (length < 0 || length >= PATH_MAX)
        return false;
    memcpy(result, joined, (size_t)length + 1);
    return true;
}

// False when no name is left.
static bool take_name(path_walk *walk, char name[PATH_MAX]) {
    const char *start = walk->rest + strspn(walk->rest, "/");
    const size_t length = strcspn(start, "/");
    memcpy(name, start, length);
    name[length] = '\0';
    const char *next = start + length + strspn(start + length, "/");
    memmove(walk->rest, next, strlen(next) + 1);
    return length > 0;
}

static bool follow_link(path_walk *walk, const char *target) {
    if (target[0] == '/')
        walk->folder[0] = '\0';
    return ++walk->links <= MAX_LINKS && join(walk->rest, target, walk->rest);
}

// A path that is too long or loops cannot be read either, so the walk ends there without an error.
bool scntex_watch_list_add(scntex_watch_list *list, int inotify, const char *path, scntex_error *error) {
    path_walk walk = {0};
    char name[PATH_MAX], child[PATH_MAX], target[PATH_MAX] = "";
    if (path[0] != '/' && !getcwd(target, sizeof target))
        return scntex_fail_system("watch", path, error);
    if (!join(walk.rest, target, path))
        return true;

    while (take_name(&walk, name)) {
        char *parent_end = strrchr(walk.folder, '/');
        if (strcmp(name, "..") == 0 && parent_end)
            *parent_end = '\0';
        if (strcmp(name, "..") == 0 || strcmp(name, ".") == 0)
            continue;
        if (!join(child, walk.folder, name))
            return true;
        const ssize_t length = readlink(child, target, sizeof target - 1);
        const bool missing = length < 0 && errno != EINVAL;
        if ((length >= 0 || missing || !*walk.rest) && !add_entry(list, inotify, walk.folder, name, error))
            return false;
        if (length >= 0)
            target[length] = '\0';
        else
            memcpy(walk.folder, child, sizeof child);
        if (missing || (length >= 0 && !follow_link(&walk, target)))
            return true;
    }
    return add_entry(list, inotify, walk.folder, "", error);
}

void scntex_watch_list_release(scntex_watch_list *list, int inotify, const scntex_watch_list *kept) {
    for (size_t k = 0; k < list->count; k++) {
        if (!scntex_watch_list_has(kept, list->entries[k].descriptor, NULL))
            inotify_rm_watch(inotify, list->entries[k].descriptor);
        free(list->entries[k].path);
    }
    free(list->entries);
    *list = (scntex_watch_list){0};
}
