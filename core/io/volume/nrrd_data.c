#include "io/volume/nrrd_data.h"

#include "base/integers.h"
#include "platform/print.h"

#include <bzlib.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum { MAX_NUMBER_LENGTH = 400, PIECE = 16384 };

static bool fail_short(scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the NRRD data is cut short");
}

static bool fail_damaged(const char *encoding, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the NRRD's %s data is damaged or cut short", encoding);
}

// Of compressed data, it is the decompressed bytes that are skipped, later.
static bool skip_to_data(FILE *file, const scntex_nrrd_header *header, size_t size) {
    for (long lines = header->line_skip; lines > 0;) {
        int next = getc(file);
        if (next == EOF)
            return false;
        lines -= next == '\n';
    }
    if (header->teem.nrrdEncodingArray[header->encoding]->isCompression)
        return true;
    return header->byte_skip < 0 ? fseeko(file, -(off_t)size, SEEK_END) == 0
                                 : fseeko(file, header->byte_skip, SEEK_CUR) == 0;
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

// As doubles, the largest 64-bit integers round up past their types. Teem may take unsigned ones for signed.
static void store_value(const scntex_nrrd_header *header, void *values, size_t index, double value) {
    if (header->type == nrrdTypeULLong)
        ((uint64_t *)values)[index] = value < 0x1p64 ? (uint64_t)value : UINT64_MAX;
    else if (header->type == nrrdTypeLLong)
        ((int64_t *)values)[index] = value < 0x1p63 ? (int64_t)value : INT64_MAX;
    else
        header->teem.nrrdDInsert[header->type](values, index, value);
}

static bool read_text(FILE *file, const scntex_nrrd_header *header, void *values, size_t count,
                      scntex_error *error) {
    int type = header->type;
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
        bool fits = !header->teem.nrrdTypeIsIntegral[type] ||
                    (value >= header->teem.nrrdTypeMin[type] && value <= header->teem.nrrdTypeMax[type]);
        if (end != word + length || length == MAX_NUMBER_LENGTH || !fits)
            return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                               "value %zu of the NRRD, \"%.40s\", is not of type %s", i + 1, word,
                               header->teem.airEnumStr(*header->teem.nrrdType, type));
        store_value(header, values, i, value);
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

// Asking for one byte more takes the library to the checksum that follows the data.
static bool pull_data(decompressor *decompress, void *stream, size_t skip, uint8_t *bytes, size_t size) {
    return pull(decompress, stream, NULL, skip) && pull(decompress, stream, bytes, size) &&
           decompress(stream, &(uint8_t){0}, 1) >= 0;
}

static int from_gzip(void *stream, void *bytes, int size) {
    return gzread(stream, bytes, (unsigned)size);
}

static bool read_gzip(FILE *file, size_t skip, uint8_t *bytes, size_t size, scntex_error *error) {
    int descriptor = fcntl(fileno(file), F_DUPFD_CLOEXEC, 0);
    gzFile stream = lseek(descriptor, ftello(file), SEEK_SET) >= 0 ? gzdopen(descriptor, "rb") : NULL;
    if (!stream) {
        close(descriptor);
        return scntex_fail_memory(error);
    }
    bool done = !gzdirect(stream) && pull_data(from_gzip, stream, skip, bytes, size);
    gzclose(stream);
    return done || fail_damaged("gzip", error);
}

typedef struct bzip2_stream {
    BZFILE *file;
    int status;
} bzip2_stream;

static int from_bzip2(void *user, void *bytes, int size) {
    bzip2_stream *stream = user;
    int got = stream->status == BZ_OK ? BZ2_bzRead(&stream->status, stream->file, bytes, size) : 0;
    return stream->status == BZ_OK || stream->status == BZ_STREAM_END ? got : -1;
}

static bool read_bzip2(FILE *file, size_t skip, uint8_t *bytes, size_t size, scntex_error *error) {
    bzip2_stream stream = {0};
    stream.file = BZ2_bzReadOpen(&stream.status, file, 0, 0, NULL, 0);
    bool done = pull_data(from_bzip2, &stream, skip, bytes, size);
    BZ2_bzReadClose(&(int){0}, stream.file);
    return done || (stream.status == BZ_MEM_ERROR ? scntex_fail_memory(error) : fail_damaged("bzip2", error));
}

static bool read_bytes(FILE *file, const scntex_nrrd_header *header, uint8_t *bytes, size_t size,
                       scntex_error *error) {
    switch (header->encoding) {
    case nrrdEncodingTypeHex: return read_hex(file, bytes, size, error);
    case nrrdEncodingTypeGzip: return read_gzip(file, (size_t)header->byte_skip, bytes, size, error);
    case nrrdEncodingTypeBzip2: return read_bzip2(file, (size_t)header->byte_skip, bytes, size, error);
    default: return fread(bytes, 1, size, file) == size || fail_short(error);
    }
}

bool scntex_read_nrrd_data(FILE *file, const scntex_nrrd_header *header, void *values, size_t count,
                           scntex_error *error) {
    size_t size = count * header->teem.nrrdTypeSize[header->type];
    if (!skip_to_data(file, header, size))
        return fail_short(error);
    if (header->encoding == nrrdEncodingTypeAscii)
        return read_text(file, header, values, count, error);
    if (!read_bytes(file, header, values, size, error))
        return false;
    if (header->endian != header->teem.airMyEndian())
        header->teem.nrrdSwapEndian(
            &(Nrrd){.data = values, .type = header->type, .dim = 1, .axis = {{.size = count}}});
    return true;
}
