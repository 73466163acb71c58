// A piece is all the pixels from which one climbs to the same peak of brightness. Pieces so end in dark
// lines, as stones and leaves do, and patches that meet along their outlines cut through little that the eye
// follows.
#include "base/memory.h"
#include "base/mix.h"
#include "photo/photo.h"

#include <math.h>
#include <stdlib.h>

// Standard deviations of blurs.
#define SMOOTHING_PER_GRAIN 0.9 // before climbing: it decides how large pieces are
#define LEAST_SMOOTHING 2.0     // pixels
#define MOST_SMOOTHING 0.06     // of a patch
#define FEATHER 0.35            // of the outlines, in pixels, for a run of one pixel
#define MOST_FEATHER 0.1        // of a patch

// The mean square of the difference between pixels some way apart, along x and y, in some of the rows.
static double difference_at(const scntex_texture *grey, int lag) {
    enum { MOST_ROWS = 128 };
    double sum = 0, count = 0;
    for (int y = 0; y + lag < grey->height; y += grey->height / MOST_ROWS + 1) {
        const float *row = grey->texels + (size_t)y * grey->width, *above = row + (size_t)lag * grey->width;
        for (int x = 0; x + lag < grey->width; x++) {
            double along = row[x + lag] - row[x], up = above[x] - row[x];
            sum += along * along + up * up;
        }
        count += 2 * (grey->width - lag);
    }
    return sum / count;
}

// It goes by the mean size of a step, which unlike the mean square is not ruled by a few edges.
double scntex_photo_run(const scntex_texture *grey) {
    size_t width = (size_t)grey->width, all = scntex_texture_plane_size(grey), count = all - width;
    double sum = 0;
    for (const float *at = grey->texels; at < grey->texels + count; at++)
        sum += fabsf(at[1] - at[0]) + fabsf(at[width] - at[0]);
    return sum > 0 ? scntex_moments_of(grey->texels, all).deviation * 2 * (double)count / sum : 1;
}

// The distance at which pixels are only a third alike, up to `most`.
static double grain_of(const scntex_texture *grey, double variance, double most) {
    int lag = 1;
    while (lag < most && difference_at(grey, lag) < 2 * variance * 2 / 3)
        lag += lag / 8 + 1;
    return lag;
}

static void point_uphill(const scntex_texture *grey, uint32_t *next) {
    int width = grey->width, height = grey->height;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int best = y * width + x;
            float top = grey->texels[best];
            for (int j = y - (y > 0); j <= y + (y + 1 < height); j++) {
                for (int i = x - (x > 0); i <= x + (x + 1 < width); i++) {
                    float value = grey->texels[j * width + i];
                    best = value > top ? j * width + i : best;
                    top = value > top ? value : top;
                }
            }
            next[y * width + x] = (uint32_t)best;
        }
    }
}

// Shortens the path as it goes, so that all the climbs together take linear time.
static uint32_t climb(uint32_t *next, uint32_t start) {
    uint32_t peak = start;
    while (next[peak] != peak)
        peak = next[peak];
    while (next[start] != peak) {
        uint32_t after = next[start];
        next[start] = peak;
        start = after;
    }
    return peak;
}

static void describe(uint32_t *next, scntex_texture *pieces) {
    float *along = pieces->texels, *up = scntex_texture_plane(pieces, 1),
          *random = scntex_texture_plane(pieces, 2);
    uint32_t width = (uint32_t)pieces->width, at = 0;
    for (int y = 0; y < pieces->height; y++) {
        for (int x = 0; x < pieces->width; x++, at++) {
            uint32_t peak = climb(next, at), row = peak / width;
            along[at] = (float)(peak - row * width) - (float)x;
            up[at] = (float)row - (float)y;
            random[at] = (float)scntex_mix(peak) * 0x1p-32F;
        }
    }
}

static bool cut(scntex_texture *grey, double patch, uint32_t *next, scntex_texture *pieces,
                const scntex_pace *pace, scntex_error *error) {
    double deviation = scntex_moments_of(grey->texels, scntex_texture_plane_size(grey)).deviation;
    double most = fmax(patch * MOST_SMOOTHING, LEAST_SMOOTHING);
    double smoothing = SMOOTHING_PER_GRAIN * grain_of(grey, deviation * deviation, most);
    double run = scntex_photo_run(grey);
    if (!scntex_photo_blur(grey, 0, fmax(smoothing, LEAST_SMOOTHING), false, pace, error))
        return false;
    point_uphill(grey, next);
    describe(next, pieces);
    double feather = fmin(FEATHER * run * sqrt(run), patch * MOST_FEATHER);
    for (int channel = 0; channel < pieces->channels; channel++)
        if (!scntex_photo_blur(pieces, channel, feather, false, pace, error))
            return false;
    return true;
}

scntex_texture *scntex_photo_pieces(const scntex_texture *photo, double patch, const scntex_pace *pace,
                                    scntex_error *error) {
    scntex_texture *grey = scntex_photo_brightness(photo, error);
    uint32_t *next = grey ? scntex_alloc(scntex_texture_plane_size(photo), sizeof *next, error) : NULL;
    scntex_texture *pieces = next ? scntex_texture_create(photo->width, photo->height, 1, 3, error) : NULL;
    if (pieces && !cut(grey, patch, next, pieces, pace, error)) {
        scntex_texture_release(pieces);
        pieces = NULL;
    }
    free(next);
    scntex_texture_release(grey);
    return pieces;
}
