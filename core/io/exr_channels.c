#include "io/exr_channels.h"

#include "base/memory.h"
#include "io/text.h"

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

// Chroma is (R - Y) / Y and (B - Y) / Y, with the luminance of Rec. 709.
static void chroma_to_rgb(scntex_texture *image) {
    float *red = scntex_texture_plane(image, 0), *green = scntex_texture_plane(image, 1);
    float *blue = scntex_texture_plane(image, 2);
    for (size_t i = 0; i < scntex_texture_plane_size(image); i++) {
        red[i] = (red[i] + 1) * green[i];
        blue[i] = (blue[i] + 1) * green[i];
        green[i] = (green[i] - 0.2126F * red[i] - 0.0722F * blue[i]) / 0.7152F;
    }
}

void scntex_exr_develop(scntex_texture *image, const scntex_exr_picture *picture, bool premultiplied) {
    if (picture->chroma)
        chroma_to_rgb(image);
    if (!premultiplied || image->channels % 2 != 0)
        return;
    const float *alpha = scntex_texture_plane(image, image->channels - 1);
    for (int channel = 0; channel < image->channels - 1; channel++) {
        float *color = scntex_texture_plane(image, channel);
        for (size_t i = 0; i < scntex_texture_plane_size(image); i++)
            color[i] = alpha[i] > 0 ? color[i] / alpha[i] : color[i];
    }
}
