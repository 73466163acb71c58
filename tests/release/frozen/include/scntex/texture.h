// Images and volumes in memory, as 32-bit floats.
//
// Textures are reference counted; retain and release are thread-safe. Do not change the texels after
// giving a texture to a graph.
#ifndef SCNTEX_TEXTURE_H
#define SCNTEX_TEXTURE_H

#include "base.h"

#define SCNTEX_MAX_TEXTURE_SIDE 32768
#define SCNTEX_MAX_TEXTURE_VALUES ((size_t)1 << 30) // width x height x depth x channels

// Planar: a plane per channel, x fastest, then y, then z. Row 0 is the bottom, as y points up.
typedef struct scntex_texture {
    int width, height, depth; // an image has depth 1
    int channels;             // 1 grey, 2 grey and alpha, 3 RGB, 4 RGB and straight alpha
    float *texels;
} scntex_texture;

// A texture of zeros, holding one reference. Sizes past the limits are refused before allocating.
SCNTEX_API scntex_texture *scntex_texture_create(int width, int height, int depth, int channels,
                                                 scntex_error *error);
SCNTEX_API scntex_texture *scntex_texture_retain(scntex_texture *texture);
SCNTEX_API void scntex_texture_release(scntex_texture *texture); // accepts NULL

static inline size_t scntex_texture_plane_size(const scntex_texture *texture) {
    return (size_t)texture->width * (size_t)texture->height * (size_t)texture->depth;
}

static inline float *scntex_texture_plane(const scntex_texture *texture, int channel) {
    return texture->texels + (size_t)channel * scntex_texture_plane_size(texture);
}

#endif
