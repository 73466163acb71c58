// JPEG through libjpeg. The decoder in stb_image 2.27 writes out of bounds on damaged files.
#include "io/image/decoder.h"

#include "base/memory.h"

#include <jpeglib.h>

#include <jerror.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

enum { MARKER_EXIF = JPEG_APP0 + 1, MARKER_PROFILE = JPEG_APP0 + 2, LONGEST_MARKER = 0xffff };

// Owns all that must be released after libjpeg jumps out.
typedef struct jpeg_reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr handlers;
    jmp_buf escape;
    scntex_error *error;
    uint8_t *pixels;
} jpeg_reader;

// Cameras record in an Exif block that they were held on their side.
static unsigned orientation_of(const struct jpeg_decompress_struct *jpeg) {
    for (jpeg_saved_marker_ptr block = jpeg->marker_list; block; block = block->next)
        if (block->data_length > sizeof "Exif" && memcmp(block->data, "Exif", sizeof "Exif") == 0)
            return scntex_exif_orientation(block->data, block->data_length);
    return 0;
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
                    code == JWRN_NOT_SEQUENTIAL || code == JWRN_BOGUS_ICC;
    if (level < 0 && !harmless)
        give_up(jpeg);
}

static bool read_image(jpeg_reader *reader, const scntex_bytes *file, scntex_stored_image *image) {
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    if (setjmp(reader->escape))
        return false;
    jpeg_create_decompress(jpeg);
    jpeg_mem_src(jpeg, file->data, file->size);
    jpeg_save_markers(jpeg, MARKER_EXIF, LONGEST_MARKER);
    jpeg_save_markers(jpeg, MARKER_PROFILE, LONGEST_MARKER);
    jpeg_read_header(jpeg, TRUE);
    image->orientation = orientation_of(jpeg);
    unsigned profile_size = 0;
    jpeg_read_icc_profile(jpeg, &image->profile.data, &profile_size);
    image->profile.size = profile_size;
    int stride = jpeg->num_components;
    if (jpeg->out_color_space == JCS_UNKNOWN)
        return scntex_fail(reader->error, SCNTEX_ERROR_FORMAT, "a JPEG with %d channels cannot be read",
                           stride);
    // Inks are stored inverted, as Photoshop writes them, which is how the reader wants them.
    if (!scntex_create_stored(image, jpeg->image_width, jpeg->image_height, stride == 1 ? 1 : 3,
                              jpeg->out_color_space == JCS_CMYK, reader->error))
        return false;
    size_t row_size = (size_t)jpeg->image_width * (size_t)stride;
    reader->pixels = scntex_alloc(jpeg->image_height, row_size, reader->error);
    if (!reader->pixels)
        return false;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height)
        jpeg_read_scanlines(jpeg, &(JSAMPROW){reader->pixels + jpeg->output_scanline * row_size}, 1);
    scntex_import_pixels(image->texture, &(scntex_pixels){reader->pixels, 8, stride, {0, 1, 2}});
    if (image->black)
        scntex_import_pixels(image->black, &(scntex_pixels){reader->pixels, 8, stride, {3}});
    return true;
}

static bool decode_jpeg_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    image->type = (scntex_sample_type){.integer = true, .bits = 8};
    jpeg_reader reader = {.error = error};
    reader.jpeg.client_data = &reader;
    reader.jpeg.err = jpeg_std_error(&reader.handlers);
    reader.handlers.error_exit = give_up;
    reader.handlers.emit_message = weigh_message;
    bool done = read_image(&reader, file, image);
    jpeg_destroy_decompress(&reader.jpeg);
    free(reader.pixels);
    return done;
}

const scntex_image_decoder scntex_jpg_decoder = {.decode = decode_jpeg_file};
