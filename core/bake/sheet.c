// A canvas that streams into an image file for each map: one picture, or a grid of them.
//
// Blocks gather in bands of rows, and the worker that completes a band compresses it. Only the bands under
// way are held: a few for one picture, and a row of cells for a grid.
#include "bake/files.h"

#include "bake/baker.h"
#include "bake/maps.h"
#include "base/error.h"
#include "base/integers.h"
#include "base/memory.h"
#include "io/image/writer.h"
#include "platform/thread.h"

#include <stdatomic.h>
#include <stdlib.h>

// Rows on their way to the files. An integer format has them quantised at once, while the block's floats are
// still in the cache; the others keep a plane of floats for each channel.
typedef struct band {
    uint8_t *bytes; // NULL unless under way
    size_t filled;  // pixels
} band;

typedef struct sheet_file {
    scntex_map map;
    scntex_image_writer *writer;
    size_t pixel_size; // 0 for floats
    size_t offset;     // of this file's part of a band
    atomic_size_t clipped;
} sheet_file;

struct scntex_sheet {
    scntex_canvas base;
    sheet_file *files;
    size_t file_count, band_size;
    int cell_width, cell_height, columns, width, height;
    int cell_count, cells_used;
    int cell_of_slice_zero;

    scntex_lock lock; // over what follows
    band *bands;
    uint8_t **spares; // the memory of finished bands, which is already paged in
    size_t band_count, spare_count;
};

static int rows_of_band(const scntex_sheet *sheet, int index) {
    int below = sheet->height - index * SCNTEX_BAND_ROWS;
    return scntex_min(below, SCNTEX_BAND_ROWS);
}

static size_t pixels_in_band(const scntex_sheet *sheet) {
    return (size_t)sheet->width * SCNTEX_BAND_ROWS;
}

static float *plane_of(const scntex_sheet *sheet, uint8_t *part, int channel) {
    return (float *)(void *)part + (size_t)channel * pixels_in_band(sheet);
}

static uint8_t *bytes_of_band(scntex_sheet *sheet, int index, scntex_error *error) {
    scntex_lock_acquire(&sheet->lock);
    band *wanted = &sheet->bands[index];
    if (!wanted->bytes)
        wanted->bytes = sheet->spare_count > 0 ? sheet->spares[--sheet->spare_count]
                                               : scntex_alloc_aligned(sheet->band_size, 1, error);
    uint8_t *bytes = wanted->bytes;
    scntex_lock_release(&sheet->lock);
    return bytes;
}

static bool write_band(scntex_sheet *sheet, int index, scntex_error *error) {
    band *full = &sheet->bands[index];
    for (const sheet_file *file = sheet->files; file < sheet->files + sheet->file_count; file++) {
        uint8_t *part = full->bytes + file->offset;
        scntex_strip strip = {.top = index * SCNTEX_BAND_ROWS,
                              .rows = rows_of_band(sheet, index),
                              .stride = sheet->width,
                              .pixels = file->pixel_size ? part : NULL};
        for (int c = 0; !strip.pixels && c < file->map.channel_count; c++)
            strip.planes[c] = plane_of(sheet, part, c);
        if (!scntex_image_writer_put(file->writer, &strip, error))
            return false;
    }
    scntex_lock_acquire(&sheet->lock);
    sheet->spares[sheet->spare_count++] = full->bytes;
    full->bytes = NULL;
    scntex_lock_release(&sheet->lock);
    return true;
}

// Returns whether these pixels complete the band.
static bool count_in(scntex_sheet *sheet, int index, size_t pixels) {
    scntex_lock_acquire(&sheet->lock);
    size_t filled = sheet->bands[index].filled += pixels;
    scntex_lock_release(&sheet->lock);
    return filled == (size_t)sheet->width * (size_t)rows_of_band(sheet, index);
}

// Returns how many values clip.
static size_t quantise_row(const sheet_file *file, const scntex_block_values *values, size_t from, int width,
                           uint8_t *pixels) {
    enum { SPAN = SCNTEX_MAX_BLOCK_WIDTH };
    float spares[4][SPAN];
    size_t clipped = 0;
    for (int x = 0; x < width; x += SPAN) {
        int count = width - x < SPAN ? width - x : SPAN;
        const float *rows[4] = {0};
        for (int c = 0; c < file->map.channel_count; c++)
            rows[c] = scntex_integer_channel_row(&file->map.channels[c], values, from + (size_t)x, count,
                                                 spares[c]);
        clipped +=
            scntex_image_writer_quantise(file->writer, rows, count, pixels + (size_t)x * file->pixel_size);
    }
    return clipped;
}

