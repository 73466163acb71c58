#include "gl/textures.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>

// Texels interleaved at a time, so that a large texture is not held twice.
#define BAND_TEXELS (1 << 20)

static const GLenum layouts[] = {GL_RED, GL_RG, GL_RGB, GL_RGBA};
static const GLint formats[] = {GL_R32F, GL_RG32F, GL_RGB32F, GL_RGBA32F};

static void write_band(const scntex_gl_texture *texture, int z, int y, int rows, float *band) {
    const scntex_texture *source = texture->source;
    size_t first = ((size_t)z * source->height + y) * source->width, count = (size_t)rows * source->width;
    for (int channel = 0; channel < source->channels; channel++) {
        const float *plane = scntex_texture_plane(source, channel) + first;
        for (size_t i = 0; i < count; i++)
            band[i * source->channels + channel] = plane[i];
    }
    GLenum layout = layouts[source->channels - 1];
    if (texture->target == GL_TEXTURE_3D)
        glTexSubImage3D(GL_TEXTURE_3D, 0, 0, y, z, source->width, rows, 1, layout, GL_FLOAT, band);
    else
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, y, source->width, rows, layout, GL_FLOAT, band);
}

static bool upload(const scntex_gl_texture *texture, scntex_error *error) {
    const scntex_texture *source = texture->source;
    GLint format = formats[source->channels - 1];
    scntex_gl_pack_tightly();
    glBindTexture(texture->target, texture->name);
    if (texture->target == GL_TEXTURE_3D)
        glTexImage3D(GL_TEXTURE_3D, 0, format, source->width, source->height, source->depth, 0, GL_RED,
                     GL_FLOAT, NULL);
    else
        glTexImage2D(GL_TEXTURE_2D, 0, format, source->width, source->height, 0, GL_RED, GL_FLOAT, NULL);
    // Shaders filter for themselves; a texture that expects mipmaps and has none would read as black.
    glTexParameteri(texture->target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(texture->target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    if (!scntex_gl_check("making room for a texture", error))
        return false;

    int band_rows =
        BAND_TEXELS / source->width < source->height ? BAND_TEXELS / source->width : source->height;
    float *band = scntex_alloc((size_t)band_rows * source->width, source->channels * sizeof *band, error);
    if (!band)
        return false;
    for (int z = 0; z < source->depth; z++)
        for (int y = 0; y < source->height; y += band_rows)
            write_band(texture, z, y, source->height - y < band_rows ? source->height - y : band_rows, band);
    free(band);
    return scntex_gl_check("uploading a texture", error);
}

bool scntex_gl_textures_get(scntex_gl_textures *textures, const scntex_texture *source,
                            scntex_gl_texture *texture, scntex_error *error) {
    for (size_t i = 0; i < textures->count; i++) {
        if (textures->items[i].source == source) {
            *texture = textures->items[i];
            return true;
        }
    }
    const scntex_gl *gl = textures->gl;
    int limit = source->depth > 1 ? gl->max_volume_side : gl->max_image_side;
    if (source->width > limit || source->height > limit || source->depth > limit)
        return scntex_fail(
            error, SCNTEX_ERROR_LIMIT,
            "a texture of %d x %d x %d is past the %d texels a side that %s takes; use the CPU evaluator",
            source->width, source->height, source->depth, limit, gl->renderer);
    // Cards store three channels as four.
    textures->bytes += scntex_texture_plane_size(source) *
                       (size_t)(source->channels == 3 ? 4 : source->channels) * sizeof(float);
    if (textures->bytes > gl->texture_budget)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT,
                           "the material's images and volumes would take more than %zu MB of the graphics "
                           "card's memory; use the CPU evaluator",
                           gl->texture_budget >> 20);
    if (!scntex_reserve(&textures->items, &textures->capacity, textures->count + 1, sizeof *textures->items,
                        error))
        return false;
    *texture =
        (scntex_gl_texture){.source = source, .target = source->depth > 1 ? GL_TEXTURE_3D : GL_TEXTURE_2D};
    glGenTextures(1, &texture->name);
    textures->items[textures->count++] = *texture;
    return upload(texture, error);
}

void scntex_gl_textures_release(scntex_gl_textures *textures) {
    for (size_t i = 0; i < textures->count; i++)
        glDeleteTextures(1, &textures->items[i].name);
    free(textures->items);
    *textures = (scntex_gl_textures){.gl = textures->gl};
}
