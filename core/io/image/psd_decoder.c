// The merged picture that ends a Photoshop file, PSD or PSB. The decoder in stb_image knows only 8-bit RGB
// well.
#include "io/image/palette.h"

#include "base/memory.h"
#include "io/image/cursor.h"
#include "io/image/lab.h"

#include <stdlib.h>

enum { MODE_BITMAP, MODE_GREY, MODE_INDEXED, MODE_RGB, MODE_CMYK, MODE_DUOTONE = 8, MODE_LAB };
enum { RESOURCE_PROFILE = 1039, RESOURCE_TRANSPARENT_PLACE = 1047, RESOURCE_VERSION = 1057 };
enum { PLAIN, PACK_BITS };
enum { PALETTE_SIZE = 256 };

typedef struct document {
    bool is_large; // PSB, whose lengths take twice the bytes
    unsigned channels, bits, mode;
    int64_t width, height;
    scntex_cursor palette, profile;
    int transparent_place; // or -1
    bool lacks_merged;
    bool has_transparency; // else a channel after the colours is one that the artist saved
} document;

static void read_resources(scntex_cursor resources, document *psd) {
    while (resources.left > 0) {
        scntex_take(&resources, 4); // a signature
        uint64_t id = scntex_take_big(&resources, 2);
        scntex_take(&resources, scntex_take_big(&resources, 1) | 1); // a name, padded
        scntex_cursor content = scntex_take(&resources, scntex_take_big(&resources, 4));
        scntex_take(&resources, content.left % 2);
        if (id == RESOURCE_PROFILE)
            psd->profile = content;
        else if (id == RESOURCE_TRANSPARENT_PLACE)
            psd->transparent_place = (int)scntex_take_big(&content, 2);
        else if (id == RESOURCE_VERSION)
            psd->lacks_merged = content.left > 4 && content.at[4] == 0;
    }
}

static bool has_negative_count(scntex_cursor layers) {
    return layers.left > 0 && layers.at[0] > INT8_MAX;
}

// A negative count of layers says so. Deep documents keep their layers, or a mark, in a block that follows.
static bool shows_transparency(scntex_cursor section, const document *psd) {
    if (has_negative_count(scntex_take(&section, scntex_take_big(&section, psd->is_large ? 8 : 4))))
        return true;
    scntex_take(&section, scntex_take_big(&section, 4)); // the global mask
    while (section.left > 0) {
        scntex_take(&section, 4); // a signature
        scntex_cursor key = scntex_take(&section, 4);
        if (scntex_cursor_starts_with(key, "Mt"))
            return true;
        bool is_layers = scntex_cursor_starts_with(key, "Lr16") || scntex_cursor_starts_with(key, "Lr32");
        scntex_cursor content =
            scntex_take(&section, scntex_take_big(&section, psd->is_large && is_layers ? 8 : 4));
        if (is_layers)
            return has_negative_count(content);
        scntex_take(&section, -content.left % 4);
    }
    return false;
}

static document read_header(scntex_cursor *from) {
    document psd = {.transparent_place = -1};
    scntex_take(from, 4); // the signature
    psd.is_large = scntex_take_big(from, 2) == 2;
    scntex_take(from, 6);
    psd.channels = (unsigned)scntex_take_big(from, 2);
    psd.height = (int64_t)scntex_take_big(from, 4);
    psd.width = (int64_t)scntex_take_big(from, 4);
    psd.bits = (unsigned)scntex_take_big(from, 2);
    psd.mode = (unsigned)scntex_take_big(from, 2);
    psd.palette = scntex_take(from, scntex_take_big(from, 4));
    read_resources(scntex_take(from, scntex_take_big(from, 4)), &psd);
    psd.has_transparency =
        shows_transparency(scntex_take(from, scntex_take_big(from, psd.is_large ? 8 : 4)), &psd);
    return psd;
}

// How many channels are not alpha; 0 for a kind that is not read.
static unsigned colors_of(const document *psd) {
    bool whole_bytes = psd->bits == 8 || psd->bits == 16 || psd->bits == 32;
    switch (psd->mode) {
    case MODE_BITMAP: return psd->bits == 1;
    case MODE_INDEXED: return psd->bits == 8 && psd->palette.left >= (size_t)3 * PALETTE_SIZE;
    case MODE_GREY:
    case MODE_DUOTONE: return whole_bytes;
    case MODE_RGB: return whole_bytes ? 3 : 0;
    case MODE_LAB: return psd->bits == 8 || psd->bits == 16 ? 3 : 0;
    case MODE_CMYK: return whole_bytes ? 4 : 0;
    default: return 0;
    }
}

