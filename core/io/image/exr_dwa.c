// A chunk has a header of sizes, rules that give each channel a scheme by its name, and four streams: the
// channels that are merely deflated, the details and the means of the lossy ones, and those in runs.
#include "io/image/exr_dwa.h"

#include "base/memory.h"
#include "io/image/exr_dwa_blocks.h"
#include "io/image/exr_huffman.h"
#include "io/image/half.h"

#include <libdeflate.h>
#include <stdlib.h>

enum {
    VERSION,
    PLAIN_SIZE,
    PLAIN_PACKED,
    DETAILS_PACKED,
    MEANS_PACKED,
    RUNS_PACKED,
    RUNS_SIZE,
    RUNS_EXPANDED,
    DETAIL_COUNT,
    MEAN_COUNT,
    DETAILS_DEFLATED,
    HEADER_FIELDS
};
enum { SCHEME_PLAIN, SCHEME_LOSSY, SCHEME_RUNS };
enum { PLAIN, DETAILS, MEANS, RUNS, STREAMS };
enum { FIRST_VERSION_WITH_RULES = 2, MAX_CHANNELS = 1024 };

// A rule is a name, a byte of colour (1 to 3), scheme and whether case is ignored, and a byte for the type.
static const char OLD_RULES[] = "r\0\x15\1red\0\x15\1g\0\x25\1grn\0\x25\1green\0\x25\1b\0\x35\1blu\0\x35\1"
                                "blue\0\x35\1y\0\5\1by\0\5\1ry\0\5\1a\0\x09\0a\0\x09\1a\0\x09\2";

typedef struct channel {
    scntex_dwa_plane plane;
    const char *name;
    size_t layer_length; // of the name, without the dot
    int scheme;
    int color; // 1 to 3 for red, green and blue, else 0
    bool is_decoded;
} channel;

typedef struct dwa_chunk {
    const exr_decode_pipeline_t *pipeline;
    const uint16_t *curve;
    channel *channels;
    int count;
    uint8_t *samples, *buffers[STREAMS];
    scntex_cursor streams[STREAMS];
} dwa_chunk;

// A power of 2.2 up to 1, and an exponential with the same slope from there.
uint16_t *scntex_dwa_create_curve(void) {
    uint16_t *curve = scntex_alloc(UINT16_MAX + 1, sizeof *curve, NULL);
    for (uint32_t half = 0; curve && half <= UINT16_MAX; half++) {
        float value = scntex_float_of_half(half), size = fabsf(value);
        float linear = size <= 1 ? powf(size, 2.2F) : (float)exp(2.2 * (size - 1));
        curve[half] = isfinite(value) ? scntex_half_of_float(copysignf(linear, value)) : 0;
    }
    return curve;
}

static size_t size_of(const scntex_dwa_plane *plane) {
    return plane->width * plane->height * plane->sample_size;
}

static void classify(channel *subject, unsigned type, scntex_cursor rules) {
    const char *dot = strrchr(subject->name, '.'), *suffix = dot ? dot + 1 : subject->name;
    subject->layer_length = dot ? (size_t)(dot - subject->name) : 0;
    for (const uint8_t *end; (end = memchr(rules.at, 0, rules.left));) {
        const char *name = (const char *)scntex_take(&rules, (size_t)(end - rules.at) + 1).at;
        int flags = (int)scntex_take_little(&rules, 1);
        if (scntex_take_little(&rules, 1) == type &&
            (flags & 1 ? scntex_equal_ignoring_case(name, suffix) : strcmp(name, suffix) == 0)) {
            subject->scheme = flags >> 2 & 3;
            subject->color = flags >> 4 & 3;
        }
    }
}

static exr_result_t list_channels(dwa_chunk *chunk, scntex_cursor rules) {
    size_t left = chunk->pipeline->chunk.unpacked_size;
    chunk->channels = scntex_alloc((size_t)chunk->count, sizeof *chunk->channels, NULL);
    uint8_t *samples = chunk->samples = scntex_alloc(left, 1, NULL);
    if (!chunk->channels || !samples)
        return EXR_ERR_OUT_OF_MEMORY;
    for (int i = 0; i < chunk->count; i++) {
        const exr_coding_channel_info_t *info = &chunk->pipeline->channels[i];
        scntex_dwa_plane plane = {samples, (size_t)info->width, (size_t)info->height,
                                  (size_t)info->bytes_per_element};
        if (size_of(&plane) > left)
            return EXR_ERR_CORRUPT_CHUNK;
        samples += size_of(&plane);
        left -= size_of(&plane);
        chunk->channels[i] = (channel){.plane = plane, .name = info->channel_name};
        classify(&chunk->channels[i], info->data_type, rules);
    }
    return EXR_ERR_SUCCESS;
}

