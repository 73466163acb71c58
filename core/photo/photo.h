// What noise by example learns from a photograph, and preparing one for it. Every result is a new texture, or
// NULL with the error set, and depends on the arguments alone.
#ifndef SCNTEX_PHOTO_PHOTO_H
#define SCNTEX_PHOTO_PHOTO_H

#include "base/pace.h"

#include <scntex/texture.h>

enum { SCNTEX_SMALLEST_PHOTO = 32 }; // pixels along each side

// Refuses what cannot be analysed: a volume, a small picture, and values that are not finite. All that
// follows, but for cropping, needs a picture that has passed.
bool scntex_photo_check(const scntex_texture *photo, scntex_error *error);

// 1 or 3: alpha plays no part in an analysis.
static inline int scntex_photo_colors(const scntex_texture *photo) {
    return photo->channels >= 3 ? 3 : 1;
}

typedef struct scntex_moments {
    double mean, deviation;
} scntex_moments;

scntex_moments scntex_moments_of(const float *values, size_t count);
scntex_texture *scntex_photo_brightness(const scntex_texture *photo, scntex_error *error);
// In place, with a standard deviation in pixels.
bool scntex_photo_blur(const scntex_texture *photo, int channel, double deviation, bool wraps,
                       const scntex_pace *pace, scntex_error *error);

// --- Histograms (histogram.c)

// A table from standard normal values, -4 to 4, to each channel's own. Row 0 is exact. Later rows are for
// noise that has lost detail to prefiltering, and give the mean over what it has lost: a deviation that grows
// evenly to 1 in the last row. `straightness`, from 0 to 1, mixes in the line that has the same mean and
// variance.
scntex_texture *scntex_photo_levels(const scntex_texture *photo, double straightness, scntex_error *error);
// The picture with a standard normal histogram in each channel, which row 0 of its levels turns back.
scntex_texture *scntex_photo_gaussian(const scntex_texture *photo, double straightness,
                                      const scntex_pace *pace, scntex_error *error);

// --- Colours (palette.c)
//
// Three independent normal values, which stand for the picture's principal components, become one of its own
// colours as the sum of a tone and a tint.

// Like a table of levels: the mean colour for each value of the first component.
scntex_texture *scntex_photo_tones(const scntex_texture *photo, scntex_error *error);
// A volume over all three, each from -4 to 4.
scntex_texture *scntex_photo_tints(const scntex_texture *photo, scntex_error *error);

// --- Patches (kinds.c, pieces.c, places.c, blended_levels.c)

// The pixels that a grey picture takes to change by its own contrast. A quicker blend would show as an edge.
double scntex_photo_run(const scntex_texture *grey);
// What there is in a picture for patches to meet along.
typedef enum scntex_photo_kind {
    SCNTEX_PHOTO_OUTLINED, // the edges of things
    SCNTEX_PHOTO_CLOUDY,   // nothing: it is mostly slow changes
    SCNTEX_PHOTO_GLINTING, // nothing: it is bright lines or specks on a smooth ground
} scntex_photo_kind;

bool scntex_photo_kind_of(const scntex_texture *grey, scntex_photo_kind *kind, scntex_error *error);
// Cuts the picture along its dark lines into pieces, such as stones, well within `patch` pixels wide. The
// channels are the way to the piece's centre along x and y, in pixels, and a random number for the piece.
scntex_texture *scntex_photo_pieces(const scntex_texture *photo, double patch, const scntex_pace *pace,
                                    scntex_error *error);

// How patches join. Both are from 0 to 1.
typedef struct scntex_blending {
    double softness;
    double crispness; // how far the joins follow the outlines of pieces, and luck
} scntex_blending;

typedef struct scntex_patching {
    int side, step, overhang; // pixels: a patch moves by whole steps, and so far over the picture's edge
    scntex_blending blending;
    double patches; // in the least stretch of noise that should have the picture's levels
    bool srgb;      // whether levels are judged as they are displayed
} scntex_patching;

