#include "bake/sheet.h"

#include "bake/scratch.h"
#include "base/error.h"
#include "base/memory.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef struct band {
    float **planes; // every channel of every map; NULL unless under way
    size_t filled;  // pixels
} band;

struct scntex_sheet {
    scntex_canvas base;
    scntex_map maps[SCNTEX_MAX_MAPS];
    scntex_image_writer *writers[SCNTEX_MAX_MAPS];
    size_t map_count, channel_count;
    int cell_width, cell_height, columns, width, height;
    int cell_count, cells_used;
    int cell_of_slice_zero;

    pthread_mutex_t lock; // over what follows
    band *bands;
    float ***spares; // the planes of finished bands, which are still in the cache and already paged in
    size_t band_count, spare_count;
};

static int rows_of_band(const scntex_sheet *sheet, int index) {
    int below = sheet->height - index * SCNTEX_BAND_ROWS;
    return below < SCNTEX_BAND_ROWS ? below : SCNTEX_BAND_ROWS;
}

static float **planes_of_band(scntex_sheet *sheet, int index, scntex_error *error) {
    pthread_mutex_lock(&sheet->lock);
    band *wanted = &sheet->bands[index];
    if (!wanted->planes && sheet->spare_count > 0)
        wanted->planes = sheet->spares[--sheet->spare_count];
    if (!wanted->planes)
        wanted->planes =
            scntex_planes_create(sheet->channel_count, (size_t)sheet->width * SCNTEX_BAND_ROWS, error);
    float **planes = wanted->planes;
    pthread_mutex_unlock(&sheet->lock);
    return planes;
}

static bool write_band(scntex_sheet *sheet, int index, scntex_error *error) {
    band *full = &sheet->bands[index];
    scntex_strip strip = {
        .top = index * SCNTEX_BAND_ROWS, .rows = rows_of_band(sheet, index), .stride = sheet->width};
    float *const *plane = full->planes;
    for (size_t i = 0; i < sheet->map_count; i++) {
        for (int c = 0; c < sheet->maps[i].channel_count; c++)
            strip.planes[c] = *plane++;
        if (!scntex_image_writer_put(sheet->writers[i], &strip, error))
            return false;
    }
    pthread_mutex_lock(&sheet->lock);
    sheet->spares[sheet->spare_count++] = full->planes;
    full->planes = NULL;
    pthread_mutex_unlock(&sheet->lock);
    return true;
}

// Returns whether these pixels complete the band.
static bool count_in(scntex_sheet *sheet, int index, size_t pixels) {
    pthread_mutex_lock(&sheet->lock);
    size_t filled = sheet->bands[index].filled += pixels;
    pthread_mutex_unlock(&sheet->lock);
    return filled == (size_t)sheet->width * (size_t)rows_of_band(sheet, index);
}

// Copies the rows of an area of the sheet from `top` up to `bottom`, which lie in one band.
static void fill_rows(const scntex_sheet *sheet, float *const *planes, const scntex_block *area,
                      const scntex_block_values *values, int top, int bottom) {
    for (size_t i = 0; i < sheet->map_count; i++)
        for (int c = 0; c < sheet->maps[i].channel_count; c++) {
            float *out = *planes++ + (size_t)(top % SCNTEX_BAND_ROWS) * (size_t)sheet->width + area->x;
            for (int y = top; y < bottom; y++, out += sheet->width)
                if (values)
                    scntex_pack_row(out, &sheet->maps[i].channels[c], values, y - area->y, area->width);
                else
                    memset(out, 0, (size_t)area->width * sizeof *out);
        }
}

// Without values, blanks the block.
static bool put(scntex_canvas *self, const scntex_block *block, const scntex_block_values *values,
                scntex_error *error) {
    scntex_sheet *sheet = (scntex_sheet *)self;
    int cell = sheet->cell_of_slice_zero + block->z;
    scntex_block area = *block;
    area.x += cell % sheet->columns * sheet->cell_width;
    area.y += cell / sheet->columns * sheet->cell_height;
    for (int top = area.y, end = area.y + area.height; top < end;) {
        int index = top / SCNTEX_BAND_ROWS, next_band = (index + 1) * SCNTEX_BAND_ROWS;
        int bottom = next_band < end ? next_band : end;
        float **planes = planes_of_band(sheet, index, error);
        if (!planes)
            return false;
        fill_rows(sheet, planes, &area, values, top, bottom);
        if (count_in(sheet, index, (size_t)(bottom - top) * (size_t)area.width) &&
            !write_band(sheet, index, error))
            return false;
        top = bottom;
    }
    return true;
}

