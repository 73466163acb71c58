// Reading files without hanging or running away, and asking about them.
#ifndef SCNTEX_PLATFORM_FILE_H
#define SCNTEX_PLATFORM_FILE_H

#include "base/text.h"

#include <stdio.h>

// Release `data` with free.
typedef struct scntex_bytes {
    uint8_t *data;
    size_t size;
} scntex_bytes;

bool scntex_starts_with(const scntex_bytes *bytes, const char *start);

// Opens a regular file for reading; a folder, pipe or device is refused at once. `size` may be NULL.
FILE *scntex_open_file(const char *path, size_t *size, scntex_error *error);
// Opens bytes, which must outlive the stream, as if they were a file. NULL sets errno.
FILE *scntex_open_bytes(const void *bytes, size_t size);
// As fopen, with any path, and as fseek, with any size of file.
FILE *scntex_open_stream(const char *path, const char *mode);
bool scntex_seek(FILE *file, int64_t offset, int origin);

// Reads a regular file of at most `limit` bytes. A zero byte, not counted in the size, follows the data.
bool scntex_read_file(const char *path, size_t limit, scntex_bytes *bytes, scntex_error *error);
// Reads and decodes a file of at most `limit` bytes into a new text, which is empty on failure.
bool scntex_read_text_file(const char *path, size_t limit, scntex_text *text, scntex_error *error);

// Of what a path leads to, through any links.
typedef struct scntex_file_status {
    bool exists, is_folder;
    bool is_plain;        // a regular file: no folder, pipe or device
    bool has_other_names; // hard links
    uint64_t size;
} scntex_file_status;

scntex_file_status scntex_file_status_of(const char *path);
bool scntex_file_exists(const char *path);
// True as well for a link that leads nowhere.
bool scntex_name_is_taken(const char *path);
// Whether both paths exist and lead to one file, through any links.
bool scntex_same_file(const char *a, const char *b);

bool scntex_remove_file(const char *path);
bool scntex_shorten_file(const char *path, uint64_t size);

// These two are false, for `return`. Sets the error to "cannot ACTION PATH: " and the meaning of errno.
bool scntex_fail_system(const char *action, const char *path, scntex_error *error);
// Puts "PATH: " before the message of an error that is already set.
bool scntex_blame_file(const char *path, scntex_error *error);

#endif
