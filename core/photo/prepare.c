// Cropping a photograph, evening out its light, and guessing its relief.
#include "base/integers.h"
#include "photo/photo.h"

#include <math.h>
#include <string.h>

scntex_texture *scntex_photo_crop(const scntex_texture *photo, const int box[4], scntex_error *error) {
    if (photo->depth > 1 || box[0] + box[2] > photo->width || box[1] + box[3] > photo->height) {
        scntex_error_set(error, SCNTEX_ERROR_ARGUMENT, "the crop does not lie within a picture");
        return NULL;
    }
    scntex_texture *part = scntex_texture_create(box[2], box[3], 1, photo->channels, error);
    for (int channel = 0; part && channel < part->channels; channel++)
        for (size_t y = 0; y < (size_t)part->height; y++)
            memcpy(scntex_texture_plane(part, channel) + y * part->width,
                   scntex_texture_plane(photo, channel) + (box[1] + y) * photo->width + box[0],
                   (size_t)part->width * sizeof(float));
    return part;
}

// The light is found on a coarse grid, with this many blocks along each side.
enum { BLOCKS = SCNTEX_SMALLEST_PHOTO };

#define DARKEST_LIGHT 0.02 // of the mean, so that black stays black rather than turn to noise

static void average_blocks(const scntex_texture *grey, double blocks[BLOCKS][BLOCKS]) {
    int counts[BLOCKS][BLOCKS] = {0};
    for (int y = 0; y < grey->height; y++) {
        for (int x = 0; x < grey->width; x++) {
            int i = x * BLOCKS / grey->width, j = y * BLOCKS / grey->height;
            blocks[j][i] += (grey->texels[(size_t)y * grey->width + x] - blocks[j][i]) / ++counts[j][i];
        }
    }
}

// Replaces each of a line of blocks by a straight line fitted around it. Unlike a blur, that follows a slope
// right to the edge.
static void smooth_line(double *first, ptrdiff_t stride, double deviation) {
    double fitted[BLOCKS];
    for (int at = 0; at < BLOCKS; at++) {
        double total = 0, ways = 0, squares = 0, values = 0, products = 0;
        for (int k = 0; k < BLOCKS; k++) {
            double way = k - at, weight = exp(-0.5 * way * way / (deviation * deviation));
            total += weight;
            ways += weight * way;
            squares += weight * way * way;
            values += weight * first[k * stride];
            products += weight * way * first[k * stride];
        }
        fitted[at] = (squares * values - ways * products) / (total * squares - ways * ways);
    }
    for (int at = 0; at < BLOCKS; at++)
        first[at * stride] = fitted[at];
}

static double light_at(double blocks[BLOCKS][BLOCKS], double u, double v) {
    double x = u * BLOCKS - 0.5, y = v * BLOCKS - 0.5;
    int i = scntex_min((int)x, BLOCKS - 2), j = scntex_min((int)y, BLOCKS - 2);
    double below = blocks[j][i] + (blocks[j][i + 1] - blocks[j][i]) * (x - i);
    double above = blocks[j + 1][i] + (blocks[j + 1][i + 1] - blocks[j + 1][i]) * (x - i);
    return below + (above - below) * (y - j);
}

static void divide_by_light(scntex_texture *photo, const scntex_texture *grey, double radius) {
    double blocks[BLOCKS][BLOCKS] = {0}, longer = fmax(photo->width, photo->height);
    double mean = scntex_moments_of(grey->texels, scntex_texture_plane_size(grey)).mean;
    double deviation = fmax(radius * BLOCKS / 2, 0.5);
    average_blocks(grey, blocks);
    for (int k = 0; k < BLOCKS; k++)
        smooth_line((double *)blocks + (ptrdiff_t)k * BLOCKS, 1, deviation * longer / photo->width);
    for (int k = 0; k < BLOCKS; k++)
        smooth_line((double *)blocks + k, BLOCKS, deviation * longer / photo->height);
    for (int y = 0; mean > 0 && y < photo->height; y++) {
        for (int x = 0; x < photo->width; x++) {
            double light = light_at(blocks, (x + 0.5) / photo->width, (y + 0.5) / photo->height);
            float gain = (float)(mean / fmax(light, DARKEST_LIGHT * mean));
            for (int channel = 0; channel < scntex_photo_colors(photo); channel++)
                scntex_texture_plane(photo, channel)[(size_t)y * photo->width + x] *= gain;
        }
    }
}

scntex_texture *scntex_photo_even(const scntex_texture *photo, double radius, scntex_error *error) {
    scntex_texture *grey = scntex_photo_brightness(photo, error);
    scntex_texture *even =
        grey ? scntex_photo_crop(photo, (int[]){0, 0, photo->width, photo->height}, error) : NULL;
    if (even)
        divide_by_light(even, grey, radius);
    scntex_texture_release(grey);
    return even;
}

// Under an open sky, a hollow is as dark as it is deep for its width. So each octave of the brightness stands
// for relief in proportion to its size.
static bool add_octaves(scntex_texture *grey, double radius, bool wraps, float *height,
                        const scntex_pace *pace, scntex_error *error) {
    size_t count = scntex_texture_plane_size(grey);
    for (int size = 1; size == 1 || 2 * size <= radius; size *= 2) {
        for (size_t i = 0; i < count; i++)
            height[i] += (float)size * grey->texels[i];
        if (!scntex_photo_blur(grey, 0, size, wraps, pace, error))
            return false;
        for (size_t i = 0; i < count; i++)
            height[i] -= (float)size * grey->texels[i];
    }
    return true;
}

scntex_texture *scntex_photo_height(const scntex_texture *photo, double radius, bool wraps,
                                    const scntex_pace *pace, scntex_error *error) {
    const double spread = 2.5; // deviations; beyond about this many, heights are eased into 0 to 1
    scntex_texture *grey = scntex_photo_brightness(photo, error);
    scntex_texture *height = grey ? scntex_texture_create(photo->width, photo->height, 1, 1, error) : NULL;
    if (height && add_octaves(grey, radius, wraps, height->texels, pace, error)) {
        scntex_moments moments = scntex_moments_of(height->texels, scntex_texture_plane_size(height));
        double gain = moments.deviation > 0 ? 1 / (spread * moments.deviation) : 0;
        for (size_t i = 0; i < scntex_texture_plane_size(height); i++)
            height->texels[i] = 0.5F + 0.5F * tanhf((float)((height->texels[i] - moments.mean) * gain));
    } else {
        scntex_texture_release(height);
        height = NULL;
    }
    scntex_texture_release(grey);
    return height;
}
