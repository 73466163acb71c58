// Pictures whose pixels are places in a table of colours.
#ifndef SCNTEX_IO_IMAGE_PALETTE_H
#define SCNTEX_IO_IMAGE_PALETTE_H

#include "io/image/decoder.h"

// RGBA. Places that the file does not define stay black.
typedef struct scntex_palette {
    uint8_t colors[256][4];
} scntex_palette;

// `y` counts from the top. A grey texture takes the red.
static inline void scntex_paint_pixel(scntex_texture *texture, int x, int y, const uint8_t *rgba) {
    for (int channel = 0; channel < texture->channels; channel++)
        scntex_row_from_top(texture, channel, y)[x] = (float)rgba[channel] / UINT8_MAX;
}

#endif
