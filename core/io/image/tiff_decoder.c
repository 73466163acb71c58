// TIFF through libtiff, which parses and decompresses. Its own conversion to 8-bit RGBA serves only for the
// rare colour models.
#include "io/image/decoder.h"

#include "base/integers.h"
#include "io/byte_order.h"
#include "io/image/lab.h"
#include "io/image/library.h"
#include "io/image/quantise.h"
#include "io/image/tiff_samples.h"

#include <stdlib.h>
#include <tiffio.h>

// clang-format off
#define FUNCTIONS(each) \
    each(TIFFOpenOptionsAlloc) each(TIFFOpenOptionsFree) each(TIFFOpenOptionsSetMaxSingleMemAlloc) \
    each(TIFFOpenOptionsSetErrorHandlerExtR) each(TIFFOpenOptionsSetWarningHandlerExtR) \
    each(TIFFClientOpenExt) each(TIFFClose) each(TIFFGetField) each(TIFFSetField) each(TIFFIsTiled) \
    each(TIFFTileRowSize64) each(TIFFScanlineSize64) each(TIFFComputeTile) each(TIFFComputeStrip) \
    each(TIFFReadEncodedTile) each(TIFFReadEncodedStrip) each(TIFFReadRGBAImageOriented) \
    each(TIFFSetSubDirectory) each(TIFFCurrentDirOffset) each(TIFFReadDirectory) each(TIFFLastDirectory)
// clang-format on

typedef struct tiff_reader {
    SCNTEX_DECLARE_FUNCTIONS(FUNCTIONS)
    const scntex_bytes *file;
    uint64_t at;
    TIFF *tiff;
    char complaint[200]; // the library's last
    bool has_gaps;       // the library went on without something that it could not read

    scntex_tiff_sample kind;
    uint16_t model, samples;
    int colors; // how many of the samples are not alpha or other extras
    bool planar;
} tiff_reader;

static tmsize_t read_bytes(thandle_t user, void *buffer, tmsize_t size) {
    tiff_reader *reader = user;
    if (reader->at >= reader->file->size)
        return 0;
    size_t count = scntex_min_size((size_t)size, reader->file->size - reader->at);
    memcpy(buffer, reader->file->data + reader->at, count);
    reader->at += count;
    return (tmsize_t)count;
}

static toff_t size_of_file(thandle_t user) {
    return ((const tiff_reader *)user)->file->size;
}

static toff_t seek(thandle_t user, toff_t offset, int origin) {
    tiff_reader *reader = user;
    return reader->at = offset + (origin == SEEK_CUR   ? reader->at
                                  : origin == SEEK_END ? reader->file->size
                                                       : 0);
}

static int close_nothing(thandle_t user) {
    (void)user;
    return 0;
}

// Without handlers the library prints.
SCNTEX_VPRINTF(4)
static int note_error(TIFF *tiff, void *user, const char *module, const char *format, va_list arguments) {
    (void)tiff, (void)module;
    tiff_reader *reader = user;
    vsnprintf(reader->complaint, sizeof reader->complaint, format, arguments);
    return true;
}

// Most warnings are of tags that do not matter. After these, pixels or their meaning are made up.
SCNTEX_VPRINTF(4)
static int note_warning(TIFF *tiff, void *user, const char *module, const char *format, va_list arguments) {
    if (!strstr(format, "IO error") && !strstr(format, "Premature") &&
        !(module && strcmp(module, "JPEGLib") == 0))
        return true;
    ((tiff_reader *)user)->has_gaps = true;
    return note_error(tiff, user, module, format, arguments);
}

static bool fail(const tiff_reader *reader, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the TIFF is damaged, cut short or of a rare kind (%s)",
                       *reader->complaint ? reader->complaint : "pixels are missing");
}

static uint16_t short_tag(const tiff_reader *reader, uint32_t tag, uint16_t fallback) {
    reader->TIFFGetField(reader->tiff, tag, &fallback);
    return fallback;
}

static uint32_t long_tag(const tiff_reader *reader, uint32_t tag, uint32_t fallback) {
    reader->TIFFGetField(reader->tiff, tag, &fallback);
    return fallback;
}

