// Facts about this system and this process.
#ifndef SCNTEX_PLATFORM_SYSTEM_H
#define SCNTEX_PLATFORM_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

// The folders where the system may keep the DejaVu fonts, ending with NULL.
const char *const *scntex_font_folders(void);

// For getenv to find. Call it before there are other threads.
bool scntex_set_environment(const char *name, const char *value);

// The bytes that malloc has given out, for finding leaks.
size_t scntex_heap_in_use(void);

#endif
