// OpenEXR through OpenEXRCore, which parses and decompresses. The samples are unpacked here, straight into
// the texture: that takes care of windows, skipped channels and subsampling in one loop.
#include "io/image/decoder.h"

#include "io/byte_order.h"
#include "io/image/encoder.h"
#include "io/image/exr_channels.h"
#include "io/image/exr_dwa.h"
#include "io/image/half.h"

#include <stdlib.h>

enum { PART = 0, MAX_CHUNK_SIZE = 1 << 30 };

typedef struct exr_reader {
    const scntex_bytes *file;
    exr_context_t context;
    char complaint[256]; // the library's last
    exr_attr_box2i_t data, shown;
    scntex_exr_picture picture;
    scntex_texture *image;
    int64_t left, top;   // of the chunk in hand
    uint16_t *dwa_curve; // made on first use
} exr_reader;

static int64_t read_bytes(exr_const_context_t context, void *user, void *buffer, uint64_t size,
                          uint64_t offset, exr_stream_error_func_ptr_t complain) {
    (void)context, (void)complain;
    exr_reader *reader = user;
    uint64_t left = offset < reader->file->size ? reader->file->size - offset : 0;
    uint64_t count = size < left ? size : left;
    if (count > 0)
        memcpy(buffer, reader->file->data + offset, count);
    return (int64_t)count;
}

static int64_t size_of_file(exr_const_context_t context, void *user) {
    (void)context;
    return (int64_t)((const exr_reader *)user)->file->size;
}

// Without a handler the library prints.
static void note_complaint(exr_const_context_t context, exr_result_t code, const char *message) {
    (void)code;
    void *user = NULL;
    if (context && exr_get_user_data(context, &user) == EXR_ERR_SUCCESS && user) {
        exr_reader *reader = user;
        snprintf(reader->complaint, sizeof reader->complaint, "%s", message);
    }
}

static bool succeeded(const exr_reader *reader, exr_result_t code, scntex_error *error) {
    if (code == EXR_ERR_OUT_OF_MEMORY)
        return scntex_fail_memory(error);
    return code == EXR_ERR_SUCCESS ||
           scntex_fail(error, SCNTEX_ERROR_FORMAT, "the EXR is damaged or cut short (%s)",
                       *reader->complaint ? reader->complaint : exr_get_default_error_message(code));
}

static float sample_at(const uint8_t *line, int64_t index, unsigned type) {
    if (type == EXR_PIXEL_HALF)
        return scntex_float_of_half((uint32_t)scntex_load_little(line + 2 * index, 2));
    uint32_t bits = (uint32_t)scntex_load_little(line + 4 * index, 4);
    float value;
    memcpy(&value, &bits, sizeof value);
    return type == EXR_PIXEL_FLOAT ? value : (float)bits;
}

static int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static int64_t smaller(int64_t a, int64_t b) {
    return a < b ? a : b;
}

// A subsampled line stands for the rows below it too.
static void unpack_line(const exr_reader *reader, const exr_coding_channel_info_t *from, const uint8_t *line,
                        int64_t y, float *plane) {
    const exr_attr_box2i_t *shown = &reader->shown;
    int64_t first = larger(reader->left, shown->min.x);
    int64_t last = smaller(reader->left + (int64_t)from->width * from->x_samples - 1, shown->max.x);
    for (int64_t row = larger(y, shown->min.y); row <= smaller(y + from->y_samples - 1, shown->max.y);
         row++) {
        float *texels = plane + (shown->max.y - row) * reader->image->width;
        for (int64_t x = first; x <= last; x++)
            texels[x - shown->min.x] =
                sample_at(line, (uint32_t)(x - reader->left) / (uint32_t)from->x_samples, from->data_type);
    }
}

