// Tells when files change, however an editor saves them: in place, by renaming, by deleting and creating,
// or through symbolic links. It sleeps in between.
#ifndef SCNTEX_CLI_WATCH_WATCHER_H
#define SCNTEX_CLI_WATCH_WATCHER_H

#include "lua/string_list.h"

#include <time.h>

typedef struct cli_watcher cli_watcher;

// `changed` is called on the watcher's own thread, once a save looks complete. That thread also takes the
// signals that all others block, and calls `changed` after each, since a handler cannot safely wake anyone.
cli_watcher *cli_watcher_create(void (*changed)(void *user), void *user, scntex_error *error);
void cli_watcher_destroy(cli_watcher *watcher); // accepts NULL

// The moment to note before reading the files that will be followed.
struct timespec cli_watcher_now(void);

// Follows `read` in place of what it followed before. They may be files, folders or missing. One that is new
// to the watcher and was touched after `since` counts as a change, so a save made while they were being read
// is not lost. Changes to `written` do not count, so a run does not set off the next. On failure it follows
// those that it can. `written` may be NULL.
bool cli_watcher_follow(cli_watcher *watcher, const scntex_strings *read, const scntex_strings *written,
                        struct timespec since, scntex_error *error);
// For each file as a run comes to it. The first, and Lua files, are followed at once, because the run may
// never end. Others wait, as the run may turn out to write them.
void cli_watcher_expect(cli_watcher *watcher, const char *path);

#endif
