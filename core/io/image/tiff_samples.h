// The kinds of number that a TIFF holds.
#ifndef SCNTEX_IO_IMAGE_TIFF_SAMPLES_H
#define SCNTEX_IO_IMAGE_TIFF_SAMPLES_H

#include <scntex/base.h>

// Numbered as in the SampleFormat tag.
enum { SCNTEX_TIFF_UNSIGNED = 1, SCNTEX_TIFF_SIGNED, SCNTEX_TIFF_FLOAT, SCNTEX_TIFF_UNSTATED };

typedef struct scntex_tiff_sample {
    uint16_t format, bits;
} scntex_tiff_sample;

bool scntex_tiff_sample_is_read(scntex_tiff_sample kind);
// Takes every `stride`th sample from `first` on, from a row as libtiff gives it. Integers are divided by the
// greatest of their kind.
void scntex_tiff_read_samples(scntex_tiff_sample kind, const uint8_t *row, size_t first, size_t stride,
                              float *values, size_t count);

#endif