// Where a sample goes: NULL for extras after the first.
static float *row_of_sample(const tiff_reader *reader, const scntex_stored_image *image, int sample, int y) {
    if (image->black && sample == 3)
        return scntex_row_from_top(image->black, 0, y);
    int channel = sample < reader->colors
                      ? sample
                      : sample - reader->colors + scntex_color_channels(image->texture->channels);
    return channel < image->texture->channels ? scntex_row_from_top(image->texture, channel, y) : NULL;
}

// A tile, or a strip, which is a tile as wide as the picture.
typedef struct block {
    bool is_tile;
    int width, height;
    size_t row_size;
    uint8_t *bytes;
} block;

static bool read_block(tiff_reader *reader, const block *room, int left, int top, uint16_t plane,
                       scntex_stored_image *image) {
    TIFF *tiff = reader->tiff;
    int width = scntex_min(room->width, image->texture->width - left);
    int height = scntex_min(room->height, image->texture->height - top);
    tmsize_t size = (tmsize_t)(room->row_size * (size_t)(room->is_tile ? room->height : height));
    tmsize_t got = room->is_tile
                       ? reader->TIFFReadEncodedTile(
                             tiff, reader->TIFFComputeTile(tiff, (uint32_t)left, (uint32_t)top, 0, plane),
                             room->bytes, size)
                       : reader->TIFFReadEncodedStrip(
                             tiff, reader->TIFFComputeStrip(tiff, (uint32_t)top, plane), room->bytes, size);
    int stride = reader->planar ? 1 : reader->samples;
    for (int y = 0; got == size && y < height; y++) {
        float *row;
        for (int i = 0; i < stride && (row = row_of_sample(reader, image, plane + i, top + y)); i++)
            scntex_tiff_read_samples(reader->kind, room->bytes + (size_t)y * room->row_size, (size_t)i,
                                     (size_t)stride, row + left, (size_t)width);
    }
    return got == size;
}

static bool read_blocks(tiff_reader *reader, scntex_stored_image *image, scntex_error *error) {
    const scntex_texture *texture = image->texture;
    bool tiled = reader->TIFFIsTiled(reader->tiff);
    size_t width = tiled ? long_tag(reader, TIFFTAG_TILEWIDTH, 0) : (size_t)texture->width;
    size_t height =
        tiled ? long_tag(reader, TIFFTAG_TILELENGTH, 0)
              : scntex_min_size(long_tag(reader, TIFFTAG_ROWSPERSTRIP, UINT32_MAX), (size_t)texture->height);
    uint64_t row_size = (tiled ? reader->TIFFTileRowSize64 : reader->TIFFScanlineSize64)(reader->tiff);
    if (width == 0 || height == 0 ||
        row_size * 8 < width * (reader->planar ? 1 : reader->samples) * reader->kind.bits)
        return fail(reader, error);
    if (width > SCNTEX_MAX_TEXTURE_SIDE || height > SCNTEX_MAX_TEXTURE_SIDE ||
        row_size * height > SCNTEX_MAX_TEXTURE_FILE)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT,
                           "the TIFF's tiles or strips are past the limit of an image's size");
    block room = {tiled, (int)width, (int)height, row_size, scntex_alloc(height, row_size, error)};
    if (!room.bytes)
        return false;
    bool done = true;
    for (uint16_t plane = 0;
         plane < (reader->planar ? reader->samples : 1) && row_of_sample(reader, image, plane, 0); plane++)
        for (int top = 0; top < texture->height; top += room.height)
            for (int left = 0; done && left < texture->width; left += room.width)
                done = read_block(reader, &room, left, top, plane, image);
    free(room.bytes);
    return done || fail(reader, error);
}

