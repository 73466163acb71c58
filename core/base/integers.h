// The integer arithmetic that C leaves out.
#ifndef SCNTEX_BASE_INTEGERS_H
#define SCNTEX_BASE_INTEGERS_H

#include <stddef.h>

static inline int scntex_min(int a, int b) {
    return a < b ? a : b;
}

static inline int scntex_max(int a, int b) {
    return a > b ? a : b;
}

static inline size_t scntex_min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

// How many pieces it takes to cover a length that is not negative.
static inline int scntex_divide_up(int length, int piece) {
    return (length + piece - 1) / piece;
}

#endif
