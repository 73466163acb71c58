#include "io/image/decoder.h"

#include "base/error.h"
#include "base/memory.h"
#include "io/image/quantise.h"

#include <stdlib.h>
#include <string.h>

typedef struct signature {
    const char *start;
    scntex_image_decoder *decode;
    const char *name; // of what we know but cannot read
} signature;

static const signature signatures[] = {
    {"\x89PNG", .decode = scntex_decode_png},
    {"\xff\xd8\xff", .decode = scntex_decode_jpeg},
    {"\x76\x2f\x31\x01", .decode = scntex_decode_exr},
    {"#?", .decode = scntex_decode_hdr},
    {"II*", .name = "a TIFF file"},
    {"MM", .name = "a TIFF file"},
    {"BM", .name = "a BMP file"},
    {"GIF8", .name = "a GIF file"},
    {"RIFF", .name = "a WebP or other RIFF file"},
    {"8BPS", .name = "a Photoshop file"},
    {"DDS ", .name = "a DDS file"},
    {"NRRD", .name = "a NRRD volume"},
    {"VOX ", .name = "a MagicaVoxel volume"},
    {"<", .name = "a web page or SVG drawing"},
    {"version https://git-lfs", .name = "a Git LFS pointer to a file that was not fetched"},
};

scntex_texture *scntex_decode_image(const scntex_bytes *file, scntex_srgb_decoding decoding,
                                    scntex_sample_type *type, scntex_error *error) {
    const char *name = file->size ? "not an image that can be read" : "empty";
    for (size_t i = 0; i < SCNTEX_COUNT_OF(signatures); i++) {
        if (!scntex_starts_with(file, signatures[i].start))
            continue;
        if (signatures[i].decode)
            return signatures[i].decode(file, decoding, type, error);
        name = signatures[i].name;
    }
    if (scntex_looks_like_tga(file))
        return scntex_decode_tga(file, decoding, type, error);
    scntex_fail(error, SCNTEX_ERROR_FORMAT, "it is %s; expected PNG, JPEG, TGA, HDR or EXR", name);
    return NULL;
}

scntex_texture *scntex_image_load(const char *path, scntex_srgb_decoding decoding, scntex_sample_type *type,
                                  scntex_error *error) {
    scntex_bytes file;
    if (!scntex_read_file(path, SCNTEX_MAX_TEXTURE_FILE, &file, error))
        return NULL;
    scntex_sample_type unasked;
    scntex_texture *image = scntex_decode_image(&file, decoding, type ? type : &unasked, error);
    free(file.data);
    if (!image)
        scntex_blame_file(path, error);
    return image;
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
