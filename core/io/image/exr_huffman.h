// The Huffman code in which an EXR keeps 16-bit values.
#ifndef SCNTEX_IO_IMAGE_EXR_HUFFMAN_H
#define SCNTEX_IO_IMAGE_EXR_HUFFMAN_H

#include "io/image/cursor.h"

#include <openexr.h>

// Gives exactly `count` values, each as two bytes with the low one first.
exr_result_t scntex_exr_decode_huffman(scntex_cursor packed, uint8_t *values, size_t count);

#endif
