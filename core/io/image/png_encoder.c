// PNG, with one IDAT chunk for each band.
#include "io/image/encoder.h"

#include "base/dispatch.h"
#include "io/byte_order.h"
#include "io/image/deflate.h"

#include <libdeflate.h>
#include <string.h>

enum { FILTER_PAETH = 4, FILTER_SUB = 1, CHUNK_HEAD = 8, WIDEST_PIXEL = 8 };

// Returns where the chunk starts.
static size_t begin_chunk(scntex_text *bytes, const char *type) {
    size_t start = bytes->length;
    scntex_append_big(bytes, 0, 4);
    scntex_text_append(bytes, type);
    return start;
}

static void end_chunk(scntex_text *bytes, size_t start) {
    if (bytes->failed)
        return;
    uint8_t *chunk = (uint8_t *)bytes->data + start;
    size_t size = bytes->length - start - CHUNK_HEAD;
    scntex_store_big(chunk, size, 4);
    scntex_append_big(bytes, libdeflate_crc32(0, chunk + 4, size + 4), 4);
}

static void append_header(const scntex_band *band, scntex_text *bytes) {
    static const uint8_t color_types[] = {0, 4, 2, 6};
    scntex_text_append(bytes, "\x89PNG\r\n\x1a\n");
    size_t chunk = begin_chunk(bytes, "IHDR");
    scntex_append_big(bytes, (uint64_t)band->layout->width, 4);
    scntex_append_big(bytes, (uint64_t)band->layout->height, 4);
    scntex_append_big(bytes, (uint64_t)band->quantiser->bits, 1);
    scntex_append_big(bytes, color_types[band->layout->channels - 1], 1);
    scntex_append_big(bytes, 0, 3); // deflate, the usual filters, not interlaced
    end_chunk(bytes, chunk);
    if (band->layout->srgb) {
        chunk = begin_chunk(bytes, "sRGB");
        scntex_append_big(bytes, 0, 1); // perceptual intent
        end_chunk(bytes, chunk);
    }
}

SCNTEX_INLINE uint8_t lesser(uint8_t a, uint8_t b) {
    return a < b ? a : b;
}

SCNTEX_INLINE uint8_t greater(uint8_t a, uint8_t b) {
    return a > b ? a : b;
}

// The Paeth predictor, in a form that never leaves 8 bits. With the neighbours sorted, the lower wins when
// the corner is in the top third between them or above, the higher in the bottom third or below.
SCNTEX_INLINE uint8_t paeth(uint8_t left, uint8_t above, uint8_t corner) {
    uint8_t low = lesser(left, above), high = greater(left, above);
    uint8_t over_low = greater(corner, low) - low, under_high = high - lesser(corner, high);
    uint8_t unless_low = over_low <= (uint8_t)(under_high >> 1) ? high : corner;
    return under_high <= (uint8_t)(over_low >> 1) ? low : unless_low;
}

// A pixel of zeros lies before both rows.
SCNTEX_INLINE void filter_row_inline(const uint8_t *row, const uint8_t *above, ptrdiff_t size,
                                     ptrdiff_t pixel_size, uint8_t *restrict residuals) {
    for (ptrdiff_t i = 0; i < size; i++)
        residuals[i] = row[i] - paeth(row[i - pixel_size], above[i], above[i - pixel_size]);
}

SCNTEX_DISPATCHED(filter_row,
                  (const uint8_t *row, const uint8_t *above, ptrdiff_t size, ptrdiff_t pixel_size,
                   uint8_t *residuals),
                  (row, above, size, pixel_size, residuals))

// Leaves the filtered rows in `scratch`. The first may not look at the band above: under a row of zeros,
// Paeth is the Sub filter.
static void filter_band(const scntex_band *band, size_t pixel_size, scntex_text *scratch) {
    size_t row_size = pixel_size * (size_t)band->layout->width, padded_size = WIDEST_PIXEL + row_size;
    size_t size = (1 + row_size) * (size_t)band->strip.rows;
    uint8_t *filtered = scntex_text_extend(scratch, size + 2 * padded_size);
    if (!filtered)
        return;
    uint8_t *rows[2] = {filtered + size + WIDEST_PIXEL, filtered + size + padded_size + WIDEST_PIXEL};
    memset(filtered + size, 0, 2 * padded_size);
    for (int row = 0; row < band->strip.rows; row++, filtered += 1 + row_size) {
        scntex_quantise_band_row(band, row, rows[row % 2]);
        filtered[0] = row == 0 ? FILTER_SUB : FILTER_PAETH;
        filter_row(rows[row % 2], rows[1 - row % 2], (ptrdiff_t)row_size, (ptrdiff_t)pixel_size,
                   filtered + 1);
    }
    scntex_text_truncate(scratch, size);
}

static void encode_band(const scntex_band *band, scntex_text *scratch, scntex_text *bytes,
                        scntex_band_record *record) {
    size_t pixel_size = scntex_pixel_size(band->quantiser);
    filter_band(band, pixel_size, scratch);
    if (band->strip.top == 0)
        append_header(band, bytes);
    size_t chunk = begin_chunk(bytes, "IDAT");
    if (band->strip.top == 0)
        scntex_text_append_bytes(bytes, SCNTEX_ZLIB_HEADER, 2);
    size_t start = bytes->length, period = pixel_size <= SCNTEX_DEFLATE_MAX_PERIOD ? pixel_size : 2;
    uint8_t *piece = scntex_text_extend(bytes, scntex_deflate_bound(scratch->length));
    if (!piece || scratch->failed)
        return;
    size_t size = scntex_deflate_piece((uint8_t *)scratch->data, scratch->length, period, piece);
    scntex_text_truncate(bytes, start + size);
    end_chunk(bytes, chunk);
    record->plain_size = scratch->length;
    record->checksum = libdeflate_adler32(1, scratch->data, scratch->length);
}

static bool end(scntex_output *output, const scntex_band_record *records, size_t count, scntex_error *error) {
    uint32_t checksum = 1;
    for (size_t i = 0; i < count; i++)
        checksum = scntex_adler_join(checksum, records[i].checksum, records[i].plain_size);
    scntex_text bytes = {0};
    size_t chunk = begin_chunk(&bytes, "IDAT");
    scntex_text_append_bytes(&bytes, SCNTEX_DEFLATE_LAST_BLOCK, 2);
    scntex_append_big(&bytes, checksum, 4);
    end_chunk(&bytes, chunk);
    end_chunk(&bytes, begin_chunk(&bytes, "IEND"));
    bool done =
        scntex_text_check(&bytes, error) && scntex_output_write(output, bytes.data, bytes.length, error);
    scntex_text_free(&bytes);
    return done;
}

const scntex_image_encoder scntex_png_encoder = {
    .bits = 8,
    .greatest = 1,
    .encode_band = encode_band,
    .end = end,
};

const scntex_image_encoder scntex_png16_encoder = {
    .bits = 16,
    .greatest = 1,
    .encode_band = encode_band,
    .end = end,
};