// A chunk holds, for each row, a line of each channel that has samples on that row.
static exr_result_t unpack_chunk(exr_decode_pipeline_t *pipeline) {
    const exr_reader *reader = pipeline->decoding_user_data;
    const uint8_t *line = pipeline->unpacked_buffer;
    uint64_t left = pipeline->chunk.unpacked_size;
    if (pipeline->chunk.compression == EXR_COMPRESSION_NONE && pipeline->chunk.packed_size < left)
        return EXR_ERR_CORRUPT_CHUNK;
    for (int64_t y = reader->top; y < reader->top + pipeline->chunk.height; y++) {
        for (int source = 0; source < pipeline->channel_count; source++) {
            const exr_coding_channel_info_t *from = &pipeline->channels[source];
            uint64_t size = (uint64_t)from->width * (uint64_t)from->bytes_per_element;
            if (y % from->y_samples != 0)
                continue;
            if (size > left)
                return EXR_ERR_CORRUPT_CHUNK;
            for (int channel = 0; channel < reader->picture.channels; channel++)
                if (reader->picture.sources[channel] == source)
                    unpack_line(reader, from, line, y, scntex_texture_plane(reader->image, channel));
            line += size;
            left -= size;
        }
    }
    return EXR_ERR_SUCCESS;
}

static exr_result_t decompress_dwa(exr_decode_pipeline_t *pipeline) {
    exr_reader *reader = pipeline->decoding_user_data;
    if (!reader->dwa_curve)
        reader->dwa_curve = scntex_dwa_create_curve();
    return reader->dwa_curve ? scntex_dwa_decompress(pipeline, reader->top, reader->dwa_curve)
                             : EXR_ERR_OUT_OF_MEMORY;
}

static exr_result_t decode_chunk(exr_reader *reader, const exr_chunk_info_t *chunk) {
    if (chunk->unpacked_size > MAX_CHUNK_SIZE || chunk->packed_size == 0)
        return EXR_ERR_CORRUPT_CHUNK;
    exr_decode_pipeline_t pipeline = EXR_DECODE_PIPELINE_INITIALIZER;
    exr_result_t code = exr_decoding_initialize(reader->context, PART, chunk, &pipeline);
    if (code == EXR_ERR_SUCCESS)
        code = exr_decoding_choose_default_routines(reader->context, PART, &pipeline);
    pipeline.decoding_user_data = reader;
    pipeline.unpack_and_convert_fn = unpack_chunk;
    if (chunk->compression == EXR_COMPRESSION_DWAA || chunk->compression == EXR_COMPRESSION_DWAB)
        pipeline.decompress_fn = decompress_dwa;
    // A chunk that did not shrink is stored plain, which not every version of the library allows for.
    if (chunk->packed_size == chunk->unpacked_size)
        pipeline.decompress_fn = NULL;
    if (code == EXR_ERR_SUCCESS)
        code = exr_decoding_run(reader->context, PART, &pipeline);
    exr_decoding_destroy(reader->context, &pipeline);
    return code;
}

// Of a tiled file, the finest level.
static exr_result_t decode_chunks(exr_reader *reader, bool tiled) {
    const exr_attr_box2i_t *data = &reader->data;
    int32_t width = INT32_MAX, height = 0;
    exr_result_t code = tiled ? exr_get_tile_sizes(reader->context, PART, 0, 0, &width, &height)
                              : exr_get_scanlines_per_chunk(reader->context, PART, &height);
    for (int row = 0; code == EXR_ERR_SUCCESS && data->min.y + (int64_t)row * height <= data->max.y; row++) {
        for (int column = 0; code == EXR_ERR_SUCCESS && data->min.x + (int64_t)column * width <= data->max.x;
             column++) {
            reader->left = data->min.x + (int64_t)column * width;
            reader->top = data->min.y + (int64_t)row * height;
            exr_chunk_info_t chunk;
            code = tiled ? exr_read_tile_chunk_info(reader->context, PART, column, row, 0, 0, &chunk)
                         : exr_read_scanline_chunk_info(reader->context, PART, (int)reader->top, &chunk);
            if (code == EXR_ERR_SUCCESS)
                code = decode_chunk(reader, &chunk);
        }
    }
    return code;
}

