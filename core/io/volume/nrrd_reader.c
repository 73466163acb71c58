// Turning a NRRD's axes and values into a texture.
#include "io/volume/readers.h"

#include "base/memory.h"
#include "io/volume/nrrd_data.h"
#include "platform/path.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct shape {
    int sides[3], channels;
    size_t channel_stride; // values from one channel of a voxel to the next
} shape;

static bool holds_channels(const scntex_nrrd_header *header, size_t axis) {
    return header->holds_parts[axis] && header->sizes[axis] <= 4;
}

// Returns the count of axes if none holds channels.
static size_t find_channel_axis(const scntex_nrrd_header *header) {
    size_t long_axes = 0;
    for (size_t axis = 0; axis < header->axes; axis++) {
        if (header->sizes[axis] > 1 && holds_channels(header, axis))
            return axis;
        long_axes += header->sizes[axis] > 1;
    }
    // With no kinds to say so, a short first or last axis of four is taken for channels.
    if (long_axes == 4 && header->sizes[0] <= 4)
        return 0;
    return long_axes == 4 && header->sizes[header->axes - 1] <= 4 ? header->axes - 1 : header->axes;
}

static bool find_shape(const scntex_nrrd_header *header, shape *found, scntex_error *error) {
    *found = (shape){{1, 1, 1}, .channels = 1, .channel_stride = 1};
    size_t channel_axis = find_channel_axis(header), used = 0;
    size_t left = header->axes - (channel_axis < header->axes);
    for (size_t axis = 0; axis < header->axes; axis++) {
        size_t size = header->sizes[axis];
        if (size > SCNTEX_MAX_TEXTURE_SIDE)
            return scntex_fail(error, SCNTEX_ERROR_LIMIT, "an axis of %zu is past the limit of %d a side",
                               size, SCNTEX_MAX_TEXTURE_SIDE);
        if (axis == channel_axis) {
            found->channels = (int)size;
            continue;
        }
        bool spare = size == 1 && used + left > 3;
        left--;
        if (spare)
            continue;
        if (used == 3)
            return scntex_fail(
                error, SCNTEX_ERROR_FORMAT,
                "the NRRD has %zu axes; a volume has three, and perhaps one of up to 4 channels",
                header->axes);
        found->sides[used++] = (int)size;
        found->channel_stride *= axis < channel_axis ? size : 1;
    }
    return true;
}

// Files from Windows name their data with backslashes.
static bool read_data_file(const char *header_path, const char *name, const scntex_nrrd_header *header,
                           const scntex_volume_request *request, void *values, size_t count,
                           scntex_error *error) {
    scntex_text path = {0};
    scntex_text_append_path_beside(&path, header_path, name);
    FILE *file = NULL;
    if (scntex_text_check(&path, error)) {
        for (char *at = path.data + path.length - strlen(name); *at; at++)
            *at = *at == '\\' ? '/' : *at;
        if (scntex_reach_allows_named(request->reach, header_path, path.data, error)) {
            scntex_announce_read(request, path.data);
            file = scntex_open_file(path.data, NULL, error);
        }
    }
    bool done = file && (scntex_read_nrrd_data(file, header, values, count, error) ||
                         scntex_blame_file(path.data, error));
    if (file)
        fclose(file);
    scntex_text_free(&path);
    return done;
}

static bool read_values(FILE *file, const char *path, const scntex_nrrd_header *header,
                        const scntex_volume_request *request, char *values, size_t count,
                        scntex_error *error) {
    size_t files = header->data_file_count;
    if (files == 0)
        return scntex_read_nrrd_data(file, header, values, count, error);
    if (count % files != 0)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "%zu values cannot be shared among %zu data files",
                           count, files);
    const char *name = header->data_files.data;
    for (size_t i = 0, share = count / files; i < files; i++, name += strlen(name) + 1)
        if (!read_data_file(path, name, header, request, values + i * share * header->type->size, share,
                            error))
            return false;
    return true;
}

// The value that becomes 1.
static double unit_of(const scntex_nrrd_header *header, const void *values, size_t count, bool color) {
    const scntex_nrrd_type *type = header->type;
    if (!type->integer)
        return 1;
    if (type->size == 1 || (color && type->greatest == UINT16_MAX))
        return type->greatest;
    double largest = 1;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, fabs(header->type->load(values, i)));
    return largest;
}

