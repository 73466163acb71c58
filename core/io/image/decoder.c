#include "io/image/decoder.h"

#include "base/memory.h"
#include "io/byte_order.h"

#include <stdlib.h>

bool scntex_create_stored(scntex_stored_image *image, int64_t width, int64_t height, int channels, bool cmyk,
                          scntex_error *error) {
    if (width < 1 || height < 1)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the image has no pixels");
    if (width > SCNTEX_MAX_TEXTURE_SIDE || height > SCNTEX_MAX_TEXTURE_SIDE)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "%lld x %lld is past the limit of %d a side",
                           (long long)width, (long long)height, SCNTEX_MAX_TEXTURE_SIDE);
    image->texture = scntex_texture_create((int)width, (int)height, 1, channels, error);
    if (image->texture && cmyk)
        image->black = scntex_texture_create((int)width, (int)height, 1, 1, error);
    return image->texture && (image->black || !cmyk);
}

bool scntex_keep_profile(scntex_stored_image *image, const void *profile, size_t size, scntex_error *error) {
    uint8_t *copy = scntex_alloc(size, 1, error);
    if (!copy)
        return false;
    free(image->profile.data);
    image->profile = (scntex_bytes){memcpy(copy, profile, size), size};
    return true;
}

// A number in a TIFF block, or 0 past its end.
static size_t tiff_number(const uint8_t *tiff, size_t size, size_t at, size_t length) {
    if (at > size || length > size - at)
        return 0;
    return (tiff[0] == 'I' ? scntex_load_little : scntex_load_big)(tiff + at, length);
}

unsigned scntex_exif_orientation(const uint8_t *exif, size_t size) {
    enum { TAG_ORIENTATION = 0x112, ENTRY_SIZE = 12 };
    static const char NAME[] = "Exif\0";
    if (size > sizeof NAME && memcmp(exif, NAME, sizeof NAME) == 0) {
        exif += sizeof NAME;
        size -= sizeof NAME;
    }
    size_t directory = tiff_number(exif, size, 4, 4), entries = tiff_number(exif, size, directory, 2);
    for (size_t i = 0, entry = directory + 2; i < entries; i++, entry += ENTRY_SIZE)
        if (tiff_number(exif, size, entry, 2) == TAG_ORIENTATION)
            return (unsigned)tiff_number(exif, size, entry + 8, 2);
    return 0;
}

void scntex_import_pixels(scntex_texture *texture, const scntex_pixels *pixels) {
    size_t width = (size_t)texture->width, stride = (size_t)pixels->stride;
    for (int y = 0; y < texture->height; y++) {
        for (int channel = 0; channel < texture->channels; channel++) {
            float *row = scntex_row_from_top(texture, channel, y);
            size_t at = (size_t)y * width * stride + (size_t)pixels->channels[channel];
            for (size_t x = 0; x < width; x++, at += stride)
                row[x] = pixels->bits == 8    ? (float)((const uint8_t *)pixels->data)[at] / UINT8_MAX
                         : pixels->bits == 16 ? (float)((const uint16_t *)pixels->data)[at] / UINT16_MAX
                                              : ((const float *)pixels->data)[at];
        }
    }
}

void scntex_remove_matte(scntex_texture *texture, float matte) {
    const float *alpha = scntex_texture_plane(texture, texture->channels - 1);
    for (int channel = 0; channel < texture->channels - 1; channel++) {
        float *color = scntex_texture_plane(texture, channel);
        for (size_t i = 0; i < scntex_texture_plane_size(texture); i++)
            if (alpha[i] > 0 && alpha[i] != 1)
                color[i] = (color[i] - matte) / alpha[i] + matte;
    }
}
