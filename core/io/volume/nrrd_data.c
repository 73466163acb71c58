#include "io/volume/nrrd_data.h"

#include "base/integers.h"
#include "io/absent.h"
#include "io/byte_order.h"
#include "platform/file.h"
#include "platform/print.h"

#include <string.h>
#ifndef SCNTEX_WITHOUT_BZIP2
#include <bzlib.h>
#endif
#ifndef SCNTEX_WITHOUT_Z
#include <zlib.h>
#endif

enum { MAX_NUMBER_LENGTH = 400, PIECE = 16384, MAX_UNSTATED_SKIP = 1 << 30 };

static bool fail_short(scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the NRRD data is cut short");
}

static bool fail_damaged(const char *encoding, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the NRRD's %s data is damaged or cut short", encoding);
}

// Of compressed data, it is the decompressed bytes that are skipped, later.
static bool skip_to_data(FILE *file, const scntex_nrrd_header *header, size_t size) {
    for (long long lines = header->line_skip; lines > 0;) {
        int next = getc(file);
        if (next == EOF)
            return false;
        lines -= next == '\n';
    }
    if (header->encoding == SCNTEX_NRRD_GZIP || header->encoding == SCNTEX_NRRD_BZIP2)
        return true;
    return header->byte_skip < 0 ? scntex_seek(file, -(int64_t)size, SEEK_END)
                                 : scntex_seek(file, header->byte_skip, SEEK_CUR);
}

static bool is_separator(int character) {
    return character == ' ' || character == ',' || (character >= '\t' && character <= '\r');
}

static int next_after_separators(FILE *file) {
    int next = getc(file);
    while (is_separator(next))
        next = getc(file);
    return next;
}

static bool read_text(FILE *file, const scntex_nrrd_header *header, void *values, size_t count,
                      scntex_error *error) {
    const scntex_nrrd_type *type = header->type;
    for (size_t i = 0; i < count; i++) {
        char word[MAX_NUMBER_LENGTH + 1];
        size_t length = 0;
        int next = next_after_separators(file);
        for (; next != EOF && !is_separator(next) && length < MAX_NUMBER_LENGTH; next = getc(file))
            word[length++] = (char)next;
        word[length] = '\0';
        if (length == 0)
            return fail_short(error);
        const char *end = NULL;
        double value = scntex_strtod(word, &end);
        bool fits = !type->integer || (value >= type->least && value <= type->greatest);
        if (end != word + length || length == MAX_NUMBER_LENGTH || !fits)
            return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                               "value %zu of the NRRD, \"%.40s\", is not of type %s", i + 1, word,
                               type->name);
        type->store(values, i, value);
    }
    return true;
}

static bool read_hex(FILE *file, uint8_t *bytes, size_t size, scntex_error *error) {
    for (size_t i = 0; i < 2 * size; i++) {
        int digit = scntex_hex_digit((char)next_after_separators(file));
        if (digit < 0)
            return fail_damaged("hex", error);
        bytes[i / 2] = (uint8_t)((i % 2 ? bytes[i / 2] << 4 : 0) | digit);
    }
    return true;
}

#if !defined(SCNTEX_WITHOUT_Z) || !defined(SCNTEX_WITHOUT_BZIP2)
// Returns how many bytes it gave: 0 at the end, and less for damage.
typedef int decompressor(void *stream, void *bytes, int size);

static bool pull(decompressor *decompress, void *stream, uint8_t *bytes, size_t size) {
    uint8_t unwanted[PIECE];
    for (size_t done = 0; done < size;) {
        int got =
            decompress(stream, bytes ? bytes + done : unwanted, (int)scntex_min_size(size - done, PIECE));
        if (got <= 0)
            return false;
        done += (size_t)got;
    }
    return true;
}

static void reverse(uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size / 2; i++) {
        uint8_t first = bytes[i];
        bytes[i] = bytes[size - 1 - i];
        bytes[size - 1 - i] = first;
    }
}

// The stream's length is not known, so the bytes serve as a ring, which three reversals then turn into place.
static bool keep_last(decompressor *decompress, void *stream, uint8_t *bytes, size_t size) {
    size_t oldest = 0;
    for (size_t skipped = 0; skipped <= MAX_UNSTATED_SKIP;) {
        int got = decompress(stream, bytes + oldest, (int)scntex_min_size(size - oldest, PIECE));
        if (got <= 0 && oldest > 0) {
            reverse(bytes, oldest);
            reverse(bytes + oldest, size - oldest);
            reverse(bytes, size);
        }
        if (got <= 0)
            return got == 0;
        oldest = (oldest + (size_t)got) % size;
        skipped += (size_t)got;
    }
    return false;
}

