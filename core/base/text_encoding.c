#include "base/text.h"

#include "base/memory.h"

#include <string.h>

enum { REPLACEMENT = 0xfffd, LAST_CHARACTER = 0x10ffff, HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00 };

typedef struct encoding {
    size_t unit; // bytes
    bool big_endian;
    size_t mark_length;
    const char *mark;
} encoding;

static bool is_character(uint32_t code) {
    return code <= LAST_CHARACTER && (code & ~0x7ffU) != HIGH_SURROGATE;
}

size_t scntex_utf8_next(const void *bytes, size_t length, uint32_t *code_point) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *at = bytes;
    if (length == 0 || (at[0] >= 0x80 && at[0] < 0xc0) || at[0] >= 0xf8)
        return 0;
    size_t size = at[0] < 0x80 ? 1 : at[0] < 0xe0 ? 2 : at[0] < 0xf0 ? 3 : 4;
    uint32_t code = size == 1 ? at[0] : at[0] & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if (i >= length || (at[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3fU);
    }
    if (code < least[size] || !is_character(code))
        return 0;
    *code_point = code;
    return size;
}

static void append_character(scntex_text *text, uint32_t code) {
    static const uint8_t lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    uint8_t bytes[4];
    for (size_t i = size - 1; i > 0; i--, code >>= 6)
        bytes[i] = 0x80 | (code & 0x3f);
    bytes[0] = (uint8_t)(lead[size] | code);
    scntex_text_append_bytes(text, bytes, size);
}

// Windows-1252 is Latin-1 but for these 32 bytes.
static uint32_t from_windows_1252(uint8_t byte) {
    static const uint16_t from_0x80[] = {0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
                                         0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
                                         0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                         0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

// Unmarked UTF-16 gives itself away by its ASCII characters, whose zero bytes all fall on one side.
static encoding guess_unmarked(const uint8_t *bytes, size_t length) {
    size_t zeros[2] = {0};
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += bytes[i] == 0;
    for (int side = 0; side < 2; side++)
        if (zeros[side] > 2 * zeros[1 - side] && zeros[side] * 32 >= length)
            return (encoding){.unit = 2, .big_endian = side == 0};
    return (encoding){.unit = 1};
}

static encoding encoding_of(const uint8_t *bytes, size_t length) {
    static const encoding marked[] = {{1, false, 3, "\xef\xbb\xbf"},
                                      {4, false, 4, "\xff\xfe\0\0"},
                                      {4, true, 4, "\0\0\xfe\xff"},
                                      {2, false, 2, "\xff\xfe"},
                                      {2, true, 2, "\xfe\xff"}};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(marked); i++)
        if (length >= marked[i].mark_length && memcmp(bytes, marked[i].mark, marked[i].mark_length) == 0)
            return marked[i];
    return guess_unmarked(bytes, length);
}

static uint32_t unit_at(const uint8_t *bytes, const encoding *from) {
    uint32_t unit = 0;
    for (size_t i = 0; i < from->unit; i++)
        unit = unit << 8 | bytes[from->big_endian ? i : from->unit - 1 - i];
    return unit;
}

// Reads one character from at least one byte, and returns how many it took.
static size_t next_character(const uint8_t *bytes, size_t length, const encoding *from, uint32_t *code) {
    if (from->unit == 1) {
        *code = from_windows_1252(bytes[0]);
        size_t size = scntex_utf8_next(bytes, length, code);
        return size ? size : 1;
    }
    *code = REPLACEMENT;
    if (length < from->unit)
        return length;
    uint32_t first = unit_at(bytes, from);
    uint32_t second = from->unit == 2 && length >= 4 ? unit_at(bytes + 2, from) : 0;
    if ((first & ~0x3ffU) == HIGH_SURROGATE && (second & ~0x3ffU) == LOW_SURROGATE) {
        *code = 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
        return 4;
    }
    if (is_character(first))
        *code = first;
    return from->unit;
}

void scntex_text_append_decoded(scntex_text *text, const void *bytes, size_t length) {
    const uint8_t *source = bytes;
    encoding from = encoding_of(source, length);
    uint32_t code = 0;
    for (size_t at = from.mark_length; at < length;) {
        bool after_return = code == '\r';
        at += next_character(source + at, length - at, &from, &code);
        if (code != '\n' || !after_return)
            append_character(text, code == '\r' ? '\n' : code);
    }
}