static int span(int32_t first, int32_t last) {
    return (int)smaller((int64_t)last - first + 1, INT32_MAX);
}

// The picture is the display window, black where the data window leaves it bare. Data of the same size that
// was merely moved is taken whole.
static bool create_image(exr_reader *reader, scntex_error *error) {
    const exr_attr_box2i_t *data = &reader->data, *shown = &reader->shown;
    int width = span(shown->min.x, shown->max.x), height = span(shown->min.y, shown->max.y);
    int data_width = span(data->min.x, data->max.x), data_height = span(data->min.y, data->max.y);
    if (data_width > SCNTEX_MAX_TEXTURE_SIDE || data_height > SCNTEX_MAX_TEXTURE_SIDE)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "%d x %d is past the limit of %d a side", data_width,
                           data_height, SCNTEX_MAX_TEXTURE_SIDE);
    if (data_width == width && data_height == height)
        reader->shown = reader->data;
    reader->image = scntex_texture_create(width, height, 1, reader->picture.channels, error);
    return reader->image != NULL;
}

static bool read_image(exr_reader *reader, scntex_stored_image *image, scntex_error *error) {
    exr_const_context_t context = reader->context;
    exr_storage_t storage = EXR_STORAGE_SCANLINE;
    const exr_attr_chlist_t *channels = NULL;
    if (!succeeded(reader, exr_get_storage(context, PART, &storage), error) ||
        !succeeded(reader, exr_get_data_window(context, PART, &reader->data), error) ||
        !succeeded(reader, exr_get_display_window(context, PART, &reader->shown), error) ||
        !succeeded(reader, exr_get_channels(context, PART, &channels), error))
        return false;
    if (storage != EXR_STORAGE_SCANLINE && storage != EXR_STORAGE_TILED)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "a deep EXR cannot be read; flatten it first");
    if (channels->num_channels < 1 || channels->num_channels > INT16_MAX)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the EXR has %d channels", channels->num_channels);
    reader->picture = scntex_exr_choose_picture(channels);
    image->type = (scntex_sample_type){
        .bits = channels->entries[reader->picture.sources[0]].pixel_type == EXR_PIXEL_HALF ? 16 : 32};
    if (!create_image(reader, error) ||
        !succeeded(reader, decode_chunks(reader, storage == EXR_STORAGE_TILED), error))
        return false;
    int32_t straight = 0;
    exr_attr_get_int(context, PART, SCNTEX_EXR_STRAIGHT_ALPHA, &straight);
    exr_attr_chromaticities_t c = {0};
    exr_attr_get_chromaticities(context, PART, "chromaticities", &c);
    scntex_exr_develop(reader->image, &reader->picture, &c);
    if (!straight && reader->image->channels % 2 == 0)
        scntex_remove_matte(reader->image, 0);
    if (!reader->picture.vector)
        image->primaries = (scntex_chromaticities){
            {c.red_x, c.red_y}, {c.green_x, c.green_y}, {c.blue_x, c.blue_y}, {c.white_x, c.white_y}};
    return true;
}

static bool decode_exr_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    exr_reader reader = {.file = file};
    exr_context_initializer_t setup = EXR_DEFAULT_CONTEXT_INITIALIZER;
    setup.user_data = &reader;
    setup.read_fn = read_bytes;
    setup.size_fn = size_of_file;
    setup.error_handler_fn = note_complaint;
    bool done = succeeded(&reader, exr_start_read(&reader.context, "image", &setup), error) &&
                read_image(&reader, image, error);
    if (reader.context)
        exr_finish(&reader.context);
    free(reader.dwa_curve);
    image->texture = reader.image;
    return done;
}

const scntex_image_decoder scntex_exr_decoder = {.decode = decode_exr_file};
