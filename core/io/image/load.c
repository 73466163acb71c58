#include "io/image/decoder.h"

#include "base/error.h"
#include "base/memory.h"
#include "io/image/color.h"
#include "io/image/pages.h"
#include "platform/path.h"

#include <stdlib.h>
#include <string.h>

// What people take for images, and we cannot read as one.
static const struct {
    const char *start, *name;
} STRANGERS[] = {
    {"DDS ", "a DDS file"},
    {"\xabKTX", "a KTX file"},
    {"<", "a web page or SVG drawing"},
    {"version https://git-lfs", "a Git LFS pointer to a file that was not fetched"},
};

static void explain_unknown(const scntex_bytes *file, scntex_error *error) {
    const char *name = file->size ? "not an image that can be read" : "empty";
    for (size_t i = 0; i < SCNTEX_COUNT_OF(STRANGERS); i++)
        if (scntex_starts_with(file, STRANGERS[i].start))
            name = STRANGERS[i].name;
    const scntex_file_format *volume = scntex_format_of_signature(SCNTEX_VOLUME_FILE, file);
    scntex_format_list known = scntex_list_formats(SCNTEX_IMAGE_FILE, scntex_format_is_read, SCNTEX_BY_TITLE);
    if (volume)
        scntex_fail(error, SCNTEX_ERROR_FORMAT, "it is a %s volume; expected %s", volume->title, known.text);
    else
        scntex_fail(error, SCNTEX_ERROR_FORMAT, "it is %s; expected %s", name, known.text);
}

static bool shows_in_content(const scntex_file_format *format, const scntex_bytes *file) {
    bool (*recognises)(const scntex_bytes *) = format->decoder->recognises;
    if (!format->signatures[0])
        return recognises && recognises(file);
    return scntex_format_has_signature(format, file) && (!recognises || recognises(file));
}

// A file with no header may start like any other, so there the name comes first. Loose formats come last.
static const scntex_file_format *format_of(const scntex_image_pages *pages) {
    const scntex_bytes *file = &pages->file;
    const char *name = pages->name;
    const scntex_file_format *named = scntex_format_of_path(SCNTEX_IMAGE_FILE, scntex_format_is_read, name);
    const scntex_file_format *bare = named && named->decoder->fits ? named : NULL, *loose = bare;
    if (bare && (pages->size[0] > 0 || bare->decoder->fits(file, name)))
        return bare;
    SCNTEX_FOR_EACH_FORMAT (format) {
        if (!format->decoder || !shows_in_content(format, file))
            continue;
        if (format->signatures[0])
            return format;
        loose = loose ? loose : format;
    }
    return loose;
}

// Codes 1 to 4 start from the corners clockwise from the top left, and 5 to 8 are the same, transposed.
static scntex_texture *upright(scntex_texture *stored, unsigned code, scntex_error *error) {
    if (code < 2 || code > 8)
        return scntex_texture_retain(stored);
    unsigned corner = (code - 1) % 4;
    bool transposed = code > 4, from_right = corner == 1 || corner == 2, from_bottom = corner >= 2;
    int width = transposed ? stored->height : stored->width;
    int height = transposed ? stored->width : stored->height;
    scntex_texture *turned = scntex_texture_create(width, height, 1, stored->channels, error);
    for (int channel = 0; turned && channel < turned->channels; channel++) {
        for (int y = 0; y < height; y++) {
            float *row = scntex_row_from_top(turned, channel, from_bottom ? height - 1 - y : y);
            for (int x = 0; x < width; x++)
                row[from_right ? width - 1 - x : x] =
                    scntex_row_from_top(stored, channel, transposed ? x : y)[transposed ? y : x];
        }
    }
    return turned;
}

scntex_texture *scntex_decode_page(scntex_image_pages *pages, scntex_srgb_decoding decoding,
                                   scntex_sample_type *type, scntex_error *error) {
    const scntex_file_format *format = format_of(pages);
    if (!format) {
        explain_unknown(&pages->file, error);
        return NULL;
    }
    scntex_stored_image image = {
        .name = pages->name, .size = {pages->size[0], pages->size[1]}, .page = pages->next};
    bool done =
        format->decoder->decode(&pages->file, &image, error) && scntex_decode_colors(&image, decoding, error);
    scntex_texture *texture = done ? upright(image.texture, image.orientation, error) : NULL;
    pages->next = image.next_page;
    if (type)
        *type = image.type;
    scntex_texture_release(image.texture);
    scntex_texture_release(image.black);
    free(image.profile.data);
    return texture;
}

scntex_texture *scntex_decode_image(const scntex_bytes *file, const char *name, scntex_srgb_decoding decoding,
                                    scntex_sample_type *type, scntex_error *error) {
    return scntex_decode_page(&(scntex_image_pages){.file = *file, .name = name}, decoding, type, error);
}

static bool read_pages(const scntex_reach *reach, const char *path, scntex_image_pages *pages,
                       scntex_error *error) {
    if (!scntex_read_file(path, SCNTEX_MAX_TEXTURE_FILE, &pages->file, error))
        return false;
    const scntex_file_format *format = format_of(pages);
    if (!format || scntex_reach_allows_format(reach, path, format, &pages->file, error))
        return true;
    free(pages->file.data);
    return false;
}

bool scntex_open_pages(const scntex_reach *reach, const char *path, scntex_image_pages *pages,
                       scntex_error *error) {
    *pages = (scntex_image_pages){.name = scntex_path_name(path)};
    return read_pages(reach, path, pages, error);
}

scntex_texture *scntex_image_load_within(const scntex_reach *reach, const char *path, const int size[2],
                                         scntex_srgb_decoding decoding, scntex_sample_type *type,
                                         scntex_error *error) {
    scntex_image_pages pages = {.name = scntex_path_name(path), .size = {size[0], size[1]}};
    if (!read_pages(reach, path, &pages, error))
        return NULL;
    scntex_texture *image = scntex_decode_page(&pages, decoding, type, error);
    if (!image)
        scntex_blame_file(path, error);
    free(pages.file.data);
    return image;
}

scntex_texture *scntex_image_load(const char *path, scntex_srgb_decoding decoding, scntex_sample_type *type,
                                  scntex_error *error) {
    return scntex_image_load_within(NULL, path, (int[2]){0}, decoding, type, error);
}
