// What can be told of a file or folder without reading it, for seeing whether it has changed.
#ifndef SCNTEX_PLATFORM_WINDOWS_STAMP_H
#define SCNTEX_PLATFORM_WINDOWS_STAMP_H

#include "platform/watcher.h"

typedef struct scntex_stamp {
    uint64_t hash; // of its size and times; for a folder, of those of its files
    bool is_folder;
    bool is_empty; // or missing, as in the middle of a save
} scntex_stamp;

// `ignored` are resolved paths that do not count in a folder.
scntex_stamp scntex_stamp_of(const char *path, const scntex_strings *ignored);
// Whether it was written, renamed or deleted since that time.
bool scntex_was_touched_since(const char *path, scntex_file_time since);
// Cuts a path down to its folder. False for a root.
bool scntex_cut_to_folder(char *path);

#endif
