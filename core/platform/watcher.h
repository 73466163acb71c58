// Tells when files change, however an editor saves them: in place, by renaming, by deleting and creating,
// or through symbolic links. It sleeps in between.
#ifndef SCNTEX_PLATFORM_WATCHER_H
#define SCNTEX_PLATFORM_WATCHER_H

#include "base/string_list.h"

typedef struct scntex_watcher scntex_watcher;

// `changed` is called on the watcher's own thread, once a save looks complete. That thread also takes the
// interrupts that all others hold, and calls `changed` after each, since a handler cannot safely wake anyone.
scntex_watcher *scntex_watcher_create(void (*changed)(void *user), void *user, scntex_error *error);
void scntex_watcher_destroy(scntex_watcher *watcher); // accepts NULL

// Nanoseconds, by the clock that stamps files.
typedef int64_t scntex_file_time;

// The moment to note before reading the files that will be followed.
scntex_file_time scntex_watcher_now(void);

// Follows `read` in place of what it followed before. They may be files, folders or missing. One that is new
// to the watcher and was touched after `since` counts as a change, so a save made while they were being read
// is not lost. Changes to `written` do not count, so a run does not set off the next. On failure it follows
// those that it can. `written` may be NULL.
bool scntex_watcher_follow(scntex_watcher *watcher, const scntex_strings *read, const scntex_strings *written,
                           scntex_file_time since, scntex_error *error);
// For each file as a run comes to it. The first, and Lua files, are followed at once, because the run may
// never end. Others wait, as the run may turn out to write them.
void scntex_watcher_expect(scntex_watcher *watcher, const char *path);

// For the system's side. In a folder of slices, editors' hidden files and backups change nothing.
bool scntex_watcher_ignores_name(const char *name);
// Whether scntex_watcher_expect follows this file at once.
bool scntex_watcher_is_urgent(const char *path, size_t followed_count);

#endif
