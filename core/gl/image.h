// Two-dimensional textures to draw into.
#ifndef SCNTEX_GL_IMAGE_H
#define SCNTEX_GL_IMAGE_H

#include "gl/context.h"

// Zeros are an empty image. It is sampled with GL_NEAREST and clamped to its edge.
typedef struct scntex_gl_image {
    GLuint texture;
    int width, height;
    GLenum format;
} scntex_gl_image;

// Gives the image a size and a sized format: a float or normalised colour one, or GL_DEPTH_COMPONENT24 or
// 32F. It costs nothing when they are unchanged; otherwise the texels are undefined.
bool scntex_gl_image_resize(const scntex_gl *gl, scntex_gl_image *image, int width, int height, GLenum format,
                            scntex_error *error);
void scntex_gl_image_release(scntex_gl_image *image);

// Resets the state of pixel transfers, which the owner of an adopted context may have changed.
void scntex_gl_pack_tightly(void);

// Copy all the texels, row 0 first, tightly packed. `layout` and `type` are such as GL_RGBA and GL_FLOAT.
void scntex_gl_image_write(const scntex_gl_image *image, GLenum layout, GLenum type, const void *texels);
void scntex_gl_image_read(const scntex_gl_image *image, GLenum layout, GLenum type, void *texels);

// Binds the context's framebuffer with colors[k] at output location k, and sets the viewport to the whole
// of them. Up to SCNTEX_GL_DRAW_BUFFERS images of one size; `depth` may be NULL.
bool scntex_gl_draw_into(const scntex_gl *gl, const scntex_gl_image *colors, size_t count,
                         const scntex_gl_image *depth, scntex_error *error);

// Covers the viewport, for a shader in use whose vertex stage is screen.vert.
void scntex_gl_draw_screen(const scntex_gl *gl);

#endif
