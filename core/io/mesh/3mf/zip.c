#include "io/mesh/3mf/zip.h"

#include "base/memory.h"
#include "io/byte_order.h"

#include <libdeflate.h>

// The fixed sizes of records, and where their fields lie.
enum { END_SIZE = 22, END_DIRECTORY = 16, MAX_COMMENT = 65535 };
enum { LOCATOR_SIZE = 20, LOCATOR_END = 8, WIDE_END_DIRECTORY = 48 };
enum {
    ENTRY_SIZE = 46,
    ENTRY_METHOD = 10,
    ENTRY_PACKED = 20,
    ENTRY_UNPACKED = 24,
    ENTRY_LENGTHS = 28,
    ENTRY_HEADER = 42
};
enum { HEADER_SIZE = 30, HEADER_LENGTHS = 26 };
enum { STORED = 0, DEFLATED = 8, WIDE_FIELDS = 1, MAX_DEFLATE_RATIO = 1032 };

// 0 beyond the end.
static size_t field(const scntex_bytes *archive, size_t at, size_t size) {
    return at <= archive->size && size <= archive->size - at ? scntex_load_little(archive->data + at, size)
                                                             : 0;
}

static bool has_mark(const scntex_bytes *archive, size_t at, const char mark[4]) {
    return field(archive, at, 4) == scntex_load_little((const uint8_t *)mark, 4);
}

static size_t find_directory(const scntex_bytes *archive) {
    for (size_t back = END_SIZE; back <= archive->size && back <= END_SIZE + MAX_COMMENT; back++) {
        size_t end = archive->size - back;
        if (!has_mark(archive, end, "PK\5\6"))
            continue;
        if (!has_mark(archive, end - LOCATOR_SIZE, "PK\6\7"))
            return field(archive, end + END_DIRECTORY, 4);
        return field(archive, field(archive, end - LOCATOR_SIZE + LOCATOR_END, 8) + WIDE_END_DIRECTORY, 8);
    }
    return SIZE_MAX;
}

static bool has_name(const scntex_bytes *archive, size_t entry, const char *name) {
    size_t length = strlen(name);
    bool same = field(archive, entry + ENTRY_LENGTHS, 2) == length;
    for (size_t i = 0; same && i < length; i++)
        same = scntex_ascii_lower((char)field(archive, entry + ENTRY_SIZE + i, 1)) ==
               scntex_ascii_lower(name[i]);
    return same;
}

enum { UNPACKED, PACKED, HEADER, NUMBER_COUNT };

// A number of all ones stands for the next in the entry's 64-bit fields.
static void read_numbers(const scntex_bytes *archive, size_t entry, size_t numbers[NUMBER_COUNT]) {
    static const size_t places[NUMBER_COUNT] = {ENTRY_UNPACKED, ENTRY_PACKED, ENTRY_HEADER};
    size_t at = entry + ENTRY_SIZE + field(archive, entry + ENTRY_LENGTHS, 2),
           end = at + field(archive, entry + ENTRY_LENGTHS + 2, 2);
    while (at < end && field(archive, at, 2) != WIDE_FIELDS)
        at += 4 + field(archive, at + 2, 2);
    at += 4;
    for (int i = 0; i < NUMBER_COUNT; i++) {
        numbers[i] = field(archive, entry + places[i], 4);
        if (numbers[i] == UINT32_MAX) {
            numbers[i] = field(archive, at, 8);
            at += 8;
        }
    }
}

static bool fail_damaged(scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the archive is damaged or cut short");
}

static bool inflate(const uint8_t *packed, size_t size, scntex_bytes *bytes, scntex_error *error) {
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    if (!inflater)
        return scntex_fail_memory(error);
    bool done = libdeflate_deflate_decompress(inflater, packed, size, bytes->data, bytes->size, NULL) ==
                LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(inflater);
    return done || fail_damaged(error);
}

static bool extract(const scntex_bytes *archive, size_t entry, size_t limit, scntex_bytes *bytes,
                    scntex_error *error) {
    size_t numbers[NUMBER_COUNT], method = field(archive, entry + ENTRY_METHOD, 2);
    read_numbers(archive, entry, numbers);
    size_t header = numbers[HEADER], size = numbers[UNPACKED], packed = numbers[PACKED];
    size_t start = header + HEADER_SIZE + field(archive, header + HEADER_LENGTHS, 2) +
                   field(archive, header + HEADER_LENGTHS + 2, 2);
    if (size > limit)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "it unpacks to more than the limit for a mesh file");
    if (!has_mark(archive, header, "PK\3\4") || start > archive->size || packed > archive->size - start ||
        (method == STORED ? size != packed : method != DEFLATED || size / MAX_DEFLATE_RATIO > packed))
        return fail_damaged(error);
    *bytes = (scntex_bytes){scntex_alloc(size, 1, error), size};
    if (bytes->data && method == STORED)
        memcpy(bytes->data, archive->data + start, size);
    return bytes->data && (method == STORED || inflate(archive->data + start, packed, bytes, error));
}

bool scntex_zip_extract(const scntex_bytes *archive, const char *name, size_t limit, scntex_bytes *bytes,
                        scntex_error *error) {
    *bytes = (scntex_bytes){0};
    size_t entry = find_directory(archive);
    if (!has_mark(archive, entry, "PK\1\2"))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "it is no ZIP archive, or is cut short");
    while (has_mark(archive, entry, "PK\1\2")) {
        if (has_name(archive, entry, name))
            return extract(archive, entry, limit, bytes, error);
        size_t lengths = entry + ENTRY_LENGTHS; // of the name, the extra fields and the comment
        entry += ENTRY_SIZE + field(archive, lengths, 2) + field(archive, lengths + 2, 2) +
                 field(archive, lengths + 4, 2);
    }
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the archive lacks %.200s", name);
}
