// Crochemore and Perrin's two-way search. What is wanted is cut where its later half can be matched forwards
// and its earlier half backwards with no start ever missed, so no table is needed.
#include "platform/search.h"

#include <stdbool.h>
#include <string.h>

typedef struct suffix {
    size_t start, period;
} suffix;

// The one that sorts last, or if `reversed` does so with the alphabet turned round.
static suffix greatest_suffix(const unsigned char *text, size_t size, bool reversed) {
    suffix best = {0, 1};
    for (size_t rival = 1, matched = 0; rival + matched < size;) {
        const int theirs = text[rival + matched], ours = text[best.start + matched];
        if (theirs == ours && matched + 1 < best.period) {
            matched++;
            continue;
        }
        if (theirs == ours) {
            rival += best.period;
        } else if ((theirs < ours) != reversed) {
            rival += matched + 1;
            best.period = rival - best.start;
        } else {
            best = (suffix){rival++, 1};
        }
        matched = 0;
    }
    return best;
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

const void *scntex_find_bytes(const void *bytes, size_t size, const void *wanted, size_t wanted_size) {
    if (wanted_size == 0 || wanted_size > size)
        return wanted_size == 0 ? bytes : NULL;
    const unsigned char *text = bytes, *word = wanted;
    const suffix forwards = greatest_suffix(word, wanted_size, false),
                 backwards = greatest_suffix(word, wanted_size, true);
    const suffix half = forwards.start > backwards.start ? forwards : backwards;
    const bool is_periodic = memcmp(word, word + half.period, half.start) == 0;
    const size_t shift = is_periodic ? half.period : larger(half.start, wanted_size - half.start) + 1;

    for (size_t at = 0, known = 0; at <= size - wanted_size;) {
        size_t end = larger(half.start, known);
        while (end < wanted_size && word[end] == text[at + end])
            end++;
        if (end < wanted_size) {
            at += end - half.start + 1;
            known = 0;
        } else if (known >= half.start || memcmp(word + known, text + at + known, half.start - known) == 0) {
            return text + at;
        } else {
            at += shift;
            known = is_periodic ? wanted_size - shift : 0;
        }
    }
    return NULL;
}