static exr_result_t inflate_exactly(scntex_cursor packed, uint8_t *bytes, size_t size) {
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    if (!inflater)
        return EXR_ERR_OUT_OF_MEMORY;
    bool done =
        libdeflate_zlib_decompress(inflater, packed.at, packed.left, bytes, size, NULL) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(inflater);
    return done ? EXR_ERR_SUCCESS : EXR_ERR_CORRUPT_CHUNK;
}

// As in a ZIP chunk: the even bytes and then the odd ones, each as its difference from the one before.
static void restore_means(const uint8_t *residuals, size_t size, uint8_t *means) {
    uint8_t value = 128;
    for (size_t i = 0; i < size; i++)
        means[i < size / 2 ? 2 * i : 2 * i - size + 1] = value = (uint8_t)(value + residuals[i] - 128);
}

// A negative count of bytes to copy, or one less than the times to repeat a byte.
static bool expand_runs(scntex_cursor runs, uint8_t *bytes, size_t size) {
    for (size_t done = 0, length; done < size; done += length) {
        size_t count = (size_t)scntex_take_little(&runs, 1);
        bool copies = count > INT8_MAX;
        length = copies ? 256 - count : count + 1;
        scntex_cursor source = scntex_take(&runs, copies ? length : 1);
        if (runs.overrun || length > size - done)
            return false;
        for (size_t i = 0; i < length; i++)
            bytes[done + i] = source.at[copies ? i : 0];
    }
    return true;
}

// The means and the runs have a second stage, whose result follows the first's in the buffer.
static exr_result_t unpack_streams(dwa_chunk *chunk, const uint64_t *header, scntex_cursor data) {
    const uint64_t packed_sizes[] = {header[PLAIN_PACKED], header[DETAILS_PACKED], header[MEANS_PACKED],
                                     header[RUNS_PACKED]};
    const uint64_t sizes[] = {header[PLAIN_SIZE], 2 * header[DETAIL_COUNT], 2 * header[MEAN_COUNT],
                              header[RUNS_SIZE]};
    const uint64_t second_sizes[] = {0, 0, sizes[MEANS], header[RUNS_EXPANDED]};
    // Whole blocks of a picture one pixel in size are the most that a chunk can grow by.
    uint64_t most = 64 * chunk->pipeline->chunk.unpacked_size;
    for (int i = 0; i < STREAMS; i++) {
        scntex_cursor packed = scntex_take(&data, packed_sizes[i]);
        if (packed.overrun || sizes[i] > most || second_sizes[i] > most)
            return EXR_ERR_CORRUPT_CHUNK;
        uint8_t *first = chunk->buffers[i] = scntex_alloc(sizes[i] + second_sizes[i], 1, NULL);
        if (!first)
            return EXR_ERR_OUT_OF_MEMORY;
        uint8_t *second = first + sizes[i];
        chunk->streams[i] =
            i < MEANS ? scntex_cursor_over(first, sizes[i]) : scntex_cursor_over(second, second_sizes[i]);
        exr_result_t code = sizes[i] == 0 ? EXR_ERR_SUCCESS
                            : i == DETAILS && !header[DETAILS_DEFLATED]
                                ? scntex_exr_decode_huffman(packed, first, sizes[i] / 2)
                                : inflate_exactly(packed, first, sizes[i]);
        if (code != EXR_ERR_SUCCESS)
            return code;
        if (i == MEANS)
            restore_means(first, sizes[i], second);
        if (i == RUNS && !expand_runs(scntex_cursor_over(first, sizes[i]), second, second_sizes[i]))
            return EXR_ERR_CORRUPT_CHUNK;
    }
    return EXR_ERR_SUCCESS;
}

static int compare_layers(const channel *a, const channel *b) {
    int order =
        strncmp(a->name, b->name, a->layer_length < b->layer_length ? a->layer_length : b->layer_length);
    return order ? order : (a->layer_length > b->layer_length) - (a->layer_length < b->layer_length);
}

static int compare_by_layer(const void *a, const void *b) {
    return compare_layers(*(channel *const *)a, *(channel *const *)b);
}

