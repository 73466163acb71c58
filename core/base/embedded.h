// Files compiled into the program by cmake/Embed.cmake.
#ifndef SCNTEX_BASE_EMBEDDED_H
#define SCNTEX_BASE_EMBEDDED_H

#include <stddef.h>

// A table of these ends with a NULL name.
typedef struct scntex_embedded_file {
    const char *name;
    const char *text; // followed by a NUL that `size` does not count
    size_t size;
} scntex_embedded_file;

// NULL when the table has no such file.
const scntex_embedded_file *scntex_embedded_find(const scntex_embedded_file *table, const char *name);

#endif
