// From a file's colours to ours: linear, with the primaries of sRGB.
#ifndef SCNTEX_IO_IMAGE_COLOR_H
#define SCNTEX_IO_IMAGE_COLOR_H

#include "io/image/decoder.h"

// Changes the image's texture in place. Only SCNTEX_SRGB_IF_INTEGER heeds what the file says of its colours:
// the others are the caller's word. Floats are linear, so of their colour space only the primaries count.
bool scntex_decode_colors(scntex_stored_image *image, scntex_srgb_decoding decoding, scntex_error *error);

#endif
