#include "mesh/buckets.h"

#include "base/memory.h"

#include <stdlib.h>

bool scntex_buckets_fill(scntex_buckets *buckets, size_t bucket_count, size_t item_count,
                         scntex_bucket_range *find_range, const void *context, scntex_error *error) {
    size_t *starts = scntex_alloc(bucket_count + 1, sizeof *starts, error), range[2];
    *buckets = (scntex_buckets){.starts = starts};
    if (!starts)
        return false;
    for (uint32_t item = 0; item < item_count; item++) {
        find_range(context, item, range);
        for (size_t b = range[0]; b <= range[1]; b++)
            starts[b]++;
    }
    // Each entry becomes its bucket's end, and moves back to the start as the bucket is filled from there.
    for (size_t b = 0; b < bucket_count; b++)
        starts[b + 1] += starts[b];
    buckets->items = scntex_alloc(starts[bucket_count], sizeof *buckets->items, error);
    if (!buckets->items)
        return false;
    for (uint32_t item = (uint32_t)item_count; item-- > 0;) {
        find_range(context, item, range);
        for (size_t b = range[0]; b <= range[1]; b++)
            buckets->items[--starts[b]] = item;
    }
    return true;
}

void scntex_buckets_release(scntex_buckets *buckets) {
    free(buckets->starts);
    free(buckets->items);
    *buckets = (scntex_buckets){0};
}
