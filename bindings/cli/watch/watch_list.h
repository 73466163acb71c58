// The inotify watches that together notice any change to what some paths lead to.
#ifndef SCNTEX_CLI_WATCH_WATCH_LIST_H
#define SCNTEX_CLI_WATCH_WATCH_LIST_H

#include <scntex/base.h>

typedef struct cli_watch_entry {
    int descriptor;
    char *path; // of the watched file or folder, with no links in it
    char *name; // the one name in that folder that matters; empty for the thing itself and all in it
} cli_watch_entry;

// Start from zeros.
typedef struct cli_watch_list {
    cli_watch_entry *entries;
    size_t count, capacity;
} cli_watch_list;

// Watches each link on the way, the name in its folder, and the file itself. Where the path is missing, the
// deepest folder that exists waits for the next name.
bool cli_watch_list_add(cli_watch_list *list, int inotify, const char *path, scntex_error *error);
bool cli_watch_list_has(const cli_watch_list *list, int descriptor, const char *name); // NULL for any name
// Empties the list and ends its watches, but for those that `kept` shares.
void cli_watch_list_release(cli_watch_list *list, int inotify, const cli_watch_list *kept);

#endif
