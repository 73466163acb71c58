// 16-bit TIFF, uncompressed and with a strip for each band: the kind that every terrain tool reads.
#include "io/image/encoder.h"

#include "io/byte_order.h"

enum { SHORT = 3, LONG = 4, FRACTION = 5 };
enum {
    WIDTH = 256,
    HEIGHT,
    BITS,
    COMPRESSION,
    MODEL = 262,
    STRIP_OFFSETS = 273,
    SAMPLES = 277,
    STRIP_ROWS,
    STRIP_SIZES,
    X_RESOLUTION = 282,
    Y_RESOLUTION,
    PLANES,
    RESOLUTION_UNIT = 296,
    EXTRA_SAMPLES = 338
};
enum {
    UNCOMPRESSED = 1,
    GREY = 1,
    RGB = 2,
    INTERLEAVED = 1,
    INCH = 2,
    STRAIGHT_ALPHA = 2,
    DOTS_PER_INCH = 72
};
// The directory has room for every entry, and is followed by the values that do not fit in one.
enum {
    DIRECTORY_AT = 8,
    MOST_ENTRIES = 14,
    BITS_AT = DIRECTORY_AT + 2 + 12 * MOST_ENTRIES + 4,
    RESOLUTION_AT = BITS_AT + 8,
    STRIPS_AT = RESOLUTION_AT + 8
};

static uint64_t size_of_rows(const scntex_image_layout *layout, size_t rows) {
    return 2 * (uint64_t)layout->width * (uint64_t)layout->channels * rows;
}

static uint64_t header_size(const scntex_image_layout *layout) {
    return STRIPS_AT + 8 * scntex_band_count(layout->height);
}

static void append_directory(const scntex_image_layout *layout, scntex_text *bytes) {
    uint64_t strips = scntex_band_count(layout->height), channels = (uint64_t)layout->channels;
    const struct {
        uint64_t tag, type, count, value;
    } entries[MOST_ENTRIES] = {
        {WIDTH, LONG, 1, (uint64_t)layout->width},
        {HEIGHT, LONG, 1, (uint64_t)layout->height},
        {BITS, SHORT, channels,
         channels > 2    ? BITS_AT
         : channels == 2 ? 16 << 16 | 16
                         : 16},
        {COMPRESSION, SHORT, 1, UNCOMPRESSED},
        {MODEL, SHORT, 1, channels > 2 ? RGB : GREY},
        {STRIP_OFFSETS, LONG, strips, strips > 1 ? STRIPS_AT : header_size(layout)},
        {SAMPLES, SHORT, 1, channels},
        {STRIP_ROWS, LONG, 1, SCNTEX_BAND_ROWS},
        {STRIP_SIZES, LONG, strips,
         strips > 1 ? STRIPS_AT + 4 * strips : size_of_rows(layout, (size_t)layout->height)},
        {X_RESOLUTION, FRACTION, 1, RESOLUTION_AT},
        {Y_RESOLUTION, FRACTION, 1, RESOLUTION_AT},
        {PLANES, SHORT, 1, INTERLEAVED},
        {RESOLUTION_UNIT, SHORT, 1, INCH},
        {EXTRA_SAMPLES, SHORT, 1, STRAIGHT_ALPHA},
    };
    size_t count = MOST_ENTRIES - channels % 2;
    scntex_append_little(bytes, count, 2);
    for (size_t i = 0; i < MOST_ENTRIES; i++) {
        scntex_append_little(
            bytes, i < count ? entries[i].tag | entries[i].type << 16 | entries[i].count << 32 : 0, 8);
        scntex_append_little(bytes, i < count ? entries[i].value : 0, 4);
    }
    scntex_append_little(bytes, 0, 4); // no other directory follows
}

static void append_header(const scntex_image_layout *layout, scntex_text *bytes) {
    scntex_text_append_bytes(bytes, "II*", 4);
    scntex_append_little(bytes, DIRECTORY_AT, 4);
    append_directory(layout, bytes);
    for (int channel = 0; channel < 4; channel++)
        scntex_append_little(bytes, 16, 2);
    scntex_append_little(bytes, DOTS_PER_INCH, 4);
    scntex_append_little(bytes, 1, 4);
    for (size_t top = 0; top < (size_t)layout->height; top += SCNTEX_BAND_ROWS)
        scntex_append_little(bytes, header_size(layout) + size_of_rows(layout, top), 4);
    for (int left = layout->height; left > 0; left -= SCNTEX_BAND_ROWS)
        scntex_append_little(
            bytes, size_of_rows(layout, left < SCNTEX_BAND_ROWS ? (size_t)left : SCNTEX_BAND_ROWS), 4);
}

static const char *objection_to(const scntex_image_layout *layout) {
    return header_size(layout) + size_of_rows(layout, (size_t)layout->height) > UINT32_MAX
               ? "a TIFF holds at most 4 GB; use png16 or exr"
               : NULL;
}

static void encode_band(const scntex_band *band, scntex_text *scratch, scntex_text *bytes,
                        scntex_band_record *record) {
    (void)scratch, (void)record;
    if (band->strip.top == 0)
        append_header(band->layout, bytes);
    scntex_append_little_endian_band(band, bytes);
}

const scntex_image_encoder scntex_tiff_encoder = {
    .bits = 16,
    .greatest = 1,
    .objection_to = objection_to,
    .encode_band = encode_band,
};
