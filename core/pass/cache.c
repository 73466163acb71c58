#include "pass/cache.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ENTRIES = 256, MOST_FLOATS = 1 << 26 };

typedef struct scntex_cached_pass {
    scntex_fingerprint key;
    scntex_pass_result result;
} entry;

static size_t floats_of(const scntex_pass_result *result) {
    return scntex_texture_plane_size(result->texture) * (size_t)result->texture->channels +
           (result->regions ? scntex_texture_plane_size(result->regions) : 0) +
           (result->net.grids ? 4 * scntex_texture_plane_size(result->net.grids) : 0);
}

static void retain(const scntex_pass_result *result) {
    scntex_texture_retain(result->texture);
    if (result->regions)
        scntex_texture_retain(result->regions);
    if (result->net.grids)
        scntex_texture_retain(result->net.grids);
}

static entry take(scntex_pass_cache *cache, size_t index) {
    entry taken = cache->entries[index];
    memmove(cache->entries + index, cache->entries + index + 1, (--cache->count - index) * sizeof taken);
    return taken;
}

bool scntex_pass_cache_find(scntex_pass_cache *cache, scntex_fingerprint key, scntex_pass_result *result) {
    for (size_t i = 0; i < cache->count; i++) {
        if (!scntex_fingerprints_match(cache->entries[i].key, key))
            continue;
        entry found = take(cache, i);
        cache->entries[cache->count++] = found;
        *result = found.result;
        retain(result);
        return true;
    }
    return false;
}

bool scntex_pass_cache_keep(scntex_pass_cache *cache, scntex_fingerprint key,
                            const scntex_pass_result *result, scntex_error *error) {
    cache->runs++;
    size_t floats = floats_of(result);
    if (floats > MOST_FLOATS)
        return true;
    for (size_t i = 0; i < cache->count; i++)
        floats += floats_of(&cache->entries[i].result);
    while (cache->count > 0 && (floats > MOST_FLOATS || cache->count >= MOST_ENTRIES)) {
        entry oldest = take(cache, 0);
        floats -= floats_of(&oldest.result);
        scntex_pass_result_release(&oldest.result);
    }
    if (!scntex_reserve(&cache->entries, &cache->capacity, cache->count + 1, sizeof(entry), error))
        return false;
    cache->entries[cache->count++] = (entry){key, *result};
    retain(result);
    return true;
}

void scntex_pass_cache_release(scntex_pass_cache *cache) {
    for (size_t i = 0; i < cache->count; i++)
        scntex_pass_result_release(&cache->entries[i].result);
    free(cache->entries);
    *cache = (scntex_pass_cache){0};
}
