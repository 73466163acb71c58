// OpenEXR scan lines of floats, with one ZIP chunk for each band. OpenEXRCore would compress the chunks one
// after another, with zlib.
#include "io/image/encoder.h"

#include "base/memory.h"
#include "io/byte_order.h"
#include "io/image/deflate.h"
#include "platform/print.h"

#include <float.h>
#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(SCNTEX_BAND_ROWS == 16, "a ZIP chunk has 16 scan lines");

enum { MAGIC = 20000630, VERSION = 2, TYPE_FLOAT = 2, COMPRESSION_ZIP = 3, FLOAT_ONE = 0x3f800000 };
enum { CHUNK_HEAD = 8, OFFSET_SIZE = 8, CHANNEL_SIZE = 18 };

static void begin_attribute(scntex_text *bytes, const char *name, const char *type, size_t size) {
    scntex_text_printf(bytes, "%s%c%s%c", name, 0, type, 0);
    scntex_append_little(bytes, size, 4);
}

static void append_attribute(scntex_text *bytes, const char *name, const char *type, uint64_t value,
                             size_t size) {
    begin_attribute(bytes, name, type, size);
    scntex_append_little(bytes, value, size);
}

static void append_window(scntex_text *bytes, const char *name, const scntex_image_layout *layout) {
    begin_attribute(bytes, name, "box2i", 16);
    scntex_append_little(bytes, 0, 8);
    scntex_append_little(bytes, (uint64_t)layout->width - 1, 4);
    scntex_append_little(bytes, (uint64_t)layout->height - 1, 4);
}

// The file lists channels in alphabetical order, which is ours backwards.
static void append_channels(scntex_text *bytes, int channels) {
    begin_attribute(bytes, "channels", "chlist", (size_t)channels * CHANNEL_SIZE + 1);
    for (int channel = channels - 1; channel >= 0; channel--) {
        scntex_text_printf(bytes, "%c%c", (channels < 3 ? "YA" : "RGBA")[channel], 0);
        scntex_append_little(bytes, TYPE_FLOAT, 8);
        scntex_append_little(bytes, 1, 4); // a sample in every column
        scntex_append_little(bytes, 1, 4); // and every row
    }
    scntex_append_little(bytes, 0, 1);
}

static void append_header(const scntex_image_layout *layout, scntex_text *bytes) {
    scntex_append_little(bytes, MAGIC, 4);
    scntex_append_little(bytes, VERSION, 4);
    append_channels(bytes, layout->channels);
    append_attribute(bytes, "compression", "compression", COMPRESSION_ZIP, 1);
    append_window(bytes, "dataWindow", layout);
    append_window(bytes, "displayWindow", layout);
    append_attribute(bytes, "lineOrder", "lineOrder", 0, 1);
    append_attribute(bytes, "pixelAspectRatio", "float", FLOAT_ONE, 4);
    append_attribute(bytes, "screenWindowCenter", "v2f", 0, 8);
    append_attribute(bytes, "screenWindowWidth", "float", FLOAT_ONE, 4);
    if (layout->channels % 2 == 0 && !layout->opacity)
        append_attribute(bytes, SCNTEX_EXR_STRAIGHT_ALPHA, "int", 1, 4);
    scntex_append_little(bytes, 0, 1);
    for (size_t i = 0; i < scntex_band_count(layout->height); i++)
        scntex_append_little(bytes, 0, OFFSET_SIZE); // filled in at the end
}

static void store_multiplied(uint8_t *bytes, const float *color, const float *alpha, size_t count) {
    for (size_t x = 0; x < count; x++)
        scntex_store_floats(bytes + x * sizeof(float), 0, &(float){alpha[x] > 0 ? color[x] * alpha[x] : 0},
                            1);
}

static void gather(const scntex_band *band, uint8_t *plain) {
    size_t width = (size_t)band->layout->width;
    int last = band->layout->channels - 1;
    for (int row = 0; row < band->strip.rows; row++) {
        for (int channel = last; channel >= 0; channel--, plain += sizeof(float) * width) {
            const float *values = scntex_band_row(band, channel, row);
            if (band->layout->opacity && channel < last)
                store_multiplied(plain, values, scntex_band_row(band, last, row), width);
            else
                scntex_store_floats(plain, sizeof(float), values, width);
        }
    }
}

// The even bytes and then the odd ones, each as its difference from the one before, plus 128.
static void predict(const uint8_t *plain, size_t size, uint8_t *restrict residuals) {
    size_t half = size / 2;
    residuals[0] = plain[0];
    residuals[half] = (uint8_t)(plain[1] - plain[size - 2] + 128);
    for (size_t i = 1; i < half; i++) {
        residuals[i] = (uint8_t)(plain[2 * i] - plain[2 * i - 2] + 128);
        residuals[half + i] = (uint8_t)(plain[2 * i + 1] - plain[2 * i - 1] + 128);
    }
}

// Returns the size of the zlib stream.
static size_t compress(const uint8_t *residuals, size_t size, uint8_t *stream) {
    memcpy(stream, SCNTEX_ZLIB_HEADER, 2);
    size_t length = 2;
    // The two halves have different statistics. A flat area repeats every two bytes in each.
    for (size_t start = 0; start < size; start += size / 2)
        length += scntex_deflate_piece(residuals + start, size / 2, 2, stream + length);
    memcpy(stream + length, SCNTEX_DEFLATE_LAST_BLOCK, 2);
    scntex_store_big(stream + length + 2, libdeflate_adler32(1, residuals, size), 4);
    return length + 6;
}

static void encode_band(const scntex_band *band, scntex_text *scratch, scntex_text *bytes,
                        scntex_band_record *record) {
    const scntex_image_layout *layout = band->layout;
    size_t size = sizeof(float) * (size_t)layout->width * (size_t)layout->channels * (size_t)band->strip.rows;
    if (band->strip.top == 0)
        append_header(layout, bytes);
    size_t start = record->lead = bytes->length;
    uint8_t *residuals = scntex_text_extend(scratch, size);
    uint8_t *chunk = scntex_text_extend(bytes, CHUNK_HEAD + 2 * scntex_deflate_bound(size / 2));
    if (!residuals || !chunk)
        return;
    gather(band, chunk + CHUNK_HEAD);
    predict(chunk + CHUNK_HEAD, size, residuals);
    size_t packed = compress(residuals, size, chunk + CHUNK_HEAD);
    // A chunk that does not shrink is stored plain, and known by its size.
    if (packed >= size) {
        gather(band, chunk + CHUNK_HEAD);
        packed = size;
    }
    scntex_store_little(chunk, (uint64_t)band->strip.top, 4);
    scntex_store_little(chunk + 4, packed, 4);
    scntex_text_truncate(bytes, start + CHUNK_HEAD + packed);
}

static bool end(scntex_output *output, const scntex_band_record *records, size_t count, scntex_error *error) {
    uint8_t *table = scntex_alloc(count, OFFSET_SIZE, error);
    if (!table)
        return false;
    for (size_t i = 0, offset = 0; i < count; offset += records[i++].size)
        scntex_store_little(table + i * OFFSET_SIZE, offset + records[i].lead, OFFSET_SIZE);
    size_t size = count * OFFSET_SIZE;
    bool done = scntex_output_patch(output, records[0].lead - size, table, size, error);
    free(table);
    return done;
}

const scntex_image_encoder scntex_exr_encoder = {
    .least = -FLT_MAX,
    .greatest = FLT_MAX,
    .encode_band = encode_band,
    .end = end,
};
