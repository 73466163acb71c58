// What a file format gives the image reader. Errors say what is wrong; the reader adds the file's name.
#ifndef SCNTEX_IO_IMAGE_DECODER_H
#define SCNTEX_IO_IMAGE_DECODER_H

#include "base/error.h"
#include "io/formats.h"

// For images, volumes and their headers: the largest texture, as raw floats, with room to spare.
#define SCNTEX_MAX_TEXTURE_FILE (SCNTEX_MAX_TEXTURE_VALUES * sizeof(float) / 8 * 9)

// CIE x and y. Zeros stand for those of sRGB.
typedef struct scntex_chromaticities {
    double red[2], green[2], blue[2], white[2];
} scntex_chromaticities;

// An image as its file holds it, and what the file says that the values mean. A decoder gets zeros and fills
// in what it finds. The reader releases all of it, whether or not the decoder succeeds.
typedef struct scntex_stored_image {
    const char *name;   // given: the file's, or ""
    int size[2];        // given: the user's word for a file with no header, or zeros
    uint64_t page;      // given: 0 for the first picture, or else an earlier `next_page`
    uint64_t next_page; // 0 if there is none

    scntex_texture *texture; // integers from 0 to 1, and straight alpha
    scntex_texture *black;   // of CMYK, whose other inks are the texture's colours. No ink is 1.
    scntex_sample_type type;
    unsigned orientation; // Exif's code, from 1 to 8; any other leaves the picture as it is

    scntex_bytes profile; // ICC; it overrules the two below
    double gamma;         // the power that makes values linear, or 0 for the sRGB curve
    scntex_chromaticities primaries;
} scntex_stored_image;

struct scntex_image_decoder {
    bool (*decode)(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error);
    // For a format with a short signature or none: whether the file makes sense as one.
    bool (*recognises)(const scntex_bytes *file);
    // For a format with no header, which only its extension shows: whether a file of that name could be one.
    bool (*fits)(const scntex_bytes *file, const char *name);
};

// Picks the decoder by the file's content. `name` may be "".
scntex_texture *scntex_decode_image(const scntex_bytes *file, const char *name, scntex_srgb_decoding decoding,
                                    scntex_sample_type *type, scntex_error *error);
// Decodes the colour channels in place, if that is asked for values of this kind.
void scntex_apply_srgb_decoding(scntex_texture *texture, scntex_srgb_decoding decoding, bool integer);

// What decoders share.

// Gives the image a texture of zeros, and one for black if it is CMYK. Takes sizes straight from a header.
bool scntex_create_stored(scntex_stored_image *image, int64_t width, int64_t height, int channels, bool cmyk,
                          scntex_error *error);
// Copies the profile.
bool scntex_keep_profile(scntex_stored_image *image, const void *profile, size_t size, scntex_error *error);
// The orientation in an Exif block, which may start with "Exif"; 0 if it has none.
unsigned scntex_exif_orientation(const uint8_t *exif, size_t size);

// Sets the error to "the FORMAT is cut short", or to "the FORMAT is damaged or of a rare kind (REASON)".
#define scntex_fail_cut_short(format, error) \
    scntex_fail((error), SCNTEX_ERROR_FORMAT, "the %s is cut short", (format))
#define scntex_fail_damaged(format, reason, error) \
    scntex_fail((error), SCNTEX_ERROR_FORMAT, "the %s is damaged or of a rare kind (%s)", (format), (reason))

// `y` counts from the top, as in most files.
static inline float *scntex_row_from_top(const scntex_texture *texture, int channel, int y) {
    return scntex_texture_plane(texture, channel) +
           (size_t)(texture->height - 1 - y) * (size_t)texture->width;
}

// Interleaved pixels, from the top left.
typedef struct scntex_pixels {
    const void *data;
    int bits;        // 8 or 16 for integers, 32 for floats
    int stride;      // values from a pixel to the next
    int channels[4]; // for each of the texture's channels, its place in a pixel
} scntex_pixels;

// Fills a texture that has the picture's size.
void scntex_import_pixels(scntex_texture *texture, const scntex_pixels *pixels);
// Undoes a blend over a grey: 0 for colour that was multiplied by alpha, 1 for white.
void scntex_remove_matte(scntex_texture *texture, float matte);

#endif