static bool open_writers(scntex_sheet *sheet, scntex_image_format format, scntex_output *const *outputs,
                         scntex_error *error) {
    for (size_t i = 0; i < sheet->map_count; i++) {
        const scntex_map *map = &sheet->maps[i];
        scntex_image_layout layout = {
            .format = format == SCNTEX_IMAGE_PNG && map->deep ? SCNTEX_IMAGE_PNG16 : format,
            .width = sheet->width,
            .height = sheet->height,
            .channels = map->channel_count,
            .srgb = map->srgb,
        };
        sheet->channel_count += (size_t)map->channel_count;
        sheet->writers[i] = scntex_image_writer_open(outputs[i], &layout, error);
        if (!sheet->writers[i])
            return false;
    }
    return true;
}

scntex_sheet *scntex_sheet_open(const scntex_baker *baker, const scntex_sheet_layout *layout,
                                scntex_output *const *outputs, scntex_error *error) {
    const scntex_bake_options *options = &baker->options;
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
        .map_count = options->map_count,
        .cell_width = options->width,
        .cell_height = options->height,
        .columns = layout->columns,
        .width = (int)width,
        .height = (int)height,
        .cell_count = layout->columns * layout->rows,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .band_count = (size_t)(height + SCNTEX_BAND_ROWS - 1) / SCNTEX_BAND_ROWS,
    };
    memcpy(sheet->maps, baker->maps, sizeof sheet->maps);
    sheet->bands = scntex_alloc(sheet->band_count, sizeof *sheet->bands, error);
    sheet->spares = scntex_alloc(sheet->band_count, sizeof *sheet->spares, error);
    if (sheet->bands && sheet->spares && open_writers(sheet, layout->format, outputs, error))
        return sheet;
    scntex_sheet_close(sheet);
    return NULL;
}

bool scntex_sheet_add(scntex_sheet *sheet, scntex_baker *baker, int first_slice, int slice_count,
                      scntex_bake_losses *losses, scntex_error *error) {
    if (slice_count > sheet->cell_count - sheet->cells_used)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "the sheet is full");
    sheet->cell_of_slice_zero = sheet->cells_used - first_slice;
    sheet->cells_used += slice_count;
    return scntex_baker_run(baker, first_slice, slice_count, &sheet->base, losses, error);
}

bool scntex_sheet_finish(scntex_sheet *sheet, scntex_bake_losses *losses, scntex_error *error) {
    sheet->cell_of_slice_zero = 0;
    for (; sheet->cells_used < sheet->cell_count; sheet->cells_used++) {
        scntex_block cell = {
            .z = sheet->cells_used, .width = sheet->cell_width, .height = sheet->cell_height};
        if (!put(&sheet->base, &cell, NULL, error))
            return false;
    }
    for (size_t i = 0; i < sheet->map_count; i++) {
        scntex_image_losses lost;
        if (!scntex_image_writer_finish(sheet->writers[i], &lost, error))
            return false;
        losses->maps[i].values += lost.values;
        losses->maps[i].clipped += lost.clipped;
    }
    return true;
}

void scntex_sheet_close(scntex_sheet *sheet) {
    if (!sheet)
        return;
    for (size_t i = 0; i < sheet->map_count; i++)
        scntex_image_writer_close(sheet->writers[i]);
    for (size_t i = 0; sheet->bands && i < sheet->band_count; i++)
        free(sheet->bands[i].planes);
    while (sheet->spare_count > 0)
        free(sheet->spares[--sheet->spare_count]);
    free(sheet->bands);
    free(sheet->spares);
    pthread_mutex_destroy(&sheet->lock);
    free(sheet);
}

bool scntex_bake_images(scntex_baker *baker, int slice, scntex_image_format format,
                        scntex_output *const *outputs, scntex_bake_losses *losses, scntex_error *error) {
    scntex_sheet *sheet = scntex_sheet_open(baker, &(scntex_sheet_layout){format, 1, 1}, outputs, error);
    bool done = sheet && scntex_sheet_add(sheet, baker, slice, 1, losses, error) &&
                scntex_sheet_finish(sheet, losses, error);
    scntex_sheet_close(sheet);
    return done;
}