// Stores the rows from `top` up to `bottom` of an area of the sheet in a file's part of their band.
static void store_rows(const scntex_sheet *sheet, sheet_file *file, uint8_t *part, const scntex_block *area,
                       const scntex_block_values *values, int top, int bottom) {
    size_t clipped = 0;
    for (int y = top; y < bottom; y++) {
        size_t from = (size_t)(y - area->y) * values->stride;
        size_t to = (size_t)(y % SCNTEX_BAND_ROWS) * (size_t)sheet->width + (size_t)area->x;
        if (file->pixel_size)
            clipped += quantise_row(file, values, from, area->width, part + to * file->pixel_size);
        for (int c = 0; !file->pixel_size && c < file->map.channel_count; c++)
            scntex_copy_channel_row(&file->map.channels[c], values, from, area->width,
                                    plane_of(sheet, part, c) + to);
    }
    if (clipped > 0)
        atomic_fetch_add(&file->clipped, clipped);
}

static bool put(scntex_canvas *self, const scntex_block *block, const scntex_block_values *values,
                scntex_error *error) {
    scntex_sheet *sheet = (scntex_sheet *)self;
    int cell = sheet->cell_of_slice_zero + block->z;
    scntex_block area = *block;
    area.x += cell % sheet->columns * sheet->cell_width;
    area.y += cell / sheet->columns * sheet->cell_height;
    for (int top = area.y, end = area.y + area.height; top < end;) {
        int index = top / SCNTEX_BAND_ROWS, next_band = (index + 1) * SCNTEX_BAND_ROWS;
        int bottom = scntex_min(next_band, end);
        uint8_t *bytes = bytes_of_band(sheet, index, error);
        if (!bytes)
            return false;
        for (sheet_file *file = sheet->files; file < sheet->files + sheet->file_count; file++)
            store_rows(sheet, file, bytes + file->offset, &area, values, top, bottom);
        if (count_in(sheet, index, (size_t)(bottom - top) * (size_t)area.width) &&
            !write_band(sheet, index, error))
            return false;
        top = bottom;
    }
    return true;
}

// Any other map with four channels is packed data, whose channels stay apart.
static bool is_color_with_opacity(const scntex_map *map) {
    bool is_color = map->channel_count == 4;
    for (int c = 0; is_color && c < 3; c++)
        is_color = scntex_value_is_color(map->channels[c].value);
    return is_color && map->channels[3].value == SCNTEX_VALUE_OPACITY && !map->channels[3].invert;
}

static bool open_files(scntex_sheet *sheet, const scntex_map *maps, scntex_image_format format,
                       scntex_output *const *outputs, scntex_error *error) {
    for (size_t i = 0; i < sheet->file_count; i++) {
        sheet_file *file = &sheet->files[i];
        scntex_image_format own = scntex_image_format_for(format, maps[i].channel_count);
        scntex_image_layout layout = {
            .format = own == SCNTEX_IMAGE_PNG && maps[i].deep ? SCNTEX_IMAGE_PNG16 : own,
            .width = sheet->width,
            .height = sheet->height,
            .channels = maps[i].channel_count,
            .srgb = maps[i].srgb,
            .opacity = is_color_with_opacity(&maps[i]),
        };
        file->writer = scntex_image_writer_open(outputs[i], &layout, error);
        if (!file->writer)
            return false;
        file->map = maps[i];
        file->pixel_size = scntex_image_writer_pixel_size(file->writer);
        if (file->pixel_size && scntex_map_holds_color(&maps[i]))
            sheet->base.clear = 0.5f / (file->pixel_size > (size_t)layout.channels ? UINT16_MAX : UINT8_MAX);
        file->offset = sheet->band_size;
        sheet->band_size += pixels_in_band(sheet) *
                            (file->pixel_size ? file->pixel_size : (size_t)layout.channels * sizeof(float));
    }
    return true;
}

