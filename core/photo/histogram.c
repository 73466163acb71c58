// Blends of normal values are normal again, so blending between these two maps keeps a histogram (Heitz and
// Neyret, 2018). Each channel is mapped by itself (Burley, 2019), which keeps the levels of each exactly.
#include "base/memory.h"
#include "filter/support.h"
#include "photo/levels.h"

#include <stdlib.h>

enum { COLUMNS = SCNTEX_LEVEL_COLUMNS, ROWS = SCNTEX_LEVEL_ROWS, MOST_SAMPLES = SCNTEX_MOST_LEVEL_SAMPLES };

#define STEP (2 * SCNTEX_LEVELS_REACH / COLUMNS)

// The normal value at the centre of a column.
static double normal_at(double column) {
    return (column + 0.5) * STEP - SCNTEX_LEVELS_REACH;
}

static double bell(double normal) {
    return exp(-0.5 * normal * normal);
}

static uint32_t digit_of(float value, int shift) {
    return ((uint32_t)scntex_sort_key(value) ^ 0x80000000U) >> shift & 255;
}

// By radix, a byte at a time, which is several times as fast as qsort. There is room for as many after them.
static void sort(float *values, size_t count) {
    float *from = values, *to = values + count;
    for (int shift = 0; shift < 32; shift += 8) {
        size_t starts[256 + 1] = {0};
        for (size_t i = 0; i < count; i++)
            starts[digit_of(from[i], shift) + 1]++;
        for (int digit = 0; digit < 256; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < count; i++)
            to[starts[digit_of(from[i], shift)]++] = from[i];
        float *sorted = to;
        to = from;
        from = sorted;
    }
}

static void fill_exact_row(const float *values, size_t count, double straightness, float *samples,
                           float *row) {
    size_t taken = count < MOST_SAMPLES ? count : MOST_SAMPLES;
    for (size_t i = 0; i < taken; i++)
        samples[i] = values[scntex_sampled_pixel(i, taken, count)];
    sort(samples, taken);
    scntex_moments moments = scntex_moments_of(samples, taken);
    for (int column = 0; column < COLUMNS; column++) {
        double level = samples[(size_t)(scntex_normal_share_below(normal_at(column)) * (double)taken)];
        row[column] = (float)(level * (1 - straightness) +
                              (moments.mean + moments.deviation * normal_at(column)) * straightness);
    }
    for (size_t i = 0; i < count; i++) {
        row[0] = values[i] < row[0] ? values[i] : row[0];
        row[COLUMNS - 1] = values[i] > row[COLUMNS - 1] ? values[i] : row[COLUMNS - 1];
    }
}

static void fill_soft_row(const float *exact, double deviation, float *row) {
    enum { REACH = 32, TAPS_PER_DEVIATION = 8 };
    double total = 0;
    for (int tap = -REACH; tap <= REACH; tap++)
        total += bell((double)tap / TAPS_PER_DEVIATION);
    for (int tap = -REACH; tap <= REACH; tap++) {
        double normal = (double)tap / TAPS_PER_DEVIATION;
        float weight = (float)(bell(normal) / total);
        int shift = (int)lround(normal * deviation / STEP);
        // The ends hold the picture's extremes, which may be lone pixels, and so count for nothing here.
        for (int column = 0; column < COLUMNS; column++) {
            int from = column + shift;
            row[column] += weight * exact[from < 1 ? 1 : from > COLUMNS - 2 ? COLUMNS - 2 : from];
        }
    }
}

void scntex_soften_levels(scntex_texture *levels) {
    for (int channel = 0; channel < levels->channels; channel++) {
        float *exact = scntex_texture_plane(levels, channel);
        for (size_t row = 1; row < ROWS; row++)
            fill_soft_row(exact, (double)row / (ROWS - 1), exact + row * COLUMNS);
    }
}

scntex_texture *scntex_photo_levels(const scntex_texture *photo, double straightness, scntex_error *error) {
    float *samples = scntex_alloc(MOST_SAMPLES, 2 * sizeof *samples, error);
    scntex_texture *levels =
        samples ? scntex_texture_create(COLUMNS, ROWS, 1, scntex_photo_colors(photo), error) : NULL;
    for (int channel = 0; levels && channel < levels->channels; channel++) {
        float *exact = scntex_texture_plane(levels, channel);
        fill_exact_row(scntex_texture_plane(photo, channel), scntex_texture_plane_size(photo), straightness,
                       samples, exact);
    }
    if (levels)
        scntex_soften_levels(levels);
    free(samples);
    return levels;
}

