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

static bool decode_pixels(spng_ctx *png, int bits, scntex_srgb_decoding decoding, scntex_texture *image,
                          scntex_error *error) {
    size_t size = scntex_texture_plane_size(image) * 4 * (size_t)bits / 8;
    void *rgba = scntex_alloc(size, 1, error);
    scntex_pixels pixels = {rgba, bits, .stride = 4, .channels = {0, image->channels == 2 ? 3 : 1, 2, 3}};
    int format = bits == 16 ? SPNG_FMT_RGBA16 : SPNG_FMT_RGBA8;
    bool done = rgba && succeeded(spng_decode_image(png, rgba, size, format, SPNG_DECODE_TRNS), error) &&
                scntex_import_pixels(image, &pixels, decoding, error);
    free(rgba);
    return done;
}

// Reads the chunks before the pixels, so that damage there is reported as what it is.
static int read_to_pixels(spng_ctx *png) {
    struct spng_trns transparency;
    int code = spng_get_trns(png, &transparency);
    return code == SPNG_ECHUNKAVAIL ? SPNG_OK : code;
}

static scntex_texture *decode_png_file(const scntex_bytes *file, scntex_srgb_decoding decoding,
                                       scntex_sample_type *type, scntex_error *error) {
    spng_ctx *png = spng_ctx_new(0);
    struct spng_ihdr header = {0};
    scntex_texture *image = NULL;
    if (succeeded(png ? spng_set_chunk_limits(png, METADATA_LIMIT, METADATA_LIMIT) : SPNG_EMEM, error) &&
        succeeded(spng_set_png_buffer(png, file->data, file->size), error) &&
        succeeded(spng_get_ihdr(png, &header), error) && succeeded(read_to_pixels(png), error))
        image =
            scntex_texture_create((int)header.width, (int)header.height, 1, channels_of(png, &header), error);
    // The bits of an indexed image count its colours; each has 8 to a channel.
    *type = (scntex_sample_type){true, header.color_type == SPNG_COLOR_TYPE_INDEXED ? 8 : header.bit_depth};
    if (image && !decode_pixels(png, header.bit_depth == 16 ? 16 : 8, decoding, image, error)) {
        scntex_texture_release(image);
        image = NULL;
    }
    spng_ctx_free(png);
    return image;
}

const scntex_image_decoder scntex_png_decoder = {.decode = decode_png_file};
