// Giving channels their levels one by one would make colours that the picture never had, such as green in a
// pink and grey stone. So pixels are sorted by the first principal component, each run of them by the second,
// and each run of those by the third, and three normal values pick a place in that order.
#include "base/integers.h"
#include "base/memory.h"
#include "photo/levels.h"

#include <stdlib.h>

static const int RUNS[3] = {64, 24, 12}; // the sides of the volume of tints

static void rotate_pair(double *a, double *b, double angle) {
    double first = *a * cos(angle) - *b * sin(angle);
    *b = *a * sin(angle) + *b * cos(angle);
    *a = first;
}

// Jacobi's method: each turn of two axes takes away their covariance.
static void decorrelate(double covariance[3][3], double axes[3][3]) {
    enum { TURNS = 24 };
    for (int turn = 0; turn < TURNS; turn++) {
        int p = turn % 3, q = (p + 1) % 3;
        double angle = 0.5 * atan2(2 * covariance[p][q], covariance[q][q] - covariance[p][p]);
        for (int k = 0; k < 3; k++)
            rotate_pair(&covariance[p][k], &covariance[q][k], angle);
        for (int k = 0; k < 3; k++) {
            rotate_pair(&covariance[k][p], &covariance[k][q], angle);
            rotate_pair(&axes[p][k], &axes[q][k], angle);
        }
    }
}

static void find_axes(const scntex_texture *photo, const double means[3], double axes[3][3], int order[3]) {
    double covariance[3][3] = {0};
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b <= a; b++) {
            const float *first = scntex_texture_plane(photo, a), *second = scntex_texture_plane(photo, b);
            double sum = 0;
            for (size_t i = 0; i < scntex_texture_plane_size(photo); i++)
                sum += (first[i] - means[a]) * (second[i] - means[b]);
            covariance[a][b] = covariance[b][a] = sum;
        }
    }
    decorrelate(covariance, axes);
    for (int a = 0; a < 3; a++) {
        int rank = 0;
        for (int b = 0; b < 3; b++)
            rank += b < a ? covariance[b][b] >= covariance[a][a] : covariance[b][b] > covariance[a][a];
        order[rank] = a;
    }
}

scntex_texture *scntex_photo_components(const scntex_texture *photo, scntex_error *error) {
    int colors = scntex_photo_colors(photo), order[3] = {0, 1, 2};
    size_t count = scntex_texture_plane_size(photo);
    double means[3] = {0}, axes[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int channel = 0; channel < colors; channel++)
        means[channel] = scntex_moments_of(scntex_texture_plane(photo, channel), count).mean;
    if (colors > 1)
        find_axes(photo, means, axes, order);
    scntex_texture *components = scntex_texture_create(photo->width, photo->height, 1, colors, error);
    for (int which = 0; components && which < colors; which++) {
        for (int channel = 0; channel < colors; channel++) {
            const float *values = scntex_texture_plane(photo, channel);
            float *sum = scntex_texture_plane(components, which);
            float share = (float)axes[order[which]][channel], mean = (float)means[channel];
            for (size_t i = 0; i < count; i++)
                sum[i] += share * (values[i] - mean);
        }
    }
    return components;
}

typedef struct sample {
    float key, components[3], color[3];
    uint32_t number; // settles ties, so that every system's sort agrees
} sample;

typedef struct run {
    sample *first;
    size_t count;
} run;

static int compare(const void *a, const void *b) {
    const sample *one = a, *other = b;
    if (one->key != other->key)
        return one->key > other->key ? 1 : -1;
    return (one->number > other->number) - (one->number < other->number);
}

static void sort_by(run samples, int component) {
    for (size_t i = 0; i < samples.count; i++)
        samples.first[i].key = samples.first[i].components[component];
    qsort(samples.first, samples.count, sizeof(sample), compare);
}