// The red plane holds the places in the palette. Some old files have 8-bit colours in its 16 bits.
static bool apply_palette(const tiff_reader *reader, scntex_stored_image *image) {
    uint16_t *colors[3];
    if (reader->kind.bits > 16 || reader->kind.format != SCNTEX_TIFF_UNSIGNED ||
        !reader->TIFFGetField(reader->tiff, TIFFTAG_COLORMAP, &colors[0], &colors[1], &colors[2]))
        return false;
    size_t count = (size_t)1 << reader->kind.bits;
    bool deep = false, padded = true;
    for (size_t i = 0; i < 3 * count; i++) {
        deep |= colors[i % 3][i / 3] > UINT8_MAX;
        padded &= colors[i % 3][i / 3] % 256 == 0;
    }
    float white = !deep ? UINT8_MAX : padded ? UINT8_MAX << 8 : UINT16_MAX;
    for (size_t i = 0; i < scntex_texture_plane_size(image->texture); i++) {
        size_t place = (size_t)(image->texture->texels[i] * (float)(count - 1) + 0.5F);
        for (int channel = 0; channel < 3; channel++)
            scntex_texture_plane(image->texture, channel)[i] = (float)colors[channel][place] / white;
    }
    image->type.bits = white == UINT16_MAX ? 16 : 8;
    return true;
}

static void invert_colors(scntex_texture *texture) {
    size_t count =
        texture ? scntex_texture_plane_size(texture) * (size_t)scntex_color_channels(texture->channels) : 0;
    for (size_t i = 0; i < count; i++)
        texture->texels[i] = 1 - texture->texels[i];
}

// Asked for the orientation that the file has, the library leaves the rows as they are.
static bool read_converted(tiff_reader *reader, scntex_stored_image *image, scntex_error *error) {
    scntex_texture *texture = image->texture;
    uint32_t *abgr = scntex_alloc(scntex_texture_plane_size(texture), sizeof *abgr, error);
    if (!abgr)
        return false;
    bool done =
        reader->TIFFReadRGBAImageOriented(reader->tiff, (uint32_t)texture->width, (uint32_t)texture->height,
                                          abgr, (int)image->orientation, true);
    scntex_pixels little = {abgr, 8, 4, {0, 1, 2}}, big = {abgr, 8, 4, {3, 2, 1}};
    scntex_import_pixels(texture, SCNTEX_IS_LITTLE_ENDIAN ? &little : &big);
    free(abgr);
    image->type = (scntex_sample_type){true, 8};
    return done || fail(reader, error);
}

// 0 for a model that only the library's conversion knows.
static int colors_of(uint16_t model) {
    switch (model) {
    case PHOTOMETRIC_MINISWHITE:
    case PHOTOMETRIC_MINISBLACK:
    case PHOTOMETRIC_PALETTE: return 1;
    case PHOTOMETRIC_CIELAB:
    case PHOTOMETRIC_ICCLAB:
    case PHOTOMETRIC_RGB: return 3;
    case PHOTOMETRIC_SEPARATED: return 4;
    default: return 0;
    }
}