static void fill(scntex_texture *volume, size_t channel_stride, const scntex_nrrd_header *header,
                 const void *values, double unit) {
    size_t index = 0;
    for (size_t start = 0; start < scntex_texture_plane_size(volume); start += channel_stride) {
        for (int channel = 0; channel < volume->channels; channel++) {
            float *texels = scntex_texture_plane(volume, channel) + start;
            for (size_t i = 0; i < channel_stride; i++)
                texels[i] = (float)(header->type->load(values, index++) / unit);
        }
    }
}

static scntex_texture *read_volume(FILE *file, const char *path, const scntex_nrrd_header *header,
                                   const scntex_volume_request *request, scntex_error *error) {
    shape found;
    if (!find_shape(header, &found, error))
        return NULL;
    scntex_texture *volume =
        scntex_texture_create(found.sides[0], found.sides[1], found.sides[2], found.channels, error);
    if (!volume)
        return NULL;
    const scntex_nrrd_type *type = header->type;
    size_t count = scntex_texture_plane_size(volume) * (size_t)volume->channels;
    char *values = scntex_alloc(count, type->size, error);
    if (values && read_values(file, path, header, request, values, count, error)) {
        fill(volume, found.channel_stride, header, values,
             request->options.raw ? 1 : unit_of(header, values, count, volume->channels > 2));
        // Integers in one channel are measurements, not a grey picture.
        if (!request->options.raw)
            scntex_apply_srgb_decoding(volume, request->options.decoding,
                                       type->integer && volume->channels > 2);
    } else {
        scntex_texture_release(volume);
        volume = NULL;
    }
    free(values);
    return volume;
}

// A file that an editor saved in UTF-16, or with CR line ends, is decoded into `text` and read from there.
static FILE *open_nrrd(const char *path, scntex_text *text, scntex_error *error) {
    FILE *file = scntex_open_file(path, NULL, error);
    char head[sizeof "NRRD0004\r\n"] = {0};
    if (!file || fread(head, 1, sizeof head - 1, file) == 0)
        return file;
    rewind(file);
    bool is_utf16 = memcmp(head, "\xFF\xFEN", 3) == 0 || memcmp(head, "\xFE\xFF\0N", 4) == 0;
    if (!is_utf16 && !(head[8] == '\r' && head[9] != '\n'))
        return file;
    fclose(file);
    if (!scntex_read_text_file(path, SCNTEX_NRRD_MAX_HEADER, text, error))
        return NULL;
    file = scntex_open_bytes(text->data, text->length);
    if (!file)
        scntex_fail_system("read", path, error);
    return file;
}

static bool survives_decoding(const scntex_nrrd_header *header, scntex_error *error) {
    return header->data_file_count > 0 || header->encoding == SCNTEX_NRRD_TEXT ||
           header->encoding == SCNTEX_NRRD_HEX ||
           scntex_fail(error, SCNTEX_ERROR_FORMAT,
                       "the NRRD was saved as text, which spoils its binary data");
}

static scntex_texture *read_nrrd(const char *path, const scntex_volume_request *request,
                                 scntex_volume_info *info, scntex_error *error) {
    scntex_text decoded = {0};
    FILE *file = open_nrrd(path, &decoded, error);
    if (!file) {
        scntex_text_free(&decoded);
        return NULL;
    }
    scntex_nrrd_header header;
    scntex_texture *volume =
        scntex_read_nrrd_header(file, &header, error) && (!decoded.data || survives_decoding(&header, error))
            ? read_volume(file, path, &header, request, error)
            : NULL;
    if (volume) {
        scntex_sample_type type = {header.type->integer, 8 * (int)header.type->size};
        *info = (scntex_volume_info){SCNTEX_VOLUME_NRRD, type, .models = 1};
    }
    scntex_text_free(&header.data_files);
    fclose(file);
    scntex_text_free(&decoded);
    if (!volume)
        scntex_blame_file(path, error);
    return volume;
}

const scntex_volume_reader scntex_nrrd_reader = {.read = read_nrrd};
