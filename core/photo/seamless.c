// Making a picture tile with the cut of least error (Efros and Freeman, 2001), along one axis and then the
// other.
#include "base/integers.h"
#include "base/memory.h"
#include "photo/photo.h"

#include <math.h>
#include <stdlib.h>

enum { NARROWEST_OVERLAP = 4, FEATHERS_PER_OVERLAP = 16 };

// The first `width` columns of a picture, with the last ones laid over them.
typedef struct overlap {
    const scntex_texture *photo;
    int width, feather;
    double *costs; // of the best path to each pixel, from the first row
    int *path;     // the column of the cut in each row
} overlap;

static double mismatch(const overlap *band, int x, int y) {
    const scntex_texture *photo = band->photo;
    double sum = 0;
    for (int channel = 0; channel < photo->channels; channel++) {
        const float *at = scntex_texture_plane(photo, channel) + (size_t)y * photo->width + x;
        double difference = at[0] - at[photo->width - band->width];
        sum += difference * difference;
    }
    return sum;
}

static int cheapest(const double *row, int first, int last) {
    int best = first;
    for (int x = first + 1; x <= last; x++)
        best = row[x] < row[best] ? x : best;
    return best;
}

// The cut begins and ends in the middle column, so that it meets itself when the picture repeats.
static void find_path(const overlap *band) {
    int first = band->feather, last = band->width - 1 - band->feather, x = band->width / 2;
    size_t width = (size_t)band->width;
    for (int i = first; i <= last; i++)
        band->costs[i] = i == x ? 0 : INFINITY;
    for (int y = 1; y < band->photo->height; y++) {
        double *row = band->costs + y * width, *before = row - width;
        for (int i = first; i <= last; i++)
            row[i] = mismatch(band, i, y) + before[cheapest(before, i - (i > first), i + (i < last))];
    }
    for (int y = band->photo->height - 1; y >= 0; y--) {
        band->path[y] = x;
        x = y > 0 ? cheapest(band->costs + (y - 1) * width, x - (x > first), x + (x < last)) : x;
    }
}

static void join(const overlap *band, scntex_texture *turned) {
    const scntex_texture *photo = band->photo;
    int kept = photo->width - band->width;
    for (int channel = 0; channel < photo->channels; channel++) {
        for (int y = 0; y < photo->height; y++) {
            const float *row = scntex_texture_plane(photo, channel) + (size_t)y * photo->width;
            float *column = scntex_texture_plane(turned, channel) + y;
            for (int x = 0; x < kept; x++) {
                float share = fminf(0.5F + (float)(band->path[y] - x) / (float)(2 * band->feather), 1);
                column[(size_t)x * turned->width] =
                    share > 0 ? row[x] + (row[x + kept] - row[x]) * share : row[x];
            }
        }
    }
}

// Tiles along x, and exchanges the axes.
static scntex_texture *wrap_and_turn(const scntex_texture *photo, double share, scntex_error *error) {
    overlap band = {.photo = photo,
                    .width = scntex_max((int)lround(share * photo->width), NARROWEST_OVERLAP)};
    band.feather = scntex_max(band.width / FEATHERS_PER_OVERLAP, 1);
    band.costs = scntex_alloc((size_t)band.width * (size_t)photo->height, sizeof *band.costs, error);
    band.path = band.costs ? scntex_alloc((size_t)photo->height, sizeof *band.path, error) : NULL;
    scntex_texture *turned =
        band.path ? scntex_texture_create(photo->height, photo->width - band.width, 1, photo->channels, error)
                  : NULL;
    if (turned) {
        find_path(&band);
        join(&band, turned);
    }
    free(band.costs);
    free(band.path);
    return turned;
}

scntex_texture *scntex_photo_seamless(const scntex_texture *photo, double overlap_share,
                                      scntex_error *error) {
    scntex_texture *half = wrap_and_turn(photo, overlap_share, error);
    scntex_texture *whole = half ? wrap_and_turn(half, overlap_share, error) : NULL;
    scntex_texture_release(half);
    return whole;
}
