// Windows bitmaps. The decoder in stb_image has neither runs nor profiles.
#include "io/image/palette.h"

#include "io/image/cursor.h"

#include <stdlib.h>

enum {
    FILE_HEAD = 14,
    OS2_HEADER = 12,
    PLAIN_HEADER = 40,
    HEADER_WITH_ALPHA = 56,
    HEADER_WITH_PROFILE = 124
};
enum { PLAIN, RUNS_8, RUNS_4, MASKS, MASKS_WITH_ALPHA = 6 };
enum { END_OF_ROW, END_OF_PICTURE, JUMP };

typedef struct bitmap {
    int64_t width, height; // a negative height says that rows run from the top
    unsigned bits, compression;
    uint32_t masks[4];
    scntex_palette palette;
    bool is_grey;
    scntex_cursor pixels, profile;
} bitmap;

static scntex_cursor from_offset(const scntex_bytes *file, uint64_t offset) {
    scntex_cursor rest = scntex_cursor_over(file->data, file->size);
    scntex_take(&rest, offset);
    return rest;
}

// BMP has no grey but a palette of greys.
static void read_palette(scntex_cursor *from, size_t count, size_t entry_size, bitmap *bmp) {
    bmp->is_grey = true;
    for (size_t i = 0; i < count && from->left >= entry_size; i++) {
        const uint8_t *bgr = scntex_take(from, entry_size).at;
        memcpy(bmp->palette.colors[i], (uint8_t[]){bgr[2], bgr[1], bgr[0]}, 3);
        bmp->is_grey &= bgr[0] == bgr[1] && bgr[1] == bgr[2];
    }
}

// Masks follow the plain header, whether or not they count as part of it.
static void read_masks(const scntex_bytes *file, size_t header_size, bitmap *bmp) {
    static const uint32_t SHORT[4] = {0x7c00, 0x03e0, 0x001f}, LONG[4] = {0xff0000, 0xff00, 0xff, 0xff000000};
    scntex_cursor stated = from_offset(file, FILE_HEAD + PLAIN_HEADER);
    int count = bmp->compression == MASKS_WITH_ALPHA || header_size >= HEADER_WITH_ALPHA ? 4 : 3;
    for (int i = 0; i < 4; i++)
        bmp->masks[i] = bmp->compression != PLAIN ? (i < count ? (uint32_t)scntex_take_little(&stated, 4) : 0)
                        : bmp->bits == 16         ? SHORT[i]
                                                  : LONG[i];
}

static bool read_header(const scntex_bytes *file, bitmap *bmp) {
    enum { PIXELS_AT = 10, SPACE_AT = 56, PROFILE_AT = 112 };
    scntex_cursor rest = from_offset(file, PIXELS_AT);
    uint64_t start = scntex_take_little(&rest, 4);
    size_t size = (size_t)scntex_take_little(&rest, 4), side_size = size == OS2_HEADER ? 2 : 4;
    scntex_cursor header = scntex_take(&rest, size - 4); // what a short one lacks reads as 0
    bmp->width = (int32_t)scntex_take_little(&header, side_size);
    bmp->height = (int32_t)scntex_take_little(&header, side_size);
    scntex_take(&header, 2); // planes
    bmp->bits = (unsigned)scntex_take_little(&header, 2);
    bmp->compression = (unsigned)scntex_take_little(&header, 4);
    scntex_take(&header, 12); // the size of the data, and the resolution
    size_t colors = (size_t)scntex_take_little(&header, 4);
    if (bmp->bits > 8)
        read_masks(file, size, bmp);
    size_t entry_size = size == OS2_HEADER ? 3 : 4, most = bmp->bits <= 8 ? (size_t)1 << bmp->bits : 0;
    colors = colors > 0 && colors < most ? colors : most;
    // Some programs leave the palette out of where they say that the pixels start.
    scntex_cursor table =
        scntex_take(&rest, start > FILE_HEAD + size ? start - FILE_HEAD - size : colors * entry_size);
    if (colors > 0)
        read_palette(&table, colors, entry_size, bmp);
    bmp->pixels = rest;
    if (size == HEADER_WITH_PROFILE &&
        scntex_cursor_starts_with(from_offset(file, FILE_HEAD + SPACE_AT), "DEBM")) {
        scntex_cursor place = from_offset(file, FILE_HEAD + PROFILE_AT);
        scntex_cursor profile = from_offset(file, FILE_HEAD + scntex_take_little(&place, 4));
        bmp->profile = scntex_take(&profile, scntex_take_little(&place, 4));
    }
    return !rest.overrun && !bmp->profile.overrun;
}

static bool is_known_kind(const bitmap *bmp) {
    switch (bmp->compression) {
    case PLAIN: return bmp->bits == 24 || (bmp->bits > 0 && 32 % bmp->bits == 0);
    case RUNS_8: return bmp->bits == 8;
    case RUNS_4: return bmp->bits == 4;
    case MASKS:
    case MASKS_WITH_ALPHA: return bmp->bits == 16 || bmp->bits == 32;
    default: return false;
    }
}