// A value that fills a run of columns takes the mean of the normal values there.
static void find_means_of_runs(const float *row, float means[COLUMNS]) {
    for (int first = 0, last = 0; first < COLUMNS; first = ++last) {
        while (last + 1 < COLUMNS && row[last + 1] == row[first])
            last++;
        double low = normal_at(first), high = normal_at(last),
               share = scntex_normal_share_below(high) - scntex_normal_share_below(low);
        means[first] = (float)(last > first ? (bell(low) - bell(high)) / sqrt(2 * M_PI) / share : low);
    }
}

static float normal_of(const float *row, const float means[COLUMNS], float value) {
    int column = 0; // the first that is not below the value
    for (int step = COLUMNS / 2; step > 0; step /= 2)
        column += step * (row[column + step - 1] < value);
    if (column == 0 || row[column] <= value)
        return means[column];
    return (float)normal_at((double)column - (row[column] - value) / (row[column] - row[column - 1]));
}

static scntex_texture *map_to_normal(const scntex_texture *photo, const scntex_texture *levels,
                                     const scntex_pace *pace, scntex_error *error) {
    scntex_texture *gaussian = scntex_texture_create(photo->width, photo->height, 1, levels->channels, error);
    for (int channel = 0; gaussian && channel < gaussian->channels; channel++) {
        const float *row = scntex_texture_plane(levels, channel),
                    *values = scntex_texture_plane(photo, channel);
        float means[COLUMNS] = {0}, *normals = scntex_texture_plane(gaussian, channel);
        find_means_of_runs(row, means);
        for (size_t i = 0; i < scntex_texture_plane_size(photo); i++) {
            normals[i] = normal_of(row, means, values[i]);
            if (!scntex_pace_step(pace, i, error)) {
                scntex_texture_release(gaussian);
                return NULL;
            }
        }
    }
    return gaussian;
}

scntex_texture *scntex_photo_gaussian(const scntex_texture *photo, double straightness,
                                      const scntex_pace *pace, scntex_error *error) {
    scntex_texture *levels = scntex_photo_levels(photo, straightness, error);
    scntex_texture *gaussian = levels ? map_to_normal(photo, levels, pace, error) : NULL;
    scntex_texture_release(levels);
    return gaussian;
}

enum { TERMS = 128, KNOTS = 2048 };

// A row's coefficients in Hermite polynomials, scaled so that their squares add up to 1. False for a level
// row.
static bool find_terms(const float *row, double terms[TERMS]) {
    for (int column = 1; column < COLUMNS - 1; column++) {
        double normal = normal_at(column), before = 0, polynomial = 1;
        for (int n = 1; n < TERMS; n++) {
            double next = (normal * polynomial - sqrt(n - 1) * before) / sqrt(n);
            before = polynomial;
            polynomial = next;
            terms[n] += (row[column] - row[COLUMNS / 2]) * polynomial * bell(normal);
        }
    }
    double total = 0;
    for (int n = 1; n < TERMS; n++)
        total += terms[n] * terms[n];
    for (int n = 1; total > 0 && n < TERMS; n++)
        terms[n] /= sqrt(total);
    return total > 0;
}

// By Mehler's formula, a correlation r becomes the power series in r whose terms are the squares of those.
void scntex_correlations_before_levels(const scntex_texture *levels, int channel, float *correlations,
                                       size_t count) {
    double terms[TERMS] = {0}, after[KNOTS + 1] = {0};
    if (!find_terms(scntex_texture_plane(levels, channel), terms))
        return;
    for (int knot = KNOTS; knot >= 0; knot--) {
        for (int n = TERMS - 1; n > 0; n--)
            after[knot] = (after[knot] + terms[n] * terms[n]) * (2.0 * knot / KNOTS - 1);
        after[knot] = knot < KNOTS ? fmin(after[knot], after[knot + 1] - 1e-9) : after[knot];
    }
    for (size_t i = 0; i < count; i++) {
        int knot = 0;
        for (int step = KNOTS / 2; step > 0; step /= 2)
            knot += step * (after[knot + step] <= correlations[i]);
        double beyond = (correlations[i] - after[knot]) / (after[knot + 1] - after[knot]);
        // A lopsided histogram cannot be very unlike itself, and the inverse grows steep on the way there.
        double before = 2 * (knot + beyond) / KNOTS - 1,
               least = correlations[i] < 0 ? fmax(2 * correlations[i], -1) : 0;
        correlations[i] = (float)(before > 1 ? 1 : before > least ? before : least);
    }
}
