#include "io/image/decoder.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/srgb.h"
#include "io/image/quantise.h"
#include "io/reach.h"

#include <stdlib.h>
#include <string.h>

// What people take for images, and we cannot read as one.
static const struct {
    const char *start, *name;
} STRANGERS[] = {
    {"II*", "a TIFF file"},
    {"MM", "a TIFF file"},
    {"BM", "a BMP file"},
    {"GIF8", "a GIF file"},
    {"RIFF", "a WebP or other RIFF file"},
    {"8BPS", "a Photoshop file"},
    {"DDS ", "a DDS file"},
    {"<", "a web page or SVG drawing"},
    {"version https://git-lfs", "a Git LFS pointer to a file that was not fetched"},
};

static void explain_unknown(const scntex_bytes *file, scntex_error *error) {
    const char *name = file->size ? "not an image that can be read" : "empty";
    for (size_t i = 0; i < SCNTEX_COUNT_OF(STRANGERS); i++)
        if (scntex_starts_with(file, STRANGERS[i].start))
            name = STRANGERS[i].name;
    const scntex_file_format *volume = scntex_format_of_signature(SCNTEX_VOLUME_FILE, file);
    scntex_format_list known = scntex_list_formats(SCNTEX_IMAGE_FILE, scntex_format_is_read, SCNTEX_BY_TITLE);
    if (volume)
        scntex_fail(error, SCNTEX_ERROR_FORMAT, "it is a %s volume; expected %s", volume->title, known.text);
    else
        scntex_fail(error, SCNTEX_ERROR_FORMAT, "it is %s; expected %s", name, known.text);
}

static const scntex_file_format *format_of_content(const scntex_bytes *file) {
    const scntex_file_format *signed_as = scntex_format_of_signature(SCNTEX_IMAGE_FILE, file);
    if (signed_as)
        return signed_as;
    SCNTEX_FOR_EACH_FORMAT (format)
        if (format->decoder && format->decoder->recognises && format->decoder->recognises(file))
            return format;
    return NULL;
}

scntex_texture *scntex_decode_image(const scntex_bytes *file, scntex_srgb_decoding decoding,
                                    scntex_sample_type *type, scntex_error *error) {
    const scntex_file_format *format = format_of_content(file);
    if (format)
        return format->decoder->decode(file, decoding, type, error);
    explain_unknown(file, error);
    return NULL;
}

scntex_texture *scntex_image_load_within(const scntex_reach *reach, const char *path,
                                         scntex_srgb_decoding decoding, scntex_sample_type *type,
                                         scntex_error *error) {
    scntex_bytes file;
    if (!scntex_read_file(path, SCNTEX_MAX_TEXTURE_FILE, &file, error))
        return NULL;
    const scntex_file_format *format = format_of_content(&file);
    scntex_texture *image = NULL;
    if (!format || scntex_reach_allows_format(reach, path, format, &file, error)) {
        scntex_sample_type unasked;
        image = scntex_decode_image(&file, decoding, type ? type : &unasked, error);
        if (!image)
            scntex_blame_file(path, error);
    }
    free(file.data);
    return image;
}

scntex_texture *scntex_image_load(const char *path, scntex_srgb_decoding decoding, scntex_sample_type *type,
                                  scntex_error *error) {
    return scntex_image_load_within(NULL, path, decoding, type, error);
}

static bool decodes(scntex_srgb_decoding decoding, bool integer) {
    return decoding == SCNTEX_SRGB_ALWAYS || (decoding == SCNTEX_SRGB_IF_INTEGER && integer);
}

void scntex_apply_srgb_decoding(scntex_texture *texture, scntex_srgb_decoding decoding, bool integer) {
    if (!decodes(decoding, integer))
        return;
    size_t count = scntex_texture_plane_size(texture) * (size_t)scntex_color_channels(texture->channels);
    for (size_t i = 0; i < count; i++)
        texture->texels[i] = (float)scntex_srgb_to_linear(texture->texels[i]);
}

// `levels` holds the value of each integer.
static void import_channel(scntex_texture *texture, int channel, const scntex_pixels *pixels,
                           const float *levels) {
    scntex_orientation turn = pixels->orientation;
    ptrdiff_t width = texture->width, height = texture->height;
    ptrdiff_t across = (turn.transposed ? height : 1) * pixels->stride;
    ptrdiff_t down = (turn.transposed ? 1 : width) * pixels->stride;
    float *texel = scntex_texture_plane(texture, channel);
    for (ptrdiff_t y = 0; y < height; y++) {
        ptrdiff_t row = (turn.from_bottom ? y : height - 1 - y) * down + pixels->channels[channel];
        for (ptrdiff_t x = 0; x < width; x++) {
            ptrdiff_t at = row + (turn.from_right ? width - 1 - x : x) * across;
            *texel++ = pixels->bits == 8    ? levels[((const uint8_t *)pixels->data)[at]]
                       : pixels->bits == 16 ? levels[((const uint16_t *)pixels->data)[at]]
                                            : ((const float *)pixels->data)[at];
        }
    }
}

bool scntex_import_pixels(scntex_texture *texture, const scntex_pixels *pixels, scntex_srgb_decoding decoding,
                          scntex_error *error) {
    bool integer = pixels->bits <= 16;
    size_t count = integer ? (size_t)1 << pixels->bits : 0;
    float *linear = scntex_alloc(2 * count, sizeof *linear, error);
    if (!linear)
        return false;
    float *color = linear + count;
    for (size_t i = 0; i < count; i++) {
        double value = (double)i / (double)(count - 1);
        linear[i] = (float)value;
        color[i] = (float)(decodes(decoding, true) ? scntex_srgb_to_linear(value) : value);
    }
    for (int channel = 0; channel < texture->channels; channel++)
        import_channel(texture, channel, pixels,
                       channel < scntex_color_channels(texture->channels) ? color : linear);
    free(linear);
    if (!integer)
        scntex_apply_srgb_decoding(texture, decoding, false);
    return true;
}
