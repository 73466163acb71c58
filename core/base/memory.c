#include "base/memory.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

static bool fits(size_t count, size_t size) {
    return size == 0 || count <= PTRDIFF_MAX / size;
}

static void *reported(void *block, scntex_error *error) {
    if (!block)
        scntex_fail_memory(error);
    return block;
}

void *scntex_alloc(size_t count, size_t size, scntex_error *error) {
    return reported(fits(count, size) ? calloc(count ? count : 1, size) : NULL, error);
}

#ifdef SCNTEX_WITHOUT_ALIGNED_ALLOC // cmake/Windows.cmake says why no instruction minds
#define aligned_alloc(alignment, size) malloc(size)
#endif

void *scntex_alloc_aligned(size_t count, size_t size, scntex_error *error) {
    size_t lines = count * size / CACHE_LINE + 1;
    return reported(fits(count, size) ? aligned_alloc(CACHE_LINE, lines * CACHE_LINE) : NULL, error);
}

bool scntex_reserve(void *array, size_t *capacity, size_t needed, size_t size, scntex_error *error) {
    if (needed <= *capacity)
        return true;
    size_t grown = *capacity * 2 > needed ? *capacity * 2 : needed;
    void *items;
    memcpy(&items, array, sizeof items);
    items = fits(grown, size) ? realloc(items, grown * size) : NULL;
    if (!items)
        return scntex_fail_memory(error);
    memcpy(array, &items, sizeof items);
    *capacity = grown;
    return true;
}