// A row of places for patches, from the darkest to the brightest, which together have the picture's levels.
// The first two channels are the lower left corner, in pixels.
scntex_texture *scntex_photo_places(const scntex_texture *photo, const scntex_patching *patching,
                                    const scntex_pace *pace, scntex_error *error);
// One value: the standard deviation of the least steady 5 or 95 % level in such a stretch, were all places
// used alike. It is a share of the channel's range.
scntex_texture *scntex_photo_wander(const scntex_texture *photo, const scntex_patching *patching,
                                    const scntex_pace *pace, scntex_error *error);

// Patches as they are laid, perhaps for another map of the same proportions.
typedef struct scntex_patchwork {
    const scntex_texture *places;
    double side, width; // of a patch and of the picture, in the pixels of the places
    scntex_blending blending;
} scntex_patchwork;

// A table of levels, of one row, that gives a patchwork of `normals` the histogram that `levels` gives them
// alone.
scntex_texture *scntex_photo_blended_levels(const scntex_texture *normals, const scntex_texture *levels,
                                            const scntex_patchwork *laid, scntex_error *error);

// --- Spectra (texton.c, swatch.c)
//
// A texton is a small kernel whose sparse convolution has a picture's spectrum. It fills the disc or the ball
// within its texture. It has a channel for each principal component, whose energy is the share of that one's
// variance that it stands for.

enum { SCNTEX_LARGEST_TEXTON = 1024, SCNTEX_LARGEST_SOLID_TEXTON = 64 }; // texels across

// When the noise is to have the spectrum.
typedef enum scntex_texton_use {
    SCNTEX_TEXTON_AS_IT_IS,
    SCNTEX_TEXTON_FOR_LEVELS, // once it has been given the picture's levels or colours
    SCNTEX_TEXTON_FOR_SRGB,   // once those colours, and the picture's, have been encoded too
} scntex_texton_use;

scntex_texture *scntex_photo_texton(const scntex_texture *photo, int side, scntex_texton_use use,
                                    const scntex_pace *pace, scntex_error *error);

// A solid texton is too large to hold every frequency, so each has a band of them.
typedef struct scntex_band {
    int side;
    double pitch;     // the picture's pixels to a texel
    double low, high; // cycles per pixel
} scntex_band;

// Noise of it, given the levels and sliced in any direction, has the picture's spectrum averaged over
// directions.
scntex_texture *scntex_photo_solid_texton(const scntex_texture *photo, scntex_band band,
                                          const scntex_pace *pace, scntex_error *error);

// A square of new grain, pixel for pixel, with the picture's spectrum and levels in each channel. With
// `srgb`, the spectra are those of the picture as it is displayed.
scntex_texture *scntex_photo_swatch(const scntex_texture *photo, bool srgb, const scntex_pace *pace,
                                    scntex_error *error);

// The mean square of a channel, interpolated linearly, over the whole texture.
double scntex_texton_energy(const scntex_texture *texton, int channel);

// --- Preparing (prepare.c, seamless.c)

// The box is left, bottom, width and height, none of them negative.
scntex_texture *scntex_photo_crop(const scntex_texture *photo, const int box[4], scntex_error *error);
// Divides by the light: what brightness does over more than `radius`, a share of the longer side.
scntex_texture *scntex_photo_even(const scntex_texture *photo, double radius, scntex_error *error);
// A guess from 0 to 1, that dark is deep, with forms up to `radius` pixels.
scntex_texture *scntex_photo_height(const scntex_texture *photo, double radius, bool wraps,
                                    const scntex_pace *pace, scntex_error *error);
// Lays opposite edges over each other by a share of the side, which is lost, and cuts where they agree best.
scntex_texture *scntex_photo_seamless(const scntex_texture *photo, double overlap_share, scntex_error *error);

#endif