scntex_sheet *scntex_sheet_open(const scntex_baker *baker, const scntex_sheet_layout *layout,
                                scntex_output *const *outputs, scntex_error *error) {
    const scntex_bake_settings *options = &baker->options;
    long long width = (long long)options->width * layout->columns;
    long long height = (long long)options->height * layout->rows;
    if (width > SCNTEX_MAX_BAKE_SIDE || height > SCNTEX_MAX_BAKE_SIDE) {
        scntex_error_set(error, SCNTEX_ERROR_LIMIT,
                         "%d x %d pictures make a sheet of %lld x %lld pixels; its sides may be up to %d",
                         layout->columns, layout->rows, width, height, SCNTEX_MAX_BAKE_SIDE);
        return NULL;
    }
    scntex_sheet *sheet = scntex_alloc(1, sizeof *sheet, error);
    if (!sheet)
        return NULL;
    *sheet = (scntex_sheet){
        .base.put = put,
        .file_count = options->map_count,
        .cell_width = options->width,
        .cell_height = options->height,
        .columns = layout->columns,
        .width = (int)width,
        .height = (int)height,
        .cell_count = layout->columns * layout->rows,
        .band_count = (size_t)scntex_divide_up(height, SCNTEX_BAND_ROWS),
    };
    sheet->files = scntex_alloc(options->map_count, sizeof *sheet->files, error);
    sheet->file_count = sheet->files ? options->map_count : 0;
    sheet->bands = scntex_alloc(sheet->band_count, sizeof *sheet->bands, error);
    sheet->spares = scntex_alloc(sheet->band_count, sizeof *sheet->spares, error);
    if (sheet->files && sheet->bands && sheet->spares &&
        open_files(sheet, baker->maps, layout->format, outputs, error))
        return sheet;
    scntex_sheet_close(sheet);
    return NULL;
}

bool scntex_sheet_look_ahead(scntex_sheet *sheet, scntex_baker *baker, bool *settled, scntex_error *error) {
    bool done = scntex_baker_survey(baker, &sheet->base, error);
    *settled = !baker->plan.cutout || sheet->base.mean.known;
    return done;
}

bool scntex_sheet_add(scntex_sheet *sheet, scntex_baker *baker, int first_slice, int slice_count,
                      scntex_map_losses *losses, scntex_error *error) {
    if (slice_count > sheet->cell_count - sheet->cells_used)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "the sheet is full");
    sheet->cell_of_slice_zero = sheet->cells_used - first_slice;
    sheet->cells_used += slice_count;
    return scntex_baker_run(baker, first_slice, slice_count, &sheet->base, losses, error);
}

// Zero, but for a cut-out's colour, which mipmaps would mix into the pictures around.
static scntex_channel blank_channel(const scntex_channel *channel, const scntex_mean_color *mean) {
    if (!mean->known || !scntex_value_is_color(channel->value))
        return (scntex_channel){.constant = 0};
    return (scntex_channel){
        .invert = channel->invert, .gain = channel->gain, .constant = mean->values[channel->value]};
}

static bool blank_unused_cells(scntex_sheet *sheet, scntex_error *error) {
    for (size_t i = 0; i < sheet->file_count; i++)
        for (int c = 0; c < sheet->files[i].map.channel_count; c++)
            sheet->files[i].map.channels[c] =
                blank_channel(&sheet->files[i].map.channels[c], &sheet->base.mean);
    sheet->cell_of_slice_zero = 0;
    for (; sheet->cells_used < sheet->cell_count; sheet->cells_used++) {
        scntex_block cell = {
            .z = sheet->cells_used, .width = sheet->cell_width, .height = sheet->cell_height};
        if (!put(&sheet->base, &cell, &(scntex_block_values){0}, error))
            return false;
    }
    return true;
}

bool scntex_sheet_finish(scntex_sheet *sheet, scntex_map_losses *losses, scntex_error *error) {
    size_t pixels = (size_t)sheet->cells_used * (size_t)sheet->cell_width * (size_t)sheet->cell_height;
    if (!blank_unused_cells(sheet, error))
        return false;
    for (size_t i = 0; i < sheet->file_count; i++) {
        const sheet_file *file = &sheet->files[i];
        scntex_image_losses lost;
        if (!scntex_image_writer_finish(file->writer, &lost, error))
            return false;
        losses[i].values += pixels * (size_t)file->map.channel_count;
        losses[i].clipped += lost.clipped + atomic_load(&file->clipped);
    }
    return true;
}

void scntex_sheet_close(scntex_sheet *sheet) {
    if (!sheet)
        return;
    for (size_t i = 0; i < sheet->file_count; i++)
        scntex_image_writer_close(sheet->files[i].writer);
    for (size_t i = 0; sheet->bands && i < sheet->band_count; i++)
        free(sheet->bands[i].bytes);
    while (sheet->spare_count > 0)
        free(sheet->spares[--sheet->spare_count]);
    free(sheet->files);
    free(sheet->bands);
    free(sheet->spares);
    free(sheet);
}

bool scntex_bake_images(scntex_baker *baker, int slice, scntex_image_format format,
                        scntex_output *const *outputs, scntex_map_losses *losses, scntex_error *error) {
    scntex_sheet *sheet = scntex_sheet_open(baker, &(scntex_sheet_layout){format, 1, 1}, outputs, error);
    bool done = sheet && scntex_sheet_add(sheet, baker, slice, 1, losses, error) &&
                scntex_sheet_finish(sheet, losses, error);
    scntex_sheet_close(sheet);
    return done;
}
