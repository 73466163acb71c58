// Stacking image files into a volume.
#include "io/volume/readers.h"

#include "base/error.h"
#include "base/integers.h"
#include "io/image/quantise.h"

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

static bool add_slice(scntex_texture **volume, const scntex_texture *slice, char *const *paths, size_t z,
                      size_t depth, scntex_error *error) {
    if (*volume && (slice->width != (*volume)->width || slice->height != (*volume)->height))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "%s: this slice is %d x %d, but %s is %d x %d",
                           paths[z], slice->width, slice->height, paths[0], (*volume)->width,
                           (*volume)->height);
    if (!make_room(volume, slice, (int)depth, error)) {
        scntex_blame_file(paths[z], error);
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
        scntex_texture *slice =
            scntex_image_load_within(request->reach, paths[z], request->options.decoding, &type, error);
        bool added = slice && add_slice(&volume, slice, paths, z, count, error);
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
