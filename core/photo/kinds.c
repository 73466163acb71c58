// Telling what a picture shows from how its pixels differ from their neighbours.
#include "base/integers.h"
#include "base/memory.h"
#include "photo/photo.h"

#include <math.h>

// The most that a cloudy picture has: a step from pixel to pixel, as a share of the contrast, and a kurtosis
// of those, which is 3 for normal noise and more where there are edges. A rougher one must be nearer to
// normal.
static const struct { double step, kurtosis; } CLOUDS[] = {{0.33, 4.5}, {0.5, 3.6}};

#define STRAIGHTNESS 0.25 // or noise on a flat ground would count for as much as the rest

// The least that a glinting picture has.
#define GLINTING_SKEW 1.5
#define GLINTING_RUN 3.5

typedef struct steps {
    double mean, root_mean_square; // of their sizes, as shares of the contrast
    double kurtosis;
    double skew; // of how far pixels stand above their two neighbours; dark lines make it negative
} steps;

// Steps are taken over a share of the picture, so that neither its size nor the camera's noise decides.
static scntex_texture *thin_out(const scntex_texture *grey, scntex_error *error) {
    enum { STEPS_ALONG = 256 };
    int lag = scntex_max((scntex_min(grey->width, grey->height) + STEPS_ALONG / 2) / STEPS_ALONG, 1);
    scntex_texture *thin = scntex_texture_create(grey->width / lag, grey->height / lag, 1, 1, error);
    for (size_t y = 0; thin && y < (size_t)thin->height; y++)
        for (size_t x = 0; x < (size_t)thin->width; x++)
            thin->texels[y * (size_t)thin->width + x] =
                grey->texels[(y * (size_t)grey->width + x) * (size_t)lag];
    return thin;
}

static steps steps_in(const scntex_texture *grey) {
    size_t width = (size_t)grey->width, height = (size_t)grey->height;
    double sizes = 0, squares = 0, fourths = 0, ridge_squares = 0, ridge_cubes = 0, count = 0;
    for (size_t y = 1; y + 1 < height; y++) {
        for (size_t x = 1; x + 1 < width; x++) {
            for (int axis = 0; axis < 2; axis++) {
                const float *at = grey->texels + y * width + x;
                size_t apart = axis ? width : 1;
                double step = (double)at[apart] - *at, ridge = (double)*at - *(at - apart) - step;
                sizes += fabs(step);
                squares += step * step;
                fourths += step * step * step * step;
                ridge_squares += ridge * ridge;
                ridge_cubes += ridge * ridge * ridge;
                count++;
            }
        }
    }
    double contrast = scntex_moments_of(grey->texels, width * height).deviation;
    if (!(squares > 0 && contrast > 0))
        return (steps){0};
    return (steps){sizes / count / contrast, sqrt(squares / count) / contrast,
                   fourths * count / (squares * squares),
                   ridge_squares > 0 ? ridge_cubes / count / pow(ridge_squares / count, 1.5) : 0};
}

static bool is_cloudy(steps found) {
    for (size_t k = 0; k < SCNTEX_COUNT_OF(CLOUDS); k++)
        if (found.root_mean_square < CLOUDS[k].step && found.kurtosis < CLOUDS[k].kurtosis)
            return true;
    return false;
}

// With a normal histogram, no curve of tones passes for an edge.
bool scntex_photo_kind_of(const scntex_texture *grey, scntex_photo_kind *kind, scntex_error *error) {
    scntex_texture *thin = thin_out(grey, error);
    scntex_texture *normals = thin ? scntex_photo_gaussian(thin, STRAIGHTNESS, NULL, error) : NULL;
    if (normals) {
        steps found = steps_in(thin);
        bool glints = found.skew > GLINTING_SKEW && found.mean * GLINTING_RUN < 1;
        *kind = is_cloudy(found) || is_cloudy(steps_in(normals)) ? SCNTEX_PHOTO_CLOUDY
                : glints                                         ? SCNTEX_PHOTO_GLINTING
                                                                 : SCNTEX_PHOTO_OUTLINED;
    }
    scntex_texture_release(normals);
    scntex_texture_release(thin);
    return normals != NULL;
}
