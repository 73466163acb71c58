// The raw height maps of terrain tools: 16-bit levels, low byte first, from the top left, and nothing else.
#include "io/image/decoder.h"
#include "io/image/encoder.h"

#include "io/byte_order.h"
#include "io/volume/slice_names.h"

#include <math.h>

typedef struct sides {
    int64_t width, height;
} sides;

// Those in the name, as in "hills_1024x512.r16", if they fit, or else a square's.
static sides sides_of(const scntex_bytes *file, const char *name) {
    int width = 0, height = 0;
    if (scntex_grid_from_name(name, &width, &height) && 2 * (uint64_t)width * (uint64_t)height == file->size)
        return (sides){width, height};
    int64_t side = llround(sqrt((double)file->size / 2));
    return (sides){side, side};
}

static bool fits_r16(const scntex_bytes *file, const char *name) {
    sides size = sides_of(file, name);
    return file->size > 0 && (uint64_t)(2 * size.width * size.height) == file->size;
}

static bool decode_r16_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    if (!fits_r16(file, image->name))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                           "%zu bytes are no square of 16-bit heights; if it is oblong, put its size in its "
                           "name, as in hills_1024x512.r16",
                           file->size);
    sides size = sides_of(file, image->name);
    image->type = (scntex_sample_type){true, 16};
    if (!scntex_create_stored(image, size.width, size.height, 1, false, error))
        return false;
    const uint8_t *level = file->data;
    for (int y = 0; y < size.height; y++)
        for (int x = 0; x < size.width; x++, level += 2)
            scntex_row_from_top(image->texture, 0, y)[x] = (float)scntex_load_little(level, 2) / UINT16_MAX;
    return true;
}

static void encode_band(const scntex_band *band, scntex_text *scratch, scntex_text *bytes,
                        scntex_band_record *record) {
    (void)scratch, (void)record;
    scntex_append_little_endian_band(band, bytes);
}

const scntex_image_decoder scntex_r16_decoder = {.decode = decode_r16_file, .fits = fits_r16};

const scntex_image_encoder scntex_r16_encoder = {
    .bits = 16,
    .greatest = 1,
    .is_grey = true,
    .encode_band = encode_band,
};
