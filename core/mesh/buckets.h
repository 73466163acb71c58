// A counting sort of numbers into buckets, which keeps their order within each.
#ifndef SCNTEX_MESH_BUCKETS_H
#define SCNTEX_MESH_BUCKETS_H

#include <scntex/base.h>

// Bucket b is items[starts[b]] up to, but not including, items[starts[b + 1]].
typedef struct scntex_buckets {
    size_t *starts;
    uint32_t *items;
} scntex_buckets;

// The buckets that an item goes in, from range[0] to range[1] inclusive.
typedef void scntex_bucket_range(const void *context, uint32_t item, size_t range[2]);

// Sorts the numbers below `item_count`. Release the buckets whether or not this succeeds.
bool scntex_buckets_fill(scntex_buckets *buckets, size_t bucket_count, size_t item_count,
                         scntex_bucket_range *find_range, const void *context, scntex_error *error);
void scntex_buckets_release(scntex_buckets *buckets);

#endif
