#include "base/texture.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { LINE_FLOATS = 16 };

typedef struct shared_texture {
    scntex_texture texture;
    float *memory; // holds the texels, which start on a cache line
    atomic_int references;
    _Atomic(scntex_texture *) half;
} shared_texture;

static bool check_size(int width, int height, int depth, int channels, scntex_error *error) {
    if (width < 1 || height < 1 || depth < 1 || channels < 1 || channels > 4)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a texture cannot be %d x %d x %d with %d channels",
                           width, height, depth, channels);
    if (width > SCNTEX_MAX_TEXTURE_SIDE || height > SCNTEX_MAX_TEXTURE_SIDE ||
        depth > SCNTEX_MAX_TEXTURE_SIDE ||
        (size_t)width * (size_t)height * (size_t)depth * (size_t)channels > SCNTEX_MAX_TEXTURE_VALUES)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT,
                           "%d x %d x %d with %d channels is past the limit of %d a side and %zu values",
                           width, height, depth, channels, SCNTEX_MAX_TEXTURE_SIDE,
                           SCNTEX_MAX_TEXTURE_VALUES);
    return true;
}

scntex_texture *scntex_texture_create(int width, int height, int depth, int channels, scntex_error *error) {
    if (!check_size(width, height, depth, channels, error))
        return NULL;
    shared_texture *shared = scntex_alloc(1, sizeof *shared, error);
    if (!shared)
        return NULL;
    scntex_texture *texture = &shared->texture;
    *texture = (scntex_texture){.width = width, .height = height, .depth = depth, .channels = channels};
    size_t values = scntex_texture_plane_size(texture) * (size_t)channels;
    shared->memory = scntex_alloc(values + SCNTEX_TEXTURE_SLACK + LINE_FLOATS, sizeof(float), error);
    if (!shared->memory) {
        free(shared);
        return NULL;
    }
    texture->texels = shared->memory + LINE_FLOATS - (uintptr_t)shared->memory / sizeof(float) % LINE_FLOATS;
    atomic_init(&shared->references, 1);
    return texture;
}

scntex_texture *scntex_texture_retain(scntex_texture *texture) {
    atomic_fetch_add(&((shared_texture *)texture)->references, 1);
    return texture;
}

void scntex_texture_release(scntex_texture *texture) {
    while (texture && atomic_fetch_sub(&((shared_texture *)texture)->references, 1) == 1) {
        scntex_texture *half = atomic_load(&((shared_texture *)texture)->half);
        free(((shared_texture *)texture)->memory);
        free(texture);
        texture = half;
    }
}

// The texels under one texel of the halved axis. An odd side takes three, so the picture does not shift.
typedef struct box_taps {
    int first, count;
    float weights[3];
} box_taps;

static box_taps taps_of(int index, int side) {
    if (side == 1)
        return (box_taps){0, 1, {1}};
    if (side % 2 == 0)
        return (box_taps){2 * index, 2, {0.5F, 0.5F}};
    int half = side / 2;
    float whole = (float)side;
    return (box_taps){
        2 * index, 3, {(float)(half - index) / whole, (float)half / whole, (float)(index + 1) / whole}};
}

static float box_average(const scntex_texture *from, const float *plane, box_taps x, box_taps y, box_taps z) {
    float sum = 0;
    for (int k = 0; k < z.count; k++) {
        for (int j = 0; j < y.count; j++) {
            const float *row = plane + ((size_t)(z.first + k) * from->height + y.first + j) * from->width;
            for (int i = 0; i < x.count; i++)
                sum += z.weights[k] * y.weights[j] * x.weights[i] * row[x.first + i];
        }
    }
    return sum;
}

static int half_side(int side) {
    return side > 1 ? side / 2 : 1;
}

static scntex_texture *halve(const scntex_texture *from, scntex_error *error) {
    scntex_texture *to = scntex_texture_create(half_side(from->width), half_side(from->height),
                                               half_side(from->depth), from->channels, error);
    if (!to)
        return NULL;
    float *texel = to->texels;
    for (int channel = 0; channel < to->channels; channel++)
        for (int z = 0; z < to->depth; z++)
            for (int y = 0; y < to->height; y++)
                for (int x = 0; x < to->width; x++)
                    *texel++ = box_average(from, scntex_texture_plane(from, channel), taps_of(x, from->width),
                                           taps_of(y, from->height), taps_of(z, from->depth));
    return to;
}

scntex_texture *scntex_texture_level(scntex_texture *texture, int level, scntex_error *error) {
    for (; level > 0 && scntex_texture_plane_size(texture) > 1; level--) {
        _Atomic(scntex_texture *) *slot = &((shared_texture *)texture)->half;
        if (!atomic_load(slot)) {
            scntex_texture *none = NULL, *half = halve(texture, error);
            if (!half)
                return NULL;
            if (!atomic_compare_exchange_strong(slot, &none, half))
                scntex_texture_release(half);
        }
        texture = atomic_load(slot);
    }
    return texture;
}
