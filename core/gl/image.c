#include "gl/image.h"

#include "base/error.h"

void scntex_gl_pack_tightly(void) {
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    static const GLenum zeroed[] = {
        GL_PACK_ROW_LENGTH,  GL_PACK_SKIP_ROWS,     GL_PACK_SKIP_PIXELS,    GL_UNPACK_ROW_LENGTH,
        GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES,
        GL_PACK_SWAP_BYTES,  GL_UNPACK_SWAP_BYTES,
    };
    for (size_t i = 0; i < sizeof zeroed / sizeof *zeroed; i++)
        glPixelStorei(zeroed[i], 0);
}

bool scntex_gl_image_resize(const scntex_gl *gl, scntex_gl_image *image, int width, int height, GLenum format,
                            scntex_error *error) {
    if (image->texture && image->width == width && image->height == height && image->format == format)
        return true;
    if (width < 1 || height < 1 || width > gl->max_image_side || height > gl->max_image_side)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT,
                           "%s takes pictures of 1 to %d pixels a side, not %d x %d", gl->renderer,
                           gl->max_image_side, width, height);
    if (!image->texture)
        glGenTextures(1, &image->texture);
    *image = (scntex_gl_image){image->texture, width, height, format};
    bool is_depth = format == GL_DEPTH_COMPONENT24 || format == GL_DEPTH_COMPONENT32F;
    scntex_gl_pack_tightly();
    glBindTexture(GL_TEXTURE_2D, image->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, width, height, 0, is_depth ? GL_DEPTH_COMPONENT : GL_RGBA,
                 GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    if (scntex_gl_check("making a picture", error))
        return true;
    scntex_gl_image_release(image);
    return false;
}

void scntex_gl_image_release(scntex_gl_image *image) {
    if (image->texture)
        glDeleteTextures(1, &image->texture);
    *image = (scntex_gl_image){0};
}

void scntex_gl_image_write(const scntex_gl_image *image, GLenum layout, GLenum type, const void *texels) {
    scntex_gl_pack_tightly();
    glBindTexture(GL_TEXTURE_2D, image->texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, image->width, image->height, layout, type, texels);
}

void scntex_gl_image_read(const scntex_gl_image *image, GLenum layout, GLenum type, void *texels) {
    scntex_gl_pack_tightly();
    glBindTexture(GL_TEXTURE_2D, image->texture);
    glGetTexImage(GL_TEXTURE_2D, 0, layout, type, texels);
}

bool scntex_gl_draw_into(const scntex_gl *gl, const scntex_gl_image *colors, size_t count,
                         const scntex_gl_image *depth, scntex_error *error) {
    GLenum buffers[SCNTEX_GL_DRAW_BUFFERS];
    glBindFramebuffer(GL_FRAMEBUFFER, gl->framebuffer);
    for (GLenum k = 0; k < SCNTEX_GL_DRAW_BUFFERS; k++) {
        buffers[k] = GL_COLOR_ATTACHMENT0 + k;
        glFramebufferTexture2D(GL_FRAMEBUFFER, buffers[k], GL_TEXTURE_2D, k < count ? colors[k].texture : 0,
                               0);
    }
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth ? depth->texture : 0, 0);
    glDrawBuffers((GLsizei)count, buffers);
    glReadBuffer(count > 0 ? GL_COLOR_ATTACHMENT0 : GL_NONE);
    GLenum status = glCheckFramebufferStatus(GL_FRAMEBUFFER);
    const scntex_gl_image *sized = count > 0 ? colors : depth;
    if (!sized || status != GL_FRAMEBUFFER_COMPLETE)
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE,
                           "%s cannot draw into these textures (status 0x%x)", gl->renderer, status);
    glViewport(0, 0, sized->width, sized->height);
    return true;
}

void scntex_gl_draw_screen(const scntex_gl *gl) {
    glBindVertexArray(gl->empty_vertex_array);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
