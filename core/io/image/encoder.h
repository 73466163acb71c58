// What a file format gives the image writer. A file is its bands one after another, each made without
// knowledge of the others; the first carries the header.
#ifndef SCNTEX_IO_IMAGE_ENCODER_H
#define SCNTEX_IO_IMAGE_ENCODER_H

#include "base/text.h"
#include "io/byte_order.h"
#include "io/image/quantise.h"
#include "io/image/writer.h"
#include "platform/output.h"

#include <string.h>

// At most SCNTEX_BAND_ROWS rows to encode.
typedef struct scntex_band {
    const scntex_image_layout *layout; // its channels are those that the format keeps
    const scntex_quantiser *quantiser; // for integer formats
    scntex_strip strip;
} scntex_band;

// What the end of a file may need to know of each band.
typedef struct scntex_band_record {
    size_t size;       // in the file; set by the writer
    size_t lead;       // how much of that is the file's header
    size_t plain_size; // before compression
    uint32_t checksum;
} scntex_band_record;

struct scntex_image_encoder {
    int bits;              // of the quantiser, for integer formats
    float least, greatest; // the range that the format holds
    bool is_grey;          // holds one channel only
    // Optional: why the format cannot hold such an image, or NULL.
    const char *(*objection_to)(const scntex_image_layout *layout);
    // Appends to `bytes`. Both texts come empty, and may fail: the writer checks them.
    void (*encode_band)(const scntex_band *band, scntex_text *scratch, scntex_text *bytes,
                        scntex_band_record *record);
    // Optional; runs after the last band is written.
    bool (*end)(scntex_output *output, const scntex_band_record *records, size_t count, scntex_error *error);
};

// Marks an EXR whose colour is not multiplied by alpha, since that may be any packed map. Version 1.0 marked
// every file with alpha.
#define SCNTEX_EXR_STRAIGHT_ALPHA "scntex:straightAlpha"

static inline size_t scntex_band_count(int height) {
    return ((size_t)height + SCNTEX_BAND_ROWS - 1) / SCNTEX_BAND_ROWS;
}

static inline const float *scntex_band_row(const scntex_band *band, int channel, int row) {
    return band->strip.planes[channel] + row * band->strip.stride;
}

static inline void scntex_quantise_band_row(const scntex_band *band, int row, uint8_t *pixels) {
    size_t size = scntex_pixel_size(band->quantiser) * (size_t)band->layout->width;
    if (band->strip.pixels) {
        memcpy(pixels, band->strip.pixels + (size_t)row * size, size);
        return;
    }
    const float *rows[4] = {0};
    for (int channel = 0; channel < band->layout->channels; channel++)
        rows[channel] = scntex_band_row(band, channel, row);
    scntex_quantise_row(band->quantiser, rows, band->layout->width, pixels);
}

// 16-bit levels with no compression.
static inline void scntex_append_little_endian_band(const scntex_band *band, scntex_text *bytes) {
    size_t size = scntex_pixel_size(band->quantiser) * (size_t)band->layout->width;
    for (int row = 0; row < band->strip.rows; row++) {
        uint8_t *pixels = scntex_text_extend(bytes, size);
        if (!pixels)
            return;
        scntex_quantise_band_row(band, row, pixels);
        for (uint8_t *level = pixels; level < pixels + size; level += 2)
            scntex_store_little(level, scntex_load_big(level, 2), 2);
    }
}

#endif