static size_t row_size_of(const bitmap *bmp) {
    return ((size_t)bmp->width * bmp->bits + 31) / 32 * 4;
}

// The fourth byte of a plain 32-bit pixel is alpha to some programs, and padding, all zeros, to others.
static bool has_alpha(const bitmap *bmp) {
    if (bmp->compression != PLAIN || bmp->bits != 32)
        return bmp->compression != PLAIN && bmp->masks[3];
    uint64_t count = (uint64_t)llabs(bmp->width * bmp->height);
    for (size_t i = 0; i < count && i < bmp->pixels.left / 4; i++)
        if (bmp->pixels.at[4 * i + 3])
            return true;
    return false;
}

static int row_from_top(const bitmap *bmp, int stored_row) {
    return bmp->height < 0 ? stored_row : (int)bmp->height - 1 - stored_row;
}

static void read_row(const bitmap *bmp, const uint8_t *row, int y, scntex_texture *texture) {
    for (int x = 0; bmp->bits <= 8 && x < texture->width; x++)
        scntex_paint_pixel(texture, x, y,
                           bmp->palette.colors[scntex_packed_value(row, (size_t)x, bmp->bits)]);
    for (int channel = 0; bmp->bits > 8 && channel < texture->channels; channel++) {
        uint32_t mask = bmp->masks[channel];
        float *values = scntex_row_from_top(texture, channel, y);
        for (size_t x = 0, size = bmp->bits / 8; mask && x < (size_t)texture->width; x++)
            values[x] = (float)((double)(scntex_load_little(row + x * size, size) & mask) / mask);
    }
}

static bool read_rows(bitmap *bmp, scntex_texture *texture) {
    for (int y = 0; y < texture->height; y++) {
        scntex_cursor row = scntex_take(&bmp->pixels, row_size_of(bmp));
        if (row.overrun)
            return false;
        read_row(bmp, row.at, row_from_top(bmp, y), texture);
    }
    return true;
}

// Pairs of a count and a byte to repeat. After a count of 0 comes a command, or a count of pixels to copy.
// Pixels that are jumped over have the first colour.
static bool read_runs(bitmap *bmp, scntex_texture *texture) {
    scntex_cursor *data = &bmp->pixels;
    for (int y = 0; y < texture->height; y++)
        for (int x = 0; x < texture->width; x++)
            scntex_paint_pixel(texture, x, y, bmp->palette.colors[0]);
    for (int64_t x = 0, y = 0; y < texture->height && !(y == texture->height - 1 && x >= texture->width);) {
        size_t count = (size_t)scntex_take_little(data, 1);
        uint8_t byte = (uint8_t)scntex_take_little(data, 1);
        bool copies = count == 0 && byte > JUMP;
        const uint8_t *source = copies ? scntex_take(data, (byte * bmp->bits + 15) / 16 * 2).at : &byte;
        if (data->overrun || (count == 0 && byte == END_OF_PICTURE))
            break;
        if (count == 0 && !copies) {
            x = byte == END_OF_ROW ? 0 : x + (int64_t)scntex_take_little(data, 1);
            y += byte == END_OF_ROW ? 1 : (int64_t)scntex_take_little(data, 1);
        }
        for (size_t i = 0; i < (copies ? byte : count) && x < texture->width; i++, x++)
            scntex_paint_pixel(
                texture, (int)x, row_from_top(bmp, (int)y),
                bmp->palette
                    .colors[scntex_packed_value(source, copies ? i : i % (8 / bmp->bits), bmp->bits)]);
    }
    return !data->overrun;
}

static bool decode_bmp_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    bitmap bmp = {0};
    if (!read_header(file, &bmp))
        return scntex_fail_cut_short("BMP", error);
    if (!is_known_kind(&bmp))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "a BMP of %u bits with compression %u cannot be read",
                           bmp.bits, bmp.compression);
    image->type = (scntex_sample_type){true, __builtin_popcount(bmp.masks[1]) > 8 ? 16 : 8};
    if (!scntex_create_stored(image, bmp.width, llabs(bmp.height), bmp.is_grey ? 1 : 3 + has_alpha(&bmp),
                              false, error) ||
        (bmp.profile.at && !scntex_keep_profile(image, bmp.profile.at, bmp.profile.left, error)))
        return false;
    bool in_runs = bmp.compression == RUNS_8 || bmp.compression == RUNS_4;
    return (in_runs ? read_runs : read_rows)(&bmp, image->texture) || scntex_fail_cut_short("BMP", error);
}

// Two letters are a weak sign, so the size of the header must be right too.
static bool looks_like_bmp(const scntex_bytes *file) {
    scntex_cursor header = from_offset(file, FILE_HEAD);
    uint64_t size = scntex_take_little(&header, 4);
    return size >= OS2_HEADER && size <= HEADER_WITH_PROFILE && size % 4 == 0;
}

const scntex_image_decoder scntex_bmp_decoder = {.decode = decode_bmp_file, .recognises = looks_like_bmp};
