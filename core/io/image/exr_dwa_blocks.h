// The lossy part of DWA: cosine transforms of 8 x 8 blocks, much as in JPEG.
#ifndef SCNTEX_IO_IMAGE_EXR_DWA_BLOCKS_H
#define SCNTEX_IO_IMAGE_EXR_DWA_BLOCKS_H

#include "io/image/cursor.h"

// One channel of a chunk.
typedef struct scntex_dwa_plane {
    uint8_t *samples; // row after row, each with its low byte first
    size_t width, height, sample_size;
} scntex_dwa_plane;

// Decodes one plane, or red, green and blue of one size, of halves or floats. `means` holds each block's
// first coefficient and `details` the others; either may be left overrun. `curve` may be NULL.
void scntex_dwa_decode_blocks(const scntex_dwa_plane *planes, size_t count, scntex_cursor *means,
                              scntex_cursor *details, const uint16_t *curve);

#endif
