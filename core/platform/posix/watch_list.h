// The inotify watches that together notice any change to what some paths lead to.
#ifndef SCNTEX_PLATFORM_POSIX_WATCH_LIST_H
#define SCNTEX_PLATFORM_POSIX_WATCH_LIST_H

#include <scntex/base.h>

typedef struct scntex_watch_entry {
    int descriptor;
    char *path; // of the watched file or folder, with no links in it
    char *name; // the one name in that folder that matters; empty for the thing itself and all in it
} scntex_watch_entry;

// Start from zeros.
typedef struct scntex_watch_list {
    scntex_watch_entry *entries;
    size_t count, capacity;
} scntex_watch_list;

// Watches each link on the way, the name in its folder, and the file itself. Where the path is missing, the
// deepest folder that exists waits for the next name.
bool scntex_watch_list_add(scntex_watch_list *list, int inotify, const char *path, scntex_error *error);
bool scntex_watch_list_has(const scntex_watch_list *list, int descriptor,
                           const char *name); // NULL for any name
// Empties the list and ends its watches, but for those that `kept` shares.
void scntex_watch_list_release(scntex_watch_list *list, int inotify, const scntex_watch_list *kept);

#endif