static void read_layout(tiff_reader *reader) {
    reader->kind = (scntex_tiff_sample){short_tag(reader, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT),
                                        short_tag(reader, TIFFTAG_BITSPERSAMPLE, 1)};
    reader->samples = short_tag(reader, TIFFTAG_SAMPLESPERPIXEL, 1);
    reader->planar = short_tag(reader, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG) == PLANARCONFIG_SEPARATE;
    reader->model = short_tag(reader, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    if (reader->model == PHOTOMETRIC_YCBCR && !reader->planar &&
        short_tag(reader, TIFFTAG_COMPRESSION, 0) == COMPRESSION_JPEG &&
        reader->TIFFSetField(reader->tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB))
        reader->model = PHOTOMETRIC_RGB;
    // Scientific tools often call colour "grey with extras".
    if (reader->model == PHOTOMETRIC_MINISBLACK && reader->samples >= 3)
        reader->model = PHOTOMETRIC_RGB;
    reader->colors = colors_of(reader->model);
}

static bool is_premultiplied(const tiff_reader *reader) {
    uint16_t count = 0, *kinds = NULL;
    return reader->TIFFGetField(reader->tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds) && count > 0 &&
           kinds[0] == EXTRASAMPLE_ASSOCALPHA;
}

static bool read_page(tiff_reader *reader, scntex_stored_image *image, scntex_error *error) {
    read_layout(reader);
    image->type = (scntex_sample_type){reader->kind.format != SCNTEX_TIFF_FLOAT, reader->kind.bits};
    image->orientation = short_tag(reader, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
    uint32_t profile_size = 0;
    void *profile = NULL;
    if (reader->TIFFGetField(reader->tiff, TIFFTAG_ICCPROFILE, &profile_size, &profile) &&
        !scntex_keep_profile(image, profile, profile_size, error))
        return false;
    bool indexed = reader->model == PHOTOMETRIC_PALETTE, cmyk = reader->model == PHOTOMETRIC_SEPARATED;
    bool alpha = reader->colors > 0 && reader->samples > reader->colors;
    if (!scntex_create_stored(image, long_tag(reader, TIFFTAG_IMAGEWIDTH, 0),
                              long_tag(reader, TIFFTAG_IMAGELENGTH, 0),
                              (reader->colors == 1 && !indexed ? 1 : 3) + alpha, cmyk, error))
        return false;
    if (reader->colors == 0)
        return read_converted(reader, image, error);
    if (reader->samples < reader->colors || !scntex_tiff_sample_is_read(reader->kind))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                           "a TIFF with %d samples of %d bits, of this kind, cannot be read", reader->samples,
                           reader->kind.bits);
    if (!read_blocks(reader, image, error))
        return false;
    if (indexed && !apply_palette(reader, image))
        return scntex_fail_damaged("TIFF", "no palette", error);
    if (reader->model == PHOTOMETRIC_CIELAB || reader->model == PHOTOMETRIC_ICCLAB)
        scntex_convert_lab(image, reader->model == PHOTOMETRIC_CIELAB);
    if (alpha && is_premultiplied(reader))
        scntex_remove_matte(image->texture, 0);
    if (cmyk || reader->model == PHOTOMETRIC_MINISWHITE) {
        invert_colors(image->texture);
        invert_colors(image->black);
    }
    return true;
}

// Thumbnails, mipmaps and masks are no pages. One that cannot be read is, so that asking for it gives the
// error.
static uint64_t find_next_page(tiff_reader *reader, const scntex_texture *page) {
    while (!reader->TIFFLastDirectory(reader->tiff)) {
        if (!reader->TIFFReadDirectory(reader->tiff))
            return UINT64_MAX;
        if (!(long_tag(reader, TIFFTAG_SUBFILETYPE, 0) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) &&
            long_tag(reader, TIFFTAG_IMAGEWIDTH, 0) >= (uint32_t)page->width)
            return reader->TIFFCurrentDirOffset(reader->tiff);
    }
    return 0;
}

static bool decode_tiff_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    tiff_reader *library = &(tiff_reader){.file = file};
    if (!SCNTEX_BIND_FUNCTIONS(SCNTEX_TIFF_SONAME, FUNCTIONS, error))
        return false;
    TIFFOpenOptions *options = library->TIFFOpenOptionsAlloc();
    if (!options)
        return scntex_fail_memory(error);
    library->TIFFOpenOptionsSetMaxSingleMemAlloc(options, (tmsize_t)SCNTEX_MAX_TEXTURE_FILE);
    library->TIFFOpenOptionsSetErrorHandlerExtR(options, note_error, library);
    library->TIFFOpenOptionsSetWarningHandlerExtR(options, note_warning, library);
    // Nothing is written, though the library insists on a function for it.
    library->tiff = library->TIFFClientOpenExt("image", "rm", library, read_bytes, read_bytes, seek,
                                               close_nothing, size_of_file, NULL, NULL, options);
    library->TIFFOpenOptionsFree(options);
    if (!library->tiff)
        return fail(library, error);
    bool done = (image->page == 0 || library->TIFFSetSubDirectory(library->tiff, image->page) ||
                 fail(library, error)) &&
                read_page(library, image, error) && (!library->has_gaps || fail(library, error));
    image->next_page = done ? find_next_page(library, image->texture) : 0;
    library->TIFFClose(library->tiff);
    return done;
}

static bool looks_like_tiff(const scntex_bytes *file) {
    uint64_t version =
        file->size < 4 ? 0 : (file->data[0] == 'I' ? scntex_load_little : scntex_load_big)(file->data + 2, 2);
    return version == TIFF_VERSION_CLASSIC || version == TIFF_VERSION_BIG;
}

const scntex_image_decoder scntex_tiff_decoder = {.decode = decode_tiff_file, .recognises = looks_like_tiff};