// A skip of -1 takes the end of the stream. Otherwise, asking for one byte more takes the library to the
// checksum that follows the data.
static bool pull_data(decompressor *decompress, void *stream, long long skip, uint8_t *bytes, size_t size) {
    if (skip < 0)
        return pull(decompress, stream, bytes, size) && keep_last(decompress, stream, bytes, size);
    return pull(decompress, stream, NULL, (size_t)skip) && pull(decompress, stream, bytes, size) &&
           decompress(stream, &(uint8_t){0}, 1) >= 0;
}
#endif

#ifdef SCNTEX_WITHOUT_Z
#define read_gzip(file, skip, bytes, size, error) scntex_fail_absent("zlib", "read NRRD in gzip", error)
#else
typedef struct gzip_stream {
    FILE *file;
    z_stream zlib;
    int status;
    uint8_t input[PIECE];
} gzip_stream;

// A file may be several streams one after another, and anything else after those is ignored.
static int from_gzip(void *user, void *bytes, int size) {
    enum { FIRST_BYTE = 0x1f };
    gzip_stream *stream = user;
    z_stream *zlib = &stream->zlib;
    zlib->next_out = bytes;
    zlib->avail_out = (unsigned)size;
    while (zlib->avail_out > 0 && (stream->status == Z_OK || stream->status == Z_STREAM_END)) {
        if (zlib->avail_in == 0) {
            zlib->next_in = stream->input;
            zlib->avail_in = (unsigned)fread(stream->input, 1, PIECE, stream->file);
        }
        if (stream->status == Z_STREAM_END) {
            if (zlib->avail_in == 0 || *zlib->next_in != FIRST_BYTE)
                break;
            inflateReset(zlib);
        }
        stream->status = inflate(zlib, Z_NO_FLUSH);
    }
    zlib->next_out = NULL;
    bool sound = stream->status == Z_OK || stream->status == Z_STREAM_END || stream->status == Z_BUF_ERROR;
    return sound ? size - (int)zlib->avail_out : -1;
}

static bool read_gzip(FILE *file, long long skip, uint8_t *bytes, size_t size, scntex_error *error) {
    enum { WITH_GZIP_HEADER = 16 };
    gzip_stream stream = {.file = file};
    stream.status = inflateInit2(&stream.zlib, MAX_WBITS + WITH_GZIP_HEADER);
    bool done =
        pull_data(from_gzip, &stream, skip, bytes, size) && (skip >= 0 || stream.status == Z_STREAM_END);
    inflateEnd(&stream.zlib);
    return done || (stream.status == Z_MEM_ERROR ? scntex_fail_memory(error) : fail_damaged("gzip", error));
}
#endif

#ifdef SCNTEX_WITHOUT_BZIP2
#define read_bzip2(file, skip, bytes, size, error) scntex_fail_absent("libbz2", "read NRRD in bzip2", error)
#else
typedef struct bzip2_stream {
    BZFILE *file;
    int status;
} bzip2_stream;

static int from_bzip2(void *user, void *bytes, int size) {
    bzip2_stream *stream = user;
    int got = stream->status == BZ_OK ? BZ2_bzRead(&stream->status, stream->file, bytes, size) : 0;
    return stream->status == BZ_OK || stream->status == BZ_STREAM_END ? got : -1;
}

static bool read_bzip2(FILE *file, long long skip, uint8_t *bytes, size_t size, scntex_error *error) {
    bzip2_stream stream = {0};
    stream.file = BZ2_bzReadOpen(&stream.status, file, 0, 0, NULL, 0);
    bool done = pull_data(from_bzip2, &stream, skip, bytes, size);
    BZ2_bzReadClose(&(int){0}, stream.file);
    return done || (stream.status == BZ_MEM_ERROR ? scntex_fail_memory(error) : fail_damaged("bzip2", error));
}
#endif

static bool read_bytes(FILE *file, const scntex_nrrd_header *header, uint8_t *bytes, size_t size,
                       scntex_error *error) {
    switch (header->encoding) {
    case SCNTEX_NRRD_HEX: return read_hex(file, bytes, size, error);
    case SCNTEX_NRRD_GZIP: return read_gzip(file, header->byte_skip, bytes, size, error);
    case SCNTEX_NRRD_BZIP2: return read_bzip2(file, header->byte_skip, bytes, size, error);
    default: return fread(bytes, 1, size, file) == size || fail_short(error);
    }
}

static void reverse_bytes(uint8_t *values, size_t count, size_t size) {
    for (size_t i = 0; size > 1 && i < count; i++, values += size)
        scntex_store_big(values, scntex_load_little(values, size), size);
}

bool scntex_read_nrrd_data(FILE *file, const scntex_nrrd_header *header, void *values, size_t count,
                           scntex_error *error) {
    size_t size = count * header->type->size;
    if (!skip_to_data(file, header, size))
        return fail_short(error);
    if (header->encoding == SCNTEX_NRRD_TEXT)
        return read_text(file, header, values, count, error);
    if (!read_bytes(file, header, values, size, error))
        return false;
    if (header->big_endian == SCNTEX_IS_LITTLE_ENDIAN)
        reverse_bytes(values, count, header->type->size);
    return true;
}
