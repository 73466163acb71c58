// Reading through bytes that may end too soon. Past the end, numbers are 0 and `overrun` is set.
#ifndef SCNTEX_IO_IMAGE_CURSOR_H
#define SCNTEX_IO_IMAGE_CURSOR_H

#include "io/byte_order.h"

typedef struct scntex_cursor {
    const uint8_t *at;
    size_t left;
    bool overrun;
} scntex_cursor;

static inline scntex_cursor scntex_cursor_over(const uint8_t *bytes, size_t size) {
    return (scntex_cursor){bytes, size, false};
}

// The next `size` bytes as a cursor of their own, which is empty and overrun if they are not all there.
static inline scntex_cursor scntex_take(scntex_cursor *from, uint64_t size) {
    if (size > from->left)
        return *from = (scntex_cursor){from->at, 0, true};
    scntex_cursor part = {from->at, (size_t)size, from->overrun};
    from->at += size;
    from->left -= (size_t)size;
    return part;
}

static inline uint64_t scntex_take_little(scntex_cursor *from, size_t size) {
    scntex_cursor part = scntex_take(from, size);
    return scntex_load_little(part.at, part.left);
}

static inline uint64_t scntex_take_big(scntex_cursor *from, size_t size) {
    scntex_cursor part = scntex_take(from, size);
    return scntex_load_big(part.at, part.left);
}

static inline bool scntex_cursor_starts_with(scntex_cursor bytes, const char *start) {
    return bytes.left >= strlen(start) && memcmp(bytes.at, start, strlen(start)) == 0;
}

// Value number `index` in a row of values of 1 to 32 bits, packed from the high bit of each byte.
static inline uint32_t scntex_packed_value(const uint8_t *row, size_t index, unsigned bits) {
    size_t first = index * bits, end = first + bits, size = (end + 7) / 8 - first / 8;
    return (uint32_t)(scntex_load_big(row + first / 8, size) >> (-end & 7) & ((UINT64_C(1) << bits) - 1));
}

#endif
