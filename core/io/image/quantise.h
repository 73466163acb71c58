// Turning floats into the nearest 8- or 16-bit levels, and levels into floats.
#ifndef SCNTEX_IO_IMAGE_QUANTISE_H
#define SCNTEX_IO_IMAGE_QUANTISE_H

#include <scntex/base.h>

// The sRGB tables have 128 buckets an octave, from 2^-13, which still rounds to 0 in 8 bits, up to 1.
#define SCNTEX_SRGB_BUCKETS (13 * 128 + 1)

typedef struct scntex_quantiser {
    int channels;
    int srgb_channels; // how many, from the first
    int bits;          // 8 or 16
    union {
        uint32_t steps[SCNTEX_SRGB_BUCKETS]; // 8 bits: level, and where in the bucket the next begins
        double powers[SCNTEX_SRGB_BUCKETS];  // 16 bits: the curve's power law at the bucket's middle
    };
} scntex_quantiser;

// Channels of an image that are not alpha.
static inline int scntex_color_channels(int channels) {
    return channels < 3 ? 1 : 3;
}

static inline size_t scntex_pixel_size(const scntex_quantiser *quantiser) {
    return (size_t)quantiser->channels * (size_t)quantiser->bits / 8;
}

void scntex_quantiser_init(scntex_quantiser *quantiser, int channels, int bits, bool srgb);
// Interleaves a row from each plane, 16-bit levels high byte first. Values are held to 0..1, and NaN is 0.
void scntex_quantise_row(const scntex_quantiser *quantiser, const float *const *rows, int width,
                         uint8_t *pixels);

#endif