// Enough of the pixels to stand for all, as a small picture in no useful order.
static scntex_texture *pick_pixels(const scntex_texture *photo, scntex_error *error) {
    enum { SIDE = 256 };
    _Static_assert(SIDE * SIDE == SCNTEX_MOST_LEVEL_SAMPLES, "the samples fill a square");
    size_t count = scntex_texture_plane_size(photo),
           taken = scntex_min_size(count, SCNTEX_MOST_LEVEL_SAMPLES);
    scntex_texture *picked =
        scntex_texture_create(taken < count ? SIDE : photo->width, taken < count ? SIDE : photo->height, 1,
                              scntex_photo_colors(photo), error);
    for (size_t i = 0; picked && i < taken; i++) {
        size_t pixel = scntex_sampled_pixel(i, taken, count);
        for (int k = 0; k < picked->channels; k++)
            scntex_texture_plane(picked, k)[i] = scntex_texture_plane(photo, k)[pixel];
    }
    return picked;
}

// Sorted by the first component, and to be freed.
static run take_samples(const scntex_texture *photo, scntex_error *error) {
    scntex_texture *picked = pick_pixels(photo, error);
    scntex_texture *components = picked ? scntex_photo_components(picked, error) : NULL;
    run all = {.count = components ? scntex_texture_plane_size(components) : 0};
    all.first = components ? scntex_alloc(all.count, sizeof(sample), error) : NULL;
    for (size_t i = 0; all.first && i < all.count; i++) {
        all.first[i].number = scntex_mix((uint32_t)i);
        for (int k = 0; k < components->channels; k++) {
            all.first[i].components[k] = scntex_texture_plane(components, k)[i];
            all.first[i].color[k] = scntex_texture_plane(picked, k)[i];
        }
    }
    scntex_texture_release(components);
    scntex_texture_release(picked);
    if (all.first)
        sort_by(all, 0);
    return all;
}

// The samples under one of `parts` columns of a table; never none.
static run part_of(run whole, int part, int parts) {
    size_t ends[2];
    for (int k = 0; k < 2; k++) {
        double normal = (2.0 * (part + k) / parts - 1) * SCNTEX_LEVELS_REACH;
        ends[k] = (size_t)lround(scntex_normal_share_below(normal) * (double)whole.count);
    }
    size_t first = scntex_min_size(ends[0], whole.count - 1);
    return (run){whole.first + first, ends[1] > first ? ends[1] - first : 1};
}

static float mean_of(run samples, int channel) {
    double sum = 0;
    for (size_t i = 0; i < samples.count; i++)
        sum += samples.first[i].color[channel];
    return (float)(sum / (double)samples.count);
}

scntex_texture *scntex_photo_tones(const scntex_texture *photo, scntex_error *error) {
    run all = take_samples(photo, error);
    scntex_texture *tones = all.first ? scntex_texture_create(SCNTEX_LEVEL_COLUMNS, SCNTEX_LEVEL_ROWS, 1,
                                                              scntex_photo_colors(photo), error)
                                      : NULL;
    for (int channel = 0; tones && channel < tones->channels; channel++)
        for (int x = 0; x < tones->width; x++)
            scntex_texture_plane(tones, channel)[x] = mean_of(part_of(all, x, tones->width), channel);
    if (tones)
        scntex_soften_levels(tones);
    free(all.first);
    return tones;
}

static void fill_tints(scntex_texture *tints, int x, run tone) {
    float means[3] = {mean_of(tone, 0), mean_of(tone, 1), mean_of(tone, 2)};
    sort_by(tone, 1);
    for (int y = 0; y < RUNS[1]; y++) {
        run row = part_of(tone, y, RUNS[1]);
        sort_by(row, 2);
        for (int z = 0; z < RUNS[2]; z++)
            for (int channel = 0; channel < 3; channel++)
                scntex_texture_plane(tints, channel)[(z * RUNS[1] + y) * RUNS[0] + x] =
                    mean_of(part_of(row, z, RUNS[2]), channel) - means[channel];
    }
}

scntex_texture *scntex_photo_tints(const scntex_texture *photo, scntex_error *error) {
    run all = take_samples(photo, error);
    scntex_texture *tints = all.first ? scntex_texture_create(RUNS[0], RUNS[1], RUNS[2], 3, error) : NULL;
    for (int x = 0; tints && x < RUNS[0]; x++)
        fill_tints(tints, x, part_of(all, x, RUNS[0]));
    free(all.first);
    return tints;
}
