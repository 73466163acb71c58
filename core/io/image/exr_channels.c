#include "io/image/exr_channels.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

// Counts the dot that ends the layer's name.
static size_t layer_length(const char *channel) {
    const char *dot = strrchr(channel, '.');
    return dot ? (size_t)(dot - channel) + 1 : 0;
}

// Returns the first channel of the layer.
static int choose_layer(const exr_attr_chlist_t *list) {
    int combined = -1;
    for (int i = 0; i < list->num_channels; i++) {
        const char *name = list->entries[i].name.str;
        if (layer_length(name) == 0)
            return i;
        if (combined < 0 && strstr(name, "Combined."))
            combined = i;
    }
    return combined < 0 ? 0 : combined;
}

static int find_channel(const exr_attr_chlist_t *list, int layer, const char *wanted) {
    const char *prefix = list->entries[layer].name.str;
    size_t length = layer_length(prefix);
    for (int i = 0; i < list->num_channels; i++) {
        const char *name = list->entries[i].name.str;
        if (strncmp(name, prefix, length) == 0 && scntex_equal_ignoring_case(name + length, wanted))
            return i;
    }
    return -1;
}

scntex_exr_picture scntex_exr_choose_picture(const exr_attr_chlist_t *list) {
    static const char *const triples[][3] = {{"R", "G", "B"}, {"X", "Y", "Z"}, {"RY", "Y", "BY"}};
    int layer = choose_layer(list), alpha = find_channel(list, layer, "A");
    scntex_exr_picture picture = {0};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(triples) && picture.channels == 0; i++) {
        for (int channel = 0; channel < 3; channel++)
            picture.sources[channel] = find_channel(list, layer, triples[i][channel]);
        if (picture.sources[0] >= 0 && picture.sources[1] >= 0) {
            picture.channels = 3;
            picture.vector = i == 1;
            picture.chroma = i == 2;
        }
    }
    if (picture.channels == 0) {
        int luminance = find_channel(list, layer, "Y"), red = find_channel(list, layer, "R");
        picture.sources[picture.channels++] = luminance >= 0 ? luminance : red >= 0 ? red : layer;
    }
    if (alpha >= 0 && alpha != picture.sources[0])
        picture.sources[picture.channels++] = alpha;
    return picture;
}

typedef struct luminances {
    float red, green, blue;
} luminances;

// Each primary's share of white is the area that the other two span with white. Primaries that span nothing
// stand for those of Rec. 709.
static luminances luminances_of(const exr_attr_chromaticities_t *c) {
    float x[] = {c->red_x - c->white_x, c->green_x - c->white_x, c->blue_x - c->white_x};
    float y[] = {c->red_y - c->white_y, c->green_y - c->white_y, c->blue_y - c->white_y};
    float red = c->red_y * (x[1] * y[2] - x[2] * y[1]), green = c->green_y * (x[2] * y[0] - x[0] * y[2]);
    float blue = c->blue_y * (x[0] * y[1] - x[1] * y[0]), sum = red + green + blue;
    return isnormal(green / sum) ? (luminances){red / sum, green / sum, blue / sum}
                                 : (luminances){0.2126F, 0.7152F, 0.0722F};
}

// Chroma is (R - Y) / Y and (B - Y) / Y.
static void chroma_to_rgb(scntex_texture *image, luminances weights) {
    float *red = scntex_texture_plane(image, 0), *green = scntex_texture_plane(image, 1);
    float *blue = scntex_texture_plane(image, 2);
    for (size_t i = 0; i < scntex_texture_plane_size(image); i++) {
        red[i] = (red[i] + 1) * green[i];
        blue[i] = (blue[i] + 1) * green[i];
        green[i] = (green[i] - weights.red * red[i] - weights.blue * blue[i]) / weights.green;
    }
}

void scntex_exr_develop(scntex_texture *image, const scntex_exr_picture *picture,
                        const exr_attr_chromaticities_t *primaries) {
    if (picture->chroma)
        chroma_to_rgb(image, luminances_of(primaries));
}
