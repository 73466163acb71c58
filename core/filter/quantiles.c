#include "filter/quantiles.h"

#include "base/memory.h"
#include "filter/planes.h"
#include "filter/support.h"

#include <stdlib.h>

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

typedef struct entry {
    int32_t key;
    float weight;
} entry;

static uint32_t digit_of(entry each, int shift) {
    return ((uint32_t)each.key ^ 0x80000000U) >> shift & (DIGITS - 1);
}

// By each digit in turn, from the least. Returns which of the two arrays has the result.
static const entry *sort(entry *from, entry *to, size_t count) {
    for (int shift = 0; shift < 32; shift += DIGIT_BITS) {
        size_t starts[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            starts[digit_of(from[i], shift) + 1]++;
        for (int digit = 0; digit < DIGITS; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < count; i++)
            to[starts[digit_of(from[i], shift)]++] = from[i];
        entry *sorted = to;
        to = from;
        from = sorted;
    }
    return from;
}

static void pick(const entry *sorted, size_t count, double total, float *quantiles) {
    double passed = sorted->weight;
    for (size_t k = 0, i = 0; k < SCNTEX_QUANTILES; k++) {
        while (i + 1 < count &&
               (passed < total * (double)k / (SCNTEX_QUANTILES - 1) || k + 1 == SCNTEX_QUANTILES))
            passed += sorted[++i].weight;
        quantiles[k] = scntex_value_of_key(sorted[i].key);
    }
}

scntex_texture *scntex_quantile_table(const float *values, const float *weights, size_t count,
                                      scntex_error *error) {
    entry *entries = scntex_alloc_aligned(count + 1, 2 * sizeof *entries, error);
    scntex_texture *table = entries ? scntex_texture_create(SCNTEX_QUANTILES, 1, 1, 1, error) : NULL;
    size_t kept = 0;
    double total = 0;
    for (size_t i = 0; table && i < count; i++) {
        entries[kept] = (entry){scntex_sort_key(values[i]), weights ? weights[i] : 1};
        if (isfinite(values[i]))
            total += entries[kept++].weight;
    }
    if (kept > 0)
        pick(sort(entries, entries + kept, kept), kept, total, table->texels);
    free(entries);
    return table;
}

bool scntex_planes_quantiles(scntex_planes *planes, scntex_error *error) {
    planes->table = scntex_quantile_table(planes->values[0], NULL, scntex_texel_count(planes->spans), error);
    return planes->table != NULL;
}
