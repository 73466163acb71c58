// Reading and writing image files. Any thread may call these at any time.
#ifndef SCNTEX_IMAGE_FILE_H
#define SCNTEX_IMAGE_FILE_H

#include "texture.h"

typedef enum scntex_image_format {
    SCNTEX_IMAGE_PNG,   // 8 bits
    SCNTEX_IMAGE_PNG16, // 16 bits
    SCNTEX_IMAGE_EXR,   // 32-bit float, linear, not clamped
    SCNTEX_IMAGE_TGA,   // 8 bits
    SCNTEX_IMAGE_JPG,   // 8 bits, lossy, no alpha
    SCNTEX_IMAGE_HDR,   // Radiance RGBE, linear, no negative values, no alpha
    SCNTEX_IMAGE_TIFF,  // 16 bits
    SCNTEX_IMAGE_R16,   // 16 bits, grey only, with no header
} scntex_image_format;

// When to make a file's colour channels linear. Alpha is always linear.
typedef enum scntex_srgb_decoding {
    SCNTEX_SRGB_NEVER,      // data, such as heights
    SCNTEX_SRGB_IF_INTEGER, // colour, by the file's profile, or else as its format usually holds it
    SCNTEX_SRGB_ALWAYS,     // as sRGB, whatever the file says
} scntex_srgb_decoding;

// How a file held its values.
typedef struct scntex_sample_type {
    bool integer;
    int bits; // for each channel
} scntex_sample_type;

// Reads PNG, JPEG, TGA, Radiance HDR, OpenEXR, TIFF, WebP, BMP, PSD, GIF or PNM, known by content and not by
// name. Only R16 goes by name: an oblong one needs its size there, as in "hills_1024x512.r16". Integers
// become 0 to 1, or -1 to 1 if they are signed. `type` may be NULL.
SCNTEX_API scntex_texture *scntex_image_load(const char *path, scntex_srgb_decoding decoding,
                                             scntex_sample_type *type, scntex_error *error);

typedef struct scntex_image_save_options {
    scntex_image_format format;
    bool srgb;                // encode the colour channels as sRGB, if the format holds integers
    int threads;              // 0 for all cores; the bytes do not depend on it
    scntex_observer observer; // hears of values or an R16's size that the file loses, and may cancel
} scntex_image_save_options;

// Writes a texture of depth 1. The file appears whole or not at all.
SCNTEX_API bool scntex_image_save(const scntex_texture *image, const scntex_image_save_options *options,
                                  const char *path, scntex_error *error);

// The format to write for a path's extension, in either case. `.png` gives SCNTEX_IMAGE_PNG.
SCNTEX_API bool scntex_image_format_of_path(const char *path, scntex_image_format *format,
                                            scntex_error *error);

#endif
