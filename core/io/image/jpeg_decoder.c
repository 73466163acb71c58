// JPEG through libjpeg. The decoder in stb_image 2.27 writes out of bounds on damaged files.
#include "io/image/decoder.h"

#include "base/memory.h"
#include "io/byte_order.h"

#include <jpeglib.h>

#include <jerror.h>
#include <setjmp.h>
#include <stdlib.h>

enum { MARKER_EXIF = JPEG_APP0 + 1, LONGEST_MARKER = 0xffff, TAG_ORIENTATION = 0x112, ENTRY_SIZE = 12 };

#define EXIF_NAME "Exif\0"

// Owns all that must be released after libjpeg jumps out.
typedef struct jpeg_reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr handlers;
    jmp_buf escape;
    scntex_error *error;
    scntex_texture *image;
    uint8_t *pixels;
} jpeg_reader;

// A number in a TIFF block, or 0 past its end.
static size_t tiff_number(const uint8_t *tiff, size_t size, size_t at, size_t length) {
    if (at > size || length > size - at)
        return 0;
    return (tiff[0] == 'I' ? scntex_load_little : scntex_load_big)(tiff + at, length);
}

static size_t orientation_in_tiff(const uint8_t *tiff, size_t size) {
    size_t directory = tiff_number(tiff, size, 4, 4), entries = tiff_number(tiff, size, directory, 2);
    for (size_t i = 0, entry = directory + 2; i < entries; i++, entry += ENTRY_SIZE)
        if (tiff_number(tiff, size, entry, 2) == TAG_ORIENTATION)
            return tiff_number(tiff, size, entry + 8, 2);
    return 0;
}

// Cameras record in an Exif block that they were held on their side.
static size_t orientation_code(const struct jpeg_decompress_struct *jpeg) {
    for (jpeg_saved_marker_ptr block = jpeg->marker_list; block; block = block->next)
        if (block->data_length > sizeof EXIF_NAME && memcmp(block->data, EXIF_NAME, sizeof EXIF_NAME) == 0)
            return orientation_in_tiff(block->data + sizeof EXIF_NAME, block->data_length - sizeof EXIF_NAME);
    return 0;
}

// Codes 1 to 4 start from the corners clockwise from the top left, and 5 to 8 are the same, transposed.
static scntex_orientation orientation_of(const struct jpeg_decompress_struct *jpeg) {
    size_t code = orientation_code(jpeg), corner = (code - 1) % 4;
    if (code < 1 || code > 8)
        return (scntex_orientation){0};
    return (scntex_orientation){code > 4, .from_right = corner == 1 || corner == 2,
                                .from_bottom = corner >= 2};
}

static void give_up(j_common_ptr jpeg) {
    jpeg_reader *reader = jpeg->client_data;
    char reason[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, reason);
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
        scntex_fail_memory(reader->error);
    else
        scntex_fail(reader->error, SCNTEX_ERROR_FORMAT, "the JPEG is %s (%s)",
                    jpeg->err->msg_code == JWRN_JPEG_EOF ? "cut short" : "damaged or of a rare kind", reason);
    longjmp(reader->escape, 1);
}

// After most warnings libjpeg makes up the pixels that it could not read. These few cost none.
static void weigh_message(j_common_ptr jpeg, int level) {
    int code = jpeg->err->msg_code;
    bool harmless = code == JWRN_EXTRANEOUS_DATA || code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM ||
                    code == JWRN_NOT_SEQUENTIAL;
    if (level < 0 && !harmless)
        give_up(jpeg);
}

// The inks are stored inverted, as Photoshop writes them. No profile is applied.
static void cmyk_to_rgb(uint8_t *pixels, size_t count) {
    for (uint8_t *pixel = pixels; pixel < pixels + 4 * count; pixel += 4)
        for (int channel = 0; channel < 3; channel++)
            pixel[channel] = (uint8_t)((pixel[channel] * pixel[3] + 127) / 255);
}

static bool read_image(jpeg_reader *reader, const scntex_bytes *file, scntex_srgb_decoding decoding) {
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    if (setjmp(reader->escape))
        return false;
    jpeg_create_decompress(jpeg);
    jpeg_mem_src(jpeg, file->data, file->size);
    jpeg_save_markers(jpeg, MARKER_EXIF, LONGEST_MARKER);
    jpeg_read_header(jpeg, TRUE);
    scntex_orientation turn = orientation_of(jpeg);
    int size[] = {(int)jpeg->image_width, (int)jpeg->image_height}, stride = jpeg->num_components;
    if (jpeg->out_color_space == JCS_UNKNOWN)
        return scntex_fail(reader->error, SCNTEX_ERROR_FORMAT, "a JPEG with %d channels cannot be read",
                           stride);
    reader->image = scntex_texture_create(size[turn.transposed], size[!turn.transposed], 1,
                                          stride == 1 ? 1 : 3, reader->error);
    size_t count = (size_t)size[0] * (size_t)size[1];
    reader->pixels = reader->image ? scntex_alloc(count, (size_t)stride, reader->error) : NULL;
    if (!reader->pixels)
        return false;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height)
        jpeg_read_scanlines(
            jpeg, &(JSAMPROW){reader->pixels + (size_t)jpeg->output_scanline * size[0] * stride}, 1);
    if (jpeg->out_color_space == JCS_CMYK)
        cmyk_to_rgb(reader->pixels, count);
    scntex_pixels pixels = {reader->pixels, 8, stride, {0, 1, 2}, turn};
    return scntex_import_pixels(reader->image, &pixels, decoding, reader->error);
}

static scntex_texture *decode_jpeg_file(const scntex_bytes *file, scntex_srgb_decoding decoding,
                                        scntex_sample_type *type, scntex_error *error) {
    *type = (scntex_sample_type){.integer = true, .bits = 8};
    jpeg_reader reader = {.error = error};
    reader.jpeg.client_data = &reader;
    reader.jpeg.err = jpeg_std_error(&reader.handlers);
    reader.handlers.error_exit = give_up;
    reader.handlers.emit_message = weigh_message;
    bool done = read_image(&reader, file, decoding);
    jpeg_destroy_decompress(&reader.jpeg);
    free(reader.pixels);
    if (done)
        return reader.image;
    scntex_texture_release(reader.image);
    return NULL;
}

const scntex_image_decoder scntex_jpg_decoder = {.decode = decode_jpeg_file};