static void decode_color(dwa_chunk *chunk, channel *red) {
    channel *rgb[3] = {red};
    for (channel *other = chunk->channels; other < chunk->channels + chunk->count; other++)
        if (other->color > 1 && !other->is_decoded && compare_layers(other, red) == 0 &&
            other->plane.width == red->plane.width && other->plane.height == red->plane.height)
            rgb[other->color - 1] = other;
    if (!rgb[1] || !rgb[2])
        return;
    scntex_dwa_plane planes[] = {rgb[0]->plane, rgb[1]->plane, rgb[2]->plane};
    scntex_dwa_decode_blocks(planes, 3, &chunk->streams[MEANS], &chunk->streams[DETAILS], chunk->curve);
    rgb[0]->is_decoded = rgb[1]->is_decoded = rgb[2]->is_decoded = true;
}

// In runs, the first bytes of all samples come first, then the second bytes.
static void decode_channel(dwa_chunk *chunk, int index) {
    const scntex_dwa_plane *plane = &chunk->channels[index].plane;
    int scheme = chunk->channels[index].scheme;
    if (scheme == SCHEME_LOSSY) {
        scntex_dwa_decode_blocks(plane, 1, &chunk->streams[MEANS], &chunk->streams[DETAILS],
                                 chunk->pipeline->channels[index].p_linear ? NULL : chunk->curve);
        return;
    }
    scntex_cursor bytes = scntex_take(&chunk->streams[scheme == SCHEME_RUNS ? RUNS : PLAIN], size_of(plane));
    size_t count = bytes.left / plane->sample_size;
    for (size_t byte = 0; byte < plane->sample_size; byte++)
        for (size_t i = 0, at = byte; i < count; i++, at += plane->sample_size)
            plane->samples[at] = bytes.at[scheme == SCHEME_RUNS ? byte * count + i : at];
}

// The layers that have all three colours come first, in order of name, and then the other channels.
static bool decode_channels(dwa_chunk *chunk) {
    channel *reds[MAX_CHANNELS];
    size_t red_count = 0;
    for (int i = 0; i < chunk->count; i++)
        if (chunk->channels[i].color == 1)
            reds[red_count++] = &chunk->channels[i];
    qsort((void *)reds, red_count, sizeof(channel *), compare_by_layer);
    for (size_t i = 0; i < red_count; i++)
        decode_color(chunk, reds[i]);
    for (int i = 0; i < chunk->count; i++)
        if (!chunk->channels[i].is_decoded)
            decode_channel(chunk, i);
    bool overrun = false;
    for (int i = 0; i < STREAMS; i++)
        overrun |= chunk->streams[i].overrun;
    return !overrun;
}

// For each row, a line of each channel that has samples on it. This uses up the planes.
static void interleave(dwa_chunk *chunk, int64_t top, uint8_t *lines) {
    for (int64_t y = top; y < top + chunk->pipeline->chunk.height; y++) {
        for (int i = 0; i < chunk->count; i++) {
            scntex_dwa_plane *plane = &chunk->channels[i].plane;
            if (y % chunk->pipeline->channels[i].y_samples != 0 || plane->height == 0)
                continue;
            size_t size = plane->width * plane->sample_size;
            memcpy(lines, plane->samples, size);
            lines += size;
            plane->samples += size;
            plane->height--;
        }
    }
}

exr_result_t scntex_dwa_decompress(exr_decode_pipeline_t *pipeline, int64_t top, const uint16_t *curve) {
    scntex_cursor data = scntex_cursor_over(pipeline->packed_buffer, pipeline->chunk.packed_size);
    uint64_t header[HEADER_FIELDS];
    for (int i = 0; i < HEADER_FIELDS; i++)
        header[i] = scntex_take_little(&data, 8);
    scntex_cursor rules =
        header[VERSION] < FIRST_VERSION_WITH_RULES
            ? scntex_cursor_over((const uint8_t *)OLD_RULES, sizeof OLD_RULES - 1)
            : scntex_take(&data, scntex_take_little(&data, 2) - 2); // the size counts itself
    if (data.overrun || header[VERSION] > FIRST_VERSION_WITH_RULES || pipeline->channel_count > MAX_CHANNELS)
        return EXR_ERR_CORRUPT_CHUNK;
    dwa_chunk chunk = {.pipeline = pipeline, .curve = curve, .count = pipeline->channel_count};
    exr_result_t code = list_channels(&chunk, rules);
    if (code == EXR_ERR_SUCCESS)
        code = unpack_streams(&chunk, header, data);
    if (code == EXR_ERR_SUCCESS && !decode_channels(&chunk))
        code = EXR_ERR_CORRUPT_CHUNK;
    if (code == EXR_ERR_SUCCESS)
        interleave(&chunk, top, pipeline->unpacked_buffer);
    for (int i = 0; i < STREAMS; i++)
        free(chunk.buffers[i]);
    free(chunk.samples);
    free(chunk.channels);
    return code;
}
