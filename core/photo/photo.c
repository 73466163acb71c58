#include "photo/photo.h"

#include "filter/plane.h"

#include <math.h>

bool scntex_photo_check(const scntex_texture *photo, scntex_error *error) {
    if (photo->depth > 1)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "it is a volume, and a picture is needed");
    if (photo->width < SCNTEX_SMALLEST_PHOTO || photo->height < SCNTEX_SMALLEST_PHOTO)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "the picture is too small: it is %d x %d pixels, and each side needs at least %d",
                           photo->width, photo->height, SCNTEX_SMALLEST_PHOTO);
    const float largest = 1e12F; // so that sums of squares fit in a float
    for (size_t i = 0; i < scntex_texture_plane_size(photo) * (size_t)photo->channels; i++)
        if (!(fabsf(photo->texels[i]) <= largest))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                               "the picture has values that are NaN, infinite or beyond %g", (double)largest);
    return true;
}

scntex_moments scntex_moments_of(const float *values, size_t count) {
    double sum = 0, squares = 0, first = values[0];
    for (size_t i = 0; i < count; i++) {
        sum += values[i] - first;
        squares += (values[i] - first) * (values[i] - first);
    }
    double mean = sum / (double)count;
    return (scntex_moments){first + mean, sqrt(fmax(squares / (double)count - mean * mean, 0))};
}

scntex_texture *scntex_photo_brightness(const scntex_texture *photo, scntex_error *error) {
    static const float LUMINANCE[] = {0.2126F, 0.7152F, 0.0722F};
    scntex_texture *grey = scntex_texture_create(photo->width, photo->height, 1, 1, error);
    int colors = scntex_photo_colors(photo);
    for (int channel = 0; grey && channel < colors; channel++) {
        const float *values = scntex_texture_plane(photo, channel),
                    share = colors > 1 ? LUMINANCE[channel] : 1;
        for (size_t i = 0; i < scntex_texture_plane_size(photo); i++)
            grey->texels[i] += share * values[i];
    }
    return grey;
}

bool scntex_photo_blur(const scntex_texture *photo, int channel, double deviation, bool wraps,
                       const scntex_pace *pace, scntex_error *error) {
    scntex_plane_filter blur = {.kind = SCNTEX_FILTER_BLUR,
                                .radius = {3 * deviation, 3 * deviation},
                                .wrap = {wraps, wraps},
                                .threads = 1,
                                .observer = pace ? pace->observer : NULL};
    return scntex_filter_plane(scntex_texture_plane(photo, channel), photo->width, photo->height, &blur,
                               error);
}
