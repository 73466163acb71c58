// MagicaVoxel: "VOX ", a version, and a MAIN chunk whose children hold a SIZE and an XYZI for each model, and
// perhaps an RGBA palette. The scene that places the models is not read.
#include "io/volume/readers.h"

#include "base/srgb.h"
#include "io/byte_order.h"

enum { FILE_HEAD = 8, CHUNK_HEAD = 12, PALETTE_SIZE = 256, MAX_SIDE = 256 };

typedef struct chunk {
    const uint8_t *content;
    size_t size;
} chunk;

typedef struct vox_parts {
    chunk size, voxels, palette; // of the model that was asked for
    int models;
} vox_parts;

static size_t number_at(const uint8_t *bytes, size_t index) {
    return scntex_load_little(bytes + 4 * index, 4);
}

// Children follow their parent's content, so one pass over the file meets every chunk.
static bool find_parts(const scntex_bytes *file, int model, vox_parts *parts, scntex_error *error) {
    if (!scntex_starts_with(file, "VOX "))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "it is not a MagicaVoxel file");
    if (file->size < FILE_HEAD + CHUNK_HEAD)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the .vox is cut short");
    const uint8_t *root = file->data + FILE_HEAD;
    size_t end = FILE_HEAD + CHUNK_HEAD + number_at(root, 1) + number_at(root, 2);
    if (end > file->size)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the .vox is cut short");
    chunk latest_size = {0};
    for (size_t at = FILE_HEAD; at < end;) {
        const uint8_t *head = file->data + at;
        if (end - at < CHUNK_HEAD || number_at(head, 1) > end - at - CHUNK_HEAD)
            return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the .vox is damaged: a chunk runs past its end");
        chunk found = {head + CHUNK_HEAD, number_at(head, 1)};
        if (memcmp(head, "SIZE", 4) == 0) {
            latest_size = found;
        } else if (memcmp(head, "RGBA", 4) == 0) {
            parts->palette = found;
        } else if (memcmp(head, "XYZI", 4) == 0 && parts->models++ == model) {
            parts->size = latest_size;
            parts->voxels = found;
        }
        at += CHUNK_HEAD + found.size;
    }
    return true;
}

static bool check_parts(const vox_parts *parts, int model, scntex_error *error) {
    if (parts->models == 0)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the .vox holds no model");
    if (!parts->voxels.content)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "the .vox has no model number %lld: it holds %d",
                           model + 1LL, parts->models);
    if (parts->size.size < 12 || parts->voxels.size < 4 ||
        number_at(parts->voxels.content, 0) > parts->voxels.size / 4 - 1 ||
        (parts->palette.content && parts->palette.size / 4 < PALETTE_SIZE - 1))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                           "the .vox is damaged: a chunk is missing or too short");
    for (size_t axis = 0; axis < 3; axis++) {
        size_t side = number_at(parts->size.content, axis);
        if (side < 1 || side > MAX_SIDE)
            return scntex_fail(error, SCNTEX_ERROR_FORMAT, "a .vox model is 1 to %d voxels a side, not %zu",
                               MAX_SIDE, side);
    }
    return true;
}

// MagicaVoxel's own palette: a cube of 6 x 6 x 6 colours from white down, less black, and then ramps of red,
// green, blue and grey through the ten multiples of 0x11 that the cube leaves out.
static int default_level(int entry, int channel) {
    enum { CUBE = 215, RAMP = 10, GREY = 3 };
    static const int cube_strides[] = {36, 6, 1};
    if (entry < CUBE)
        return 0x33 * (5 - entry / cube_strides[channel] % 6);
    int ramp = (entry - CUBE) / RAMP, step = (entry - CUBE) % RAMP;
    return ramp == channel || ramp == GREY ? 0x11 * (14 - step - step / 2) : 0;
}

// Colour indices count from 1.
static void read_palette(const chunk *stored, bool srgb, float palette[PALETTE_SIZE][4]) {
    for (int entry = 0; entry < PALETTE_SIZE - 1; entry++) {
        for (int channel = 0; channel < 3; channel++) {
            int level =
                stored->content ? stored->content[4 * entry + channel] : default_level(entry, channel);
            palette[entry + 1][channel] =
                (float)(srgb ? scntex_srgb_to_linear(level / 255.0) : level / 255.0);
        }
        palette[entry + 1][3] = 1;
    }
}

static bool place_voxels(const vox_parts *parts, bool srgb, scntex_texture *volume, scntex_error *error) {
    float palette[PALETTE_SIZE][4] = {{0}};
    read_palette(&parts->palette, srgb, palette);
    size_t count = number_at(parts->voxels.content, 0);
    for (const uint8_t *voxel = parts->voxels.content + 4; count > 0; count--, voxel += 4) {
        int x = voxel[0], y = voxel[2], z = volume->depth - 1 - voxel[1];
        if (x >= volume->width || y >= volume->height || z < 0)
            return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                               "the .vox is damaged: a voxel lies outside its model");
        for (int channel = 0; channel < 4; channel++)
            scntex_texture_plane(volume, channel)[(z * volume->height + y) * volume->width + x] =
                palette[voxel[3]][channel];
    }
    return true;
}

static scntex_texture *decode_vox(const scntex_bytes *file, const scntex_volume_load_options *options,
                                  scntex_volume_info *info, scntex_error *error) {
    vox_parts parts = {0};
    if (!find_parts(file, options->model, &parts, error) || !check_parts(&parts, options->model, error))
        return NULL;
    *info = (scntex_volume_info){SCNTEX_VOLUME_VOX, {.integer = true, .bits = 8}, parts.models};
    const uint8_t *size = parts.size.content;
    scntex_texture *volume = scntex_texture_create((int)number_at(size, 0), (int)number_at(size, 2),
                                                   (int)number_at(size, 1), 4, error);
    if (!volume || place_voxels(&parts, options->decoding != SCNTEX_SRGB_NEVER, volume, error))
        return volume;
    scntex_texture_release(volume);
    return NULL;
}

const scntex_volume_reader scntex_vox_reader = {.decode = decode_vox};
