// Floats, and integers of 1 to 8 bytes, in a stated order, at any alignment.
#ifndef SCNTEX_IO_BYTE_ORDER_H
#define SCNTEX_IO_BYTE_ORDER_H

#include "base/text.h"

#include <string.h>

#define SCNTEX_IS_LITTLE_ENDIAN (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)

static inline uint64_t scntex_load_little(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++)
        value |= (uint64_t)bytes[i] << 8 * i;
    return value;
}

static inline uint64_t scntex_load_big(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | bytes[i];
    return value;
}

static inline void scntex_store_little(uint8_t *bytes, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

static inline void scntex_store_big(uint8_t *bytes, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++)
        bytes[size - 1 - i] = (uint8_t)(value >> 8 * i);
}

static inline void scntex_append_little(scntex_text *text, uint64_t value, size_t size) {
    uint8_t *room = scntex_text_extend(text, size);
    if (room)
        scntex_store_little(room, value, size);
}

static inline void scntex_append_big(scntex_text *text, uint64_t value, size_t size) {
    uint8_t *room = scntex_text_extend(text, size);
    if (room)
        scntex_store_big(room, value, size);
}

// Little-endian, `stride` bytes apart.
static inline void scntex_store_floats(uint8_t *bytes, size_t stride, const float *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint32_t bits;
        memcpy(&bits, values + i, sizeof bits);
        bits = SCNTEX_IS_LITTLE_ENDIAN ? bits : __builtin_bswap32(bits);
        memcpy(bytes + i * stride, &bits, sizeof bits);
    }
}

#endif
