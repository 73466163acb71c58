// A program's images and volumes on the GPU, each uploaded once.
#ifndef SCNTEX_GL_TEXTURES_H
#define SCNTEX_GL_TEXTURES_H

#include "gl/image.h"

typedef struct scntex_gl_texture {
    const scntex_texture *source;
    GLenum target; // GL_TEXTURE_2D at depth 1, else GL_TEXTURE_3D
    GLuint name;
} scntex_gl_texture;

// Start with `gl` set and the rest zero.
typedef struct scntex_gl_textures {
    scntex_gl *gl;
    scntex_gl_texture *items;
    size_t count, capacity, bytes;
} scntex_gl_textures;

// Channel k of the source is component k of the texture.
bool scntex_gl_textures_get(scntex_gl_textures *textures, const scntex_texture *source,
                            scntex_gl_texture *texture, scntex_error *error);
void scntex_gl_textures_release(scntex_gl_textures *textures);

#endif
