// What a file format gives the image reader. Errors say what is wrong; the reader adds the file's name.
#ifndef SCNTEX_IO_IMAGE_DECODER_H
#define SCNTEX_IO_IMAGE_DECODER_H

#include "io/formats.h"

// For images, volumes and their headers: the largest texture, as raw floats, with room to spare.
#define SCNTEX_MAX_TEXTURE_FILE (SCNTEX_MAX_TEXTURE_VALUES * sizeof(float) / 8 * 9)

struct scntex_image_decoder {
    scntex_texture *(*decode)(const scntex_bytes *file, scntex_srgb_decoding decoding,
                              scntex_sample_type *type, scntex_error *error);
    // For a format with no signature: whether the file makes sense as one.
    bool (*recognises)(const scntex_bytes *file);
};

// Picks the decoder by the file's content.
scntex_texture *scntex_decode_image(const scntex_bytes *file, scntex_srgb_decoding decoding,
                                    scntex_sample_type *type, scntex_error *error);

// How to lay stored rows into a picture. All false is from the top down, and from left to right.
typedef struct scntex_orientation {
    bool transposed;              // stored rows are the picture's columns
    bool from_right, from_bottom; // where in the picture the first stored pixel belongs
} scntex_orientation;

// Interleaved pixels, as decoders give them.
typedef struct scntex_pixels {
    const void *data;
    int bits;        // 8 or 16 for integers, 32 for floats
    int stride;      // values from a pixel to the next
    int channels[4]; // for each of the texture's channels, its place in a pixel
    scntex_orientation orientation;
} scntex_pixels;

// Fills a texture that has the picture's size.
bool scntex_import_pixels(scntex_texture *texture, const scntex_pixels *pixels, scntex_srgb_decoding decoding,
                          scntex_error *error);
// Decodes the colour channels in place, if that is asked for values of this kind.
void scntex_apply_srgb_decoding(scntex_texture *texture, scntex_srgb_decoding decoding, bool integer);

#endif
