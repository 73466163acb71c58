// WebP through libwebp: the picture, or the first frame of an animation.
#include "io/image/decoder.h"

#include "io/image/cursor.h"
#include "io/image/library.h"

#include <stdlib.h>
#include <webp/decode.h>

#define FUNCTIONS(each) each(WebPGetFeaturesInternal) each(WebPDecodeRGBAInto)

enum { RIFF_HEAD = 12 };

typedef struct webp_library {
    SCNTEX_DECLARE_FUNCTIONS(FUNCTIONS)
} webp_library;

// The content of the first chunk of that name; it starts at NULL if there is none.
static scntex_cursor find_chunk(const scntex_bytes *file, const char *name) {
    scntex_cursor rest = scntex_cursor_over(file->data + RIFF_HEAD, file->size - RIFF_HEAD);
    while (rest.left > 0) {
        bool wanted = scntex_cursor_starts_with(scntex_take(&rest, 4), name);
        scntex_cursor content = scntex_take(&rest, scntex_take_little(&rest, 4));
        if (wanted)
            return content;
        scntex_take(&rest, content.left % 2);
    }
    return (scntex_cursor){0};
}

// A frame may cover only part of the canvas.
typedef struct frame {
    scntex_cursor data;
    size_t left, top;
} frame;

static frame first_frame(const scntex_bytes *file) {
    frame first = {.data = find_chunk(file, "ANMF")};
    if (!first.data.at)
        return (frame){.data = scntex_cursor_over(file->data, file->size)};
    first.left = 2 * (size_t)scntex_take_little(&first.data, 3);
    first.top = 2 * (size_t)scntex_take_little(&first.data, 3);
    scntex_take(&first.data, 10); // its size, time and way of blending
    return first;
}

static bool read_features(const webp_library *library, const uint8_t *data, size_t size,
                          WebPBitstreamFeatures *features) {
    return library->WebPGetFeaturesInternal(data, size, features, WEBP_DECODER_ABI_VERSION) == VP8_STATUS_OK;
}

static bool decode_webp_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    webp_library *library = &(webp_library){0};
    if (!SCNTEX_BIND_FUNCTIONS(SCNTEX_WEBP_SONAME, FUNCTIONS, error))
        return false;
    if (scntex_load_little(file->data + 4, 4) > file->size - 8)
        return scntex_fail_cut_short("WebP", error);
    frame first = first_frame(file);
    WebPBitstreamFeatures canvas, part;
    if (!read_features(library, file->data, file->size, &canvas) ||
        !read_features(library, first.data.at, first.data.left, &part) ||
        first.left + (size_t)part.width > (size_t)canvas.width ||
        first.top + (size_t)part.height > (size_t)canvas.height)
        return scntex_fail_damaged("WebP", "a bad header", error);

    image->type = (scntex_sample_type){true, 8};
    scntex_cursor exif = find_chunk(file, "EXIF"), profile = find_chunk(file, "ICCP");
    image->orientation = scntex_exif_orientation(exif.at, exif.left);
    bool alpha = canvas.has_alpha || part.width < canvas.width || part.height < canvas.height;
    if ((profile.at && !scntex_keep_profile(image, profile.at, profile.left, error)) ||
        !scntex_create_stored(image, canvas.width, canvas.height, 3 + alpha, false, error))
        return false;
    size_t row_size = 4 * (size_t)canvas.width, size = row_size * (size_t)canvas.height;
    size_t start = first.top * row_size + 4 * first.left;
    uint8_t *rgba = scntex_alloc(size, 1, error);
    if (!rgba)
        return false;
    bool done = library->WebPDecodeRGBAInto(first.data.at, first.data.left, rgba + start, size - start,
                                            (int)row_size);
    scntex_import_pixels(image->texture, &(scntex_pixels){rgba, 8, 4, {0, 1, 2, 3}});
    free(rgba);
    return done || scntex_fail_damaged("WebP", "bad pixels", error);
}

static bool looks_like_webp(const scntex_bytes *file) {
    return file->size >= RIFF_HEAD && memcmp(file->data + 8, "WEBP", 4) == 0;
}

const scntex_image_decoder scntex_webp_decoder = {.decode = decode_webp_file, .recognises = looks_like_webp};