// One less than a count of bytes to copy, or, if negative, than the times to repeat a byte.
static bool unpack_bits(scntex_cursor packed, uint8_t *row, size_t size) {
    enum { NOTHING = 128 };
    for (size_t done = 0; done < size;) {
        size_t count = (size_t)scntex_take_big(&packed, 1);
        if (count == NOTHING)
            continue;
        bool copies = count < NOTHING;
        size_t length = copies ? count + 1 : 257 - count;
        scntex_cursor source = scntex_take(&packed, copies ? length : 1);
        if (packed.overrun)
            return false;
        for (size_t i = 0; i < length && done < size; i++)
            row[done++] = source.at[copies ? i : 0];
    }
    return true;
}

static float value_at(const uint8_t *row, size_t x, unsigned bits) {
    uint32_t stored = scntex_packed_value(row, x, bits);
    float value;
    memcpy(&value, &stored, sizeof value);
    return bits == 32 ? value : bits == 1 ? (float)!stored : (float)stored / (float)((1U << bits) - 1);
}

static void store_row(const document *psd, const uint8_t *row, unsigned channel, int y,
                      scntex_stored_image *image) {
    if (psd->mode == MODE_INDEXED) {
        for (int x = 0; x < image->texture->width; x++) {
            const uint8_t *red = psd->palette.at + row[x], *green = red + PALETTE_SIZE;
            scntex_paint_pixel(image->texture, x, y,
                               (uint8_t[]){*red, *green, green[PALETTE_SIZE],
                                           row[x] == psd->transparent_place ? 0 : UINT8_MAX});
        }
        return;
    }
    float *values = image->black && channel == 3
                        ? scntex_row_from_top(image->black, 0, y)
                        : scntex_row_from_top(image->texture, channel == 4 ? 3 : (int)channel, y);
    for (size_t x = 0; x < (size_t)psd->width; x++)
        values[x] = value_at(row, x, psd->bits);
}

// Channel after channel. Packed rows follow a table of their sizes.
static bool read_channels(scntex_cursor *from, const document *psd, unsigned count,
                          scntex_stored_image *image, scntex_error *error) {
    uint64_t compression = scntex_take_big(from, 2);
    if (compression > PACK_BITS)
        return scntex_fail_damaged("PSD", "its merged picture has an unknown compression", error);
    size_t row_size = ((size_t)psd->width * psd->bits + 7) / 8, entry_size = psd->is_large ? 4 : 2;
    scntex_cursor sizes =
        scntex_take(from, compression == PLAIN ? 0 : (uint64_t)psd->height * psd->channels * entry_size);
    uint8_t *unpacked = scntex_alloc(row_size, 1, error);
    if (!unpacked)
        return false;
    bool done = true;
    for (unsigned channel = 0; channel < count; channel++) {
        for (int y = 0; done && y < psd->height; y++) {
            scntex_cursor row =
                scntex_take(from, compression == PLAIN ? row_size : scntex_take_big(&sizes, entry_size));
            done = !row.overrun && (compression == PLAIN || unpack_bits(row, unpacked, row_size));
            if (done)
                store_row(psd, compression == PLAIN ? row.at : unpacked, channel, y, image);
        }
    }
    free(unpacked);
    return done || (from->overrun ? scntex_fail_cut_short("PSD", error)
                                  : scntex_fail_damaged("PSD", "a short row", error));
}

// Where the picture is transparent, it was blended over white. Rounding there can overshoot.
static void remove_white(scntex_stored_image *image) {
    scntex_remove_matte(image->texture, 1);
    size_t count = scntex_texture_plane_size(image->texture) * (size_t)(image->texture->channels - 1);
    for (float *value = image->texture->texels; value < image->texture->texels + count; value++)
        *value = *value < 0 ? 0 : *value;
}

static bool decode_psd_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    scntex_cursor rest = scntex_cursor_over(file->data, file->size);
    document psd = read_header(&rest);
    unsigned colors = colors_of(&psd);
    if (rest.overrun)
        return scntex_fail_cut_short("PSD", error);
    if (colors == 0 || psd.channels < colors)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                           "a PSD in this mode cannot be read; convert it to RGB, grey or CMYK");
    if (psd.lacks_merged)
        return scntex_fail(
            error, SCNTEX_ERROR_FORMAT,
            "the PSD has layers but no merged picture; save it with \"Maximize Compatibility\"");
    bool indexed = psd.mode == MODE_INDEXED, has_extra = !indexed && psd.channels > colors;
    int channels = indexed ? 3 + (psd.transparent_place >= 0) : (colors == 1 ? 1 : 3) + has_extra;
    image->type = (scntex_sample_type){psd.bits < 32, (int)psd.bits};
    if (!scntex_create_stored(image, psd.width, psd.height, channels, psd.mode == MODE_CMYK, error) ||
        (psd.profile.at && !scntex_keep_profile(image, psd.profile.at, psd.profile.left, error)) ||
        !read_channels(&rest, &psd, colors + has_extra, image, error))
        return false;
    if (psd.mode == MODE_LAB)
        scntex_convert_lab(image, false);
    if (has_extra && psd.has_transparency)
        remove_white(image);
    return true;
}

const scntex_image_decoder scntex_psd_decoder = {.decode = decode_psd_file};
