// Patches from places that are merely random bring too many highlights to one stretch of noise and too few to
// the next. With the places in order, neighbouring patches can each take from another part of the list.
#include "base/memory.h"
#include "base/mix.h"
#include "photo/photo.h"

#include <stdlib.h>

enum { ALONG = 64, PLACES = ALONG * ALONG };

#define SHOWN 0.18 // the standard deviation of the part of a patch that shows, as a share of its side

typedef struct place {
    float key, x, y;
    uint32_t number; // settles ties, so that every system's sort agrees
} place;

static int compare(const void *a, const void *b) {
    const place *one = a, *other = b;
    if (one->key != other->key)
        return one->key > other->key ? 1 : -1;
    return (one->number > other->number) - (one->number < other->number);
}

// Each channel counts alike, whatever its contrast.
static void add_key(const float *values, size_t count, float *keys) {
    scntex_moments moments = scntex_moments_of(values, count);
    double gain = moments.deviation > 0 ? 1 / moments.deviation : 0;
    for (size_t i = 0; i < count; i++)
        keys[i] += (float)((values[i] - moments.mean) * gain);
}

static float anywhere_in(uint32_t column, uint32_t seed) {
    return ((float)column + (float)(scntex_mix(seed) >> 16) * 0x1p-16F) / ALONG;
}

static void list_places(const scntex_texture *keys, place *list, scntex_texture *places) {
    for (uint32_t i = 0; i < PLACES; i++) {
        float x = anywhere_in(i % ALONG, 2 * i + 1), y = anywhere_in(i / ALONG, 2 * i + 2);
        size_t column = (size_t)((double)x * keys->width), row = (size_t)((double)y * keys->height);
        list[i] = (place){keys->texels[row * (size_t)keys->width + column], x, y, i};
    }
    qsort(list, PLACES, sizeof *list, compare);
    for (int i = 0; i < PLACES; i++) {
        scntex_texture_plane(places, 0)[i] = list[i].x;
        scntex_texture_plane(places, 1)[i] = list[i].y;
    }
}

scntex_texture *scntex_photo_places(const scntex_texture *photo, double patch, const scntex_pace *pace,
                                    scntex_error *error) {
    scntex_texture *keys = scntex_texture_create(photo->width, photo->height, 1, 1, error), *places = NULL;
    place *list = keys ? scntex_alloc(PLACES, sizeof *list, error) : NULL;
    for (int channel = 0; list && channel < scntex_photo_colors(photo); channel++)
        add_key(scntex_texture_plane(photo, channel), scntex_texture_plane_size(photo), keys->texels);
    if (list && scntex_photo_blur(keys, 0, SHOWN * patch, false, pace, error))
        places = scntex_texture_create(PLACES, 1, 1, 3, error);
    if (places)
        list_places(keys, list, places);
    free(list);
    scntex_texture_release(keys);
    return places;
}
