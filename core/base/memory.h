// Overflow-checked allocation. Release everything with free.
#ifndef SCNTEX_BASE_MEMORY_H
#define SCNTEX_BASE_MEMORY_H

#include <scntex/base.h>

#define SCNTEX_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// Zeroed. Never NULL on success, even for no items.
void *scntex_alloc(size_t count, size_t size, scntex_error *error);
// Not zeroed, and aligned for the widest vector; on Windows, where code must do without, to 16 bytes.
void *scntex_alloc_aligned(size_t count, size_t size, scntex_error *error);

// Makes room for `needed` items in a growing array; `array` is the address of its pointer. On failure the
// array is as it was.
bool scntex_reserve(void *array, size_t *capacity, size_t needed, size_t size, scntex_error *error);

#endif
