// Stacking image files into a volume.
#include "io/volume/readers.h"

#include "base/error.h"
#include "base/integers.h"
#include "base/memory.h"
#include "io/image/pages.h"
#include "io/image/quantise.h"

#include <stdlib.h>
#include <string.h>

// Grey fills the three colours, and a missing alpha is 1.
static void copy_widening(const scntex_texture *from, scntex_texture *to, size_t offset) {
    size_t count = scntex_texture_plane_size(from);
    for (int channel = 0; channel < to->channels; channel++) {
        float *plane = scntex_texture_plane(to, channel) + offset;
        bool alpha = channel == scntex_color_channels(to->channels);
        int source = alpha ? scntex_color_channels(from->channels) : from->channels < 3 ? 0 : channel;
        if (source < from->channels)
            memcpy(plane, scntex_texture_plane(from, source), count * sizeof *plane);
        else
            for (size_t i = 0; i < count; i++)
                plane[i] = 1;
    }
}

// Optimisers save each slice with the fewest channels it needs, so the volume takes on more as they appear.
static bool make_room(scntex_texture **volume, const scntex_texture *slice, int depth, scntex_error *error) {
    int had = *volume ? (*volume)->channels : 1;
    int channels = (had > 2 || slice->channels > 2 ? 3 : 1) + (had % 2 == 0 || slice->channels % 2 == 0);
    if (*volume && channels == had)
        return true;
    scntex_texture *wider = scntex_texture_create(slice->width, slice->height, depth, channels, error);
    if (!wider)
        return false;
    if (*volume)
        copy_widening(*volume, wider, 0);
    scntex_texture_release(*volume);
    *volume = wider;
    return true;
}

static bool add_slice(scntex_texture **volume, const scntex_texture *slice, const char *path,
                      const char *first_path, size_t z, size_t depth, scntex_error *error) {
    if (*volume && (slice->width != (*volume)->width || slice->height != (*volume)->height))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "%s: this slice is %d x %d, but %s is %d x %d", path,
                           slice->width, slice->height, first_path, (*volume)->width, (*volume)->height);
    if (!make_room(volume, slice, (int)depth, error)) {
        scntex_blame_file(path, error);
        return false;
    }
    copy_widening(slice, *volume, z * scntex_texture_plane_size(slice));
    return true;
}

scntex_texture *scntex_read_slices(char *const *paths, size_t count, const scntex_volume_request *request,
                                   scntex_volume_info *info, scntex_error *error) {
    *info = (scntex_volume_info){SCNTEX_VOLUME_SLICES, {.integer = true}, .models = 1};
    scntex_texture *volume = NULL;
    for (size_t z = 0; z < count; z++) {
        scntex_announce_read(request, paths[z]);
        scntex_sample_type type;
        scntex_texture *slice = scntex_read_pages(paths[z], request, &type, error);
        bool added =
            slice &&
            (slice->depth == 1 ||
             scntex_fail(
                 error, SCNTEX_ERROR_FORMAT,
                 "%s has several pages, so it is no slice; to read it alone as a volume, give slices = %d",
                 paths[z], slice->depth)) &&
            add_slice(&volume, slice, paths[z], paths[0], z, count, error);
        scntex_texture_release(slice);
        if (!added) {
            scntex_texture_release(volume);
            return NULL;
        }
        info->type.integer &= type.integer;
        info->type.bits = scntex_max(info->type.bits, type.bits);
    }
    return volume;
}

typedef struct page_list {
    scntex_texture **pages;
    size_t count, capacity, values;
} page_list;

// Takes over the page, even if it fails.
static bool keep_page(page_list *list, scntex_texture *page, scntex_error *error) {
    list->values += scntex_texture_plane_size(page) * (size_t)page->channels;
    bool fits = list->values <= SCNTEX_MAX_TEXTURE_VALUES && list->count < SCNTEX_MAX_TEXTURE_SIDE;
    bool kept =
        fits ? scntex_reserve((void *)&list->pages, &list->capacity, list->count + 1,
                              sizeof(scntex_texture *), error)
             : scntex_fail(error, SCNTEX_ERROR_LIMIT, "its pages are past the limit of a volume's size");
    if (kept)
        list->pages[list->count++] = page;
    else
        scntex_texture_release(page);
    return kept;
}

scntex_texture *scntex_read_pages(const char *path, const scntex_volume_request *request,
                                  scntex_sample_type *type, scntex_error *error) {
    scntex_image_pages file;
    if (!scntex_open_pages(request->reach, path, &file, error))
        return NULL;
    page_list list = {0};
    bool done;
    do {
        scntex_texture *page = scntex_decode_page(&file, request->options.decoding, type, error);
        done = (page && keep_page(&list, page, error)) || scntex_blame_file(path, error);
    } while (done && file.next);
    free(file.file.data);
    scntex_texture *volume = done && list.count == 1 ? scntex_texture_retain(list.pages[0]) : NULL;
    for (size_t z = 0; z < list.count; z++) {
        done = done && (list.count == 1 ||
                        add_slice(&volume, list.pages[z], path, "its first page", z, list.count, error));
        scntex_texture_release(list.pages[z]);
    }
    free((void *)list.pages);
    if (!done)
        scntex_texture_release(volume);
    return done ? volume : NULL;
}
