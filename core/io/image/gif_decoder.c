// The first frame of a GIF, through giflib.
#include "io/image/palette.h"

#include "base/integers.h"
#include "io/image/cursor.h"
#include "io/image/library.h"

#include <gif_lib.h>
#include <stdlib.h>

// clang-format off
#define FUNCTIONS(each) \
    each(DGifOpen) each(DGifCloseFile) each(DGifGetRecordType) each(DGifGetImageDesc) each(DGifGetLine) \
    each(DGifGetExtension) each(DGifGetExtensionNext) each(GifErrorString)
// clang-format on

typedef struct gif_reader {
    SCNTEX_DECLARE_FUNCTIONS(FUNCTIONS)
    scntex_cursor rest;
    GifFileType *gif;
    int transparent; // a place in the palette, or NO_TRANSPARENT_COLOR
} gif_reader;

static int read_bytes(GifFileType *gif, GifByteType *buffer, int size) {
    scntex_cursor part = scntex_take(&((gif_reader *)gif->UserData)->rest, (uint64_t)size);
    memcpy(buffer, part.at, part.left);
    return (int)part.left;
}

static bool fail(const gif_reader *reader, int code, scntex_error *error) {
    if (reader->rest.overrun)
        return scntex_fail_cut_short("GIF", error);
    if (code == D_GIF_ERR_NOT_ENOUGH_MEM)
        return scntex_fail_memory(error);
    const char *reason = reader->GifErrorString(code);
    return scntex_fail_damaged("GIF", reason ? reason : "no picture", error);
}

// A block starts with its size. That of a graphic control goes on with flags, a delay and the transparent
// place.
static bool read_extension(gif_reader *reader) {
    int code = 0;
    GifByteType *block = NULL;
    bool done = reader->DGifGetExtension(reader->gif, &code, &block);
    if (done && code == GRAPHICS_EXT_FUNC_CODE && block && block[0] >= 4)
        reader->transparent = block[1] & 1 ? block[4] : NO_TRANSPARENT_COLOR;
    while (done && block)
        done = reader->DGifGetExtensionNext(reader->gif, &block);
    return done;
}

static bool read_to_frame(gif_reader *reader) {
    GifRecordType record = UNDEFINED_RECORD_TYPE;
    while (reader->DGifGetRecordType(reader->gif, &record) && record == EXTENSION_RECORD_TYPE)
        if (!read_extension(reader))
            return false;
    return record == IMAGE_DESC_RECORD_TYPE && reader->DGifGetImageDesc(reader->gif);
}

static scntex_palette palette_of(const gif_reader *reader) {
    const ColorMapObject *map =
        reader->gif->Image.ColorMap ? reader->gif->Image.ColorMap : reader->gif->SColorMap;
    scntex_palette palette;
    for (int i = 0; i < (int)SCNTEX_COUNT_OF(palette.colors); i++) {
        GifColorType color = map && i < map->ColorCount ? map->Colors[i] : (GifColorType){0};
        memcpy(palette.colors[i],
               (uint8_t[]){color.Red, color.Green, color.Blue, i == reader->transparent ? 0 : UINT8_MAX}, 4);
    }
    return palette;
}

static bool read_rows(const gif_reader *reader, uint8_t *places, scntex_texture *texture) {
    static const struct { int first, step; } PASSES[] = {{0, 1}, {0, 8}, {4, 8}, {2, 4}, {1, 2}};
    const GifImageDesc *frame = &reader->gif->Image;
    scntex_palette palette = palette_of(reader);
    for (int pass = frame->Interlace; pass <= (frame->Interlace ? 4 : 0); pass++) {
        for (int y = PASSES[pass].first; y < frame->Height; y += PASSES[pass].step) {
            if (!reader->DGifGetLine(reader->gif, places, frame->Width))
                return false;
            for (int x = 0; x < frame->Width; x++)
                scntex_paint_pixel(texture, frame->Left + x, frame->Top + y, palette.colors[places[x]]);
        }
    }
    return true;
}

// The canvas is transparent around a smaller frame, and grows to hold a larger one.
static bool read_frame(const gif_reader *reader, scntex_stored_image *image, scntex_error *error) {
    const GifImageDesc *frame = &reader->gif->Image;
    int width = scntex_max(reader->gif->SWidth, frame->Left + frame->Width);
    int height = scntex_max(reader->gif->SHeight, frame->Top + frame->Height);
    bool alpha =
        reader->transparent != NO_TRANSPARENT_COLOR || frame->Width < width || frame->Height < height;
    image->type = (scntex_sample_type){true, 8};
    uint8_t *places = scntex_create_stored(image, width, height, 3 + alpha, false, error)
                          ? scntex_alloc((size_t)width, 1, error)
                          : NULL;
    bool done =
        places && (read_rows(reader, places, image->texture) || fail(reader, reader->gif->Error, error));
    free(places);
    return done;
}

static bool decode_gif_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    gif_reader *library = &(gif_reader){.rest = scntex_cursor_over(file->data, file->size),
                                        .transparent = NO_TRANSPARENT_COLOR};
    if (!SCNTEX_BIND_FUNCTIONS(SCNTEX_GIF_SONAME, FUNCTIONS, error))
        return false;
    int code = 0;
    library->gif = library->DGifOpen(library, read_bytes, &code);
    if (!library->gif)
        return fail(library, code, error);
    bool done = read_to_frame(library) ? read_frame(library, image, error)
                                       : fail(library, library->gif->Error, error);
    library->DGifCloseFile(library->gif, &code);
    return done;
}

const scntex_image_decoder scntex_gif_decoder = {.decode = decode_gif_file};
