// Cutting one image into the slices of a volume.
#include "io/volume/readers.h"

#include "base/integers.h"
#include "io/volume/slice_names.h"
#include "platform/file.h"
#include "platform/path.h"

#include <string.h>

typedef struct grid {
    int columns, rows, slices;
} grid;

static bool divides(const scntex_texture *atlas, grid cut) {
    return cut.columns > 0 && cut.rows > 0 && atlas->width % cut.columns == 0 &&
           atlas->height % cut.rows == 0;
}

static grid square_slices(const scntex_texture *atlas, int side, int slices) {
    bool fits = side > 0 && atlas->width % side == 0 && atlas->height % side == 0;
    return fits ? (grid){atlas->width / side, atlas->height / side, slices} : (grid){0};
}

// The largest square slices of which there are enough: `slices`, or for 0 those of a cube, with less than a
// row to spare.
static grid fit_square_slices(const scntex_texture *atlas, int slices) {
    for (int side = atlas->height; side > 0; side--) {
        grid cut = square_slices(atlas, side, slices ? slices : side);
        if (cut.columns > 0 && cut.columns * cut.rows >= cut.slices)
            return cut.columns * (cut.rows - 1) < cut.slices || slices ? cut : (grid){0};
    }
    return (grid){0};
}

static grid infer_grid(const scntex_texture *atlas, const char *name, int slices) {
    grid cut = {.slices = slices};
    // In "cloud_512x512.png" the numbers are a size.
    if (scntex_grid_from_name(name, &cut.columns, &cut.rows) && divides(atlas, cut) &&
        cut.columns < atlas->width)
        return cut;
    cut = fit_square_slices(atlas, slices);
    bool full = cut.columns > 0 && cut.columns * cut.rows == cut.slices;
    if (full || slices > 0 || atlas->width == atlas->height)
        return cut;
    grid strip = square_slices(atlas, scntex_min(atlas->width, atlas->height), 0);
    return strip.columns > 0 ? strip : cut;
}

static bool choose_grid(const scntex_texture *atlas, const char *name, grid *cut, scntex_error *error) {
    if (cut->columns < 0 || cut->rows < 0 || cut->slices < 0)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "columns, rows and slices cannot be negative");
    if (cut->columns == 0 && cut->rows == 0)
        *cut = infer_grid(atlas, name, cut->slices);
    else if (cut->rows == 0)
        cut->rows = cut->slices ? (cut->slices - 1) / cut->columns + 1
                                : square_slices(atlas, atlas->width / cut->columns, 0).rows;
    else if (cut->columns == 0)
        cut->columns = cut->slices ? (cut->slices - 1) / cut->rows + 1
                                   : square_slices(atlas, atlas->height / cut->rows, 0).columns;
    if (cut->columns == 0 || cut->rows == 0)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "cannot tell how %d x %d pixels divide into slices; give both columns and rows",
                           atlas->width, atlas->height);
    if (!divides(atlas, *cut))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "%d x %d pixels do not divide into %d columns and %d rows", atlas->width,
                           atlas->height, cut->columns, cut->rows);
    if (cut->slices > cut->columns * cut->rows)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%d columns and %d rows cannot hold %d slices",
                           cut->columns, cut->rows, cut->slices);
    cut->slices = cut->slices ? cut->slices : cut->columns * cut->rows;
    return true;
}

static scntex_texture *cut_up(const scntex_texture *atlas, grid cut, scntex_error *error) {
    size_t width = (size_t)(atlas->width / cut.columns), height = (size_t)(atlas->height / cut.rows);
    scntex_texture *volume =
        scntex_texture_create((int)width, (int)height, cut.slices, atlas->channels, error);
    for (int channel = 0; volume && channel < atlas->channels; channel++) {
        float *row = scntex_texture_plane(volume, channel);
        for (int z = 0; z < cut.slices; z++) {
            size_t left = (size_t)(z % cut.columns) * width,
                   bottom = (size_t)(cut.rows - 1 - z / cut.columns) * height;
            for (size_t y = bottom; y < bottom + height; y++, row += width)
                memcpy(row, scntex_texture_plane(atlas, channel) + y * (size_t)atlas->width + left,
                       width * sizeof *row);
        }
    }
    return volume;
}

scntex_texture *scntex_read_atlas(const char *path, const scntex_volume_request *request,
                                  scntex_volume_info *info, scntex_error *error) {
    *info = (scntex_volume_info){SCNTEX_VOLUME_ATLAS, .models = 1};
    scntex_texture *atlas = scntex_read_pages(path, request, &info->type, error);
    if (!atlas)
        return NULL;
    if (atlas->depth > 1) {
        info->source = SCNTEX_VOLUME_SLICES;
        return atlas;
    }
    grid cut = {request->options.columns, request->options.rows, request->options.slices};
    scntex_texture *volume =
        choose_grid(atlas, scntex_path_name(path), &cut, error) ? cut_up(atlas, cut, error) : NULL;
    scntex_texture_release(atlas);
    if (!volume)
        scntex_blame_file(path, error);
    return volume;
}
