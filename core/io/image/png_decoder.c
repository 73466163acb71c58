// PNG through libspng, which unlike stb_image checks checksums and lengths. Damaged metadata is dropped.
#include "io/image/decoder.h"

#include "base/error.h"
#include "base/memory.h"

#include <spng.h>
#include <stdlib.h>

enum { METADATA_LIMIT = 256 << 20 };

static bool succeeded(int code, scntex_error *error) {
    if (code == SPNG_EMEM)
        return scntex_fail_memory(error);
    // libspng 0.7 has an option for the count, but refuses to raise it.
    if (code == SPNG_ECHUNK_LIMITS)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT,
                           "the PNG's metadata is past the limit of 1000 chunks or %d MB; save it without",
                           METADATA_LIMIT >> 20);
    return code == SPNG_OK || scntex_fail(error, SCNTEX_ERROR_FORMAT, "the PNG is %s (%s)",
                                          code == SPNG_IO_EOF ? "cut short" : "damaged", spng_strerror(code));
}

static int channels_of(spng_ctx *png, const struct spng_ihdr *header) {
    enum { HAS_COLOR = 2, HAS_ALPHA = 4 };
    struct spng_trns transparency;
    bool alpha = (header->color_type & HAS_ALPHA) || spng_get_trns(png, &transparency) == SPNG_OK;
    return (header->color_type & HAS_COLOR ? 3 : 1) + alpha;
}

static bool decode_pixels(spng_ctx *png, int bits, scntex_texture *image, scntex_error *error) {
    size_t size = scntex_texture_plane_size(image) * 4 * (size_t)bits / 8;
    void *rgba = scntex_alloc(size, 1, error);
    scntex_pixels pixels = {rgba, bits, .stride = 4, .channels = {0, image->channels == 2 ? 3 : 1, 2, 3}};
    int format = bits == 16 ? SPNG_FMT_RGBA16 : SPNG_FMT_RGBA8;
    bool done = rgba && succeeded(spng_decode_image(png, rgba, size, format, SPNG_DECODE_TRNS), error);
    if (done)
        scntex_import_pixels(image, &pixels);
    free(rgba);
    return done;
}

// Reads the chunks before the pixels, so that damage there is reported as what it is.
static int read_to_pixels(spng_ctx *png) {
    struct spng_trns transparency;
    int code = spng_get_trns(png, &transparency);
    return code == SPNG_ECHUNKAVAIL ? SPNG_OK : code;
}

// A profile overrules an sRGB chunk, and that overrules gAMA and cHRM.
static bool read_color_space(spng_ctx *png, scntex_stored_image *image, scntex_error *error) {
    struct spng_iccp profile;
    if (spng_get_iccp(png, &profile) == SPNG_OK && profile.profile &&
        !scntex_keep_profile(image, profile.profile, profile.profile_len, error))
        return false;
    if (spng_get_srgb(png, &(uint8_t){0}) == SPNG_OK)
        return true;
    double gamma = 0;
    if (spng_get_gama(png, &gamma) == SPNG_OK && gamma > 0)
        image->gamma = 1 / gamma;
    struct spng_chrm c;
    if (spng_get_chrm(png, &c) == SPNG_OK)
        image->primaries = (scntex_chromaticities){{c.red_x, c.red_y},
                                                   {c.green_x, c.green_y},
                                                   {c.blue_x, c.blue_y},
                                                   {c.white_point_x, c.white_point_y}};
    return true;
}

static void read_orientation(spng_ctx *png, scntex_stored_image *image) {
    struct spng_exif exif;
    if (spng_get_exif(png, &exif) == SPNG_OK)
        image->orientation = scntex_exif_orientation((const uint8_t *)exif.data, exif.length);
}

static bool read_image(spng_ctx *png, scntex_stored_image *image, scntex_error *error) {
    struct spng_ihdr header = {0};
    if (!succeeded(spng_get_ihdr(png, &header), error) || !succeeded(read_to_pixels(png), error) ||
        !scntex_create_stored(image, header.width, header.height, channels_of(png, &header), false, error) ||
        !read_color_space(png, image, error))
        return false;
    // The bits of an indexed image count its colours; each has 8 to a channel.
    image->type =
        (scntex_sample_type){true, header.color_type == SPNG_COLOR_TYPE_INDEXED ? 8 : header.bit_depth};
    read_orientation(png, image);
    if (!decode_pixels(png, header.bit_depth == 16 ? 16 : 8, image->texture, error))
        return false;
    // Exif may also follow the pixels. Damage there costs nothing else.
    if (image->orientation == 0 && spng_decode_chunks(png) == SPNG_OK)
        read_orientation(png, image);
    return true;
}

static bool decode_png_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    spng_ctx *png = spng_ctx_new(0);
    bool done =
        succeeded(png ? spng_set_chunk_limits(png, METADATA_LIMIT, METADATA_LIMIT) : SPNG_EMEM, error) &&
        succeeded(spng_set_png_buffer(png, file->data, file->size), error) && read_image(png, image, error);
    spng_ctx_free(png);
    return done;
}

const scntex_image_decoder scntex_png_decoder = {.decode = decode_png_file};
