// The results of passes, kept by a fingerprint of all that they depend on. For one thread at a time.
#ifndef SCNTEX_PASS_CACHE_H
#define SCNTEX_PASS_CACHE_H

#include "compiler/job.h"
#include "graph/fingerprint.h"

// Zeros are an empty cache.
typedef struct scntex_pass_cache {
    struct scntex_cached_pass *entries; // the one used last is last
    size_t count, capacity;
    size_t runs; // how many passes were not found, and so had to be run
} scntex_pass_cache;

// The caller releases what is found.
bool scntex_pass_cache_find(scntex_pass_cache *cache, scntex_fingerprint key, scntex_pass_result *result);
// Drops the results that were used longest ago, to stay within a bound on memory.
bool scntex_pass_cache_keep(scntex_pass_cache *cache, scntex_fingerprint key,
                            const scntex_pass_result *result, scntex_error *error);
void scntex_pass_cache_release(scntex_pass_cache *cache);

#endif
