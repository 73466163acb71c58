// What tables from normal values share.
#ifndef SCNTEX_PHOTO_LEVELS_H
#define SCNTEX_PHOTO_LEVELS_H

#include "base/mix.h"
#include "photo/photo.h"

#include <math.h>

#define SCNTEX_LEVELS_REACH 4.0 // standard deviations, from the middle of a table to either end

enum {
    SCNTEX_LEVEL_COLUMNS = 1024, // a power of two, for searching
    SCNTEX_LEVEL_ROWS = 16,
    SCNTEX_MOST_LEVEL_SAMPLES = 1 << 16,
};

static inline double scntex_normal_share_below(double normal) {
    return 0.5 * erfc(-normal * M_SQRT1_2);
}

// The pixel for sample `i` of `taken`: anywhere in its stretch, as even steps could fall in with a pattern.
static inline size_t scntex_sampled_pixel(size_t i, size_t taken, size_t count) {
    size_t first = (size_t)((uint64_t)i * count / taken), end = (size_t)((i + 1ULL) * count / taken);
    return first + scntex_mix((uint32_t)i) % (end - first);
}

// Fills the later rows of a table of levels from its first.
void scntex_soften_levels(scntex_texture *levels);

// Noise is less alike from place to place once its levels are restored. This replaces each of the
// correlations that a channel is to have by the one that normal noise needs beforehand.
void scntex_correlations_before_levels(const scntex_texture *levels, int channel, float *correlations,
                                       size_t count);

// The picture's principal components, the strongest first. They are not correlated, and their means are 0.
scntex_texture *scntex_photo_components(const scntex_texture *photo, scntex_error *error);

#endif
