#include "gl/bounds.h"

#include "base/memory.h"
#include "gl/shader.h"

#include <stdlib.h>

bool scntex_gl_bounds_init(scntex_gl *gl, scntex_gl_bounds *bounds, scntex_error *error) {
    *bounds =
        (scntex_gl_bounds){.shader = scntex_gl_shader_load(gl, "screen.vert", "sources/bounds.frag", error)};
    return bounds->shader != 0;
}

void scntex_gl_bounds_release(scntex_gl *gl, scntex_gl_bounds *bounds) {
    scntex_gl_shader_release(gl, bounds->shader);
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        scntex_gl_image_release(&bounds->images[k]);
    free(bounds->corners);
    *bounds = (scntex_gl_bounds){0};
}

bool scntex_gl_bounds_measure(const scntex_gl *gl, scntex_gl_bounds *bounds, const scntex_gl_view *view,
                              scntex_error *error) {
    int columns = (view->width + SCNTEX_GL_BLOCK_SIDE - 1) / SCNTEX_GL_BLOCK_SIDE;
    int rows = (view->height + SCNTEX_GL_BLOCK_SIDE - 1) / SCNTEX_GL_BLOCK_SIDE;
    size_t image_size = (size_t)columns * (size_t)rows * 4;
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        if (!scntex_gl_image_resize(gl, &bounds->images[k], columns, rows, GL_RGBA32F, error))
            return false;
    if (!scntex_reserve(&bounds->corners, &bounds->capacity, image_size * SCNTEX_GL_BLOCK_CORNERS,
                        sizeof(float), error) ||
        !scntex_gl_draw_into(gl, bounds->images, SCNTEX_GL_BLOCK_CORNERS, NULL, error))
        return false;
    bounds->width = view->width;
    bounds->height = view->height;

    glUseProgram(bounds->shader);
    scntex_gl_shader_bind(bounds->shader, "positions", 0, GL_TEXTURE_2D, view->position);
    glUniform1i(glGetUniformLocation(bounds->shader, "block_side"), SCNTEX_GL_BLOCK_SIDE);
    scntex_gl_draw_screen(gl);
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        scntex_gl_image_read(&bounds->images[k], GL_RGBA, GL_FLOAT, bounds->corners + k * image_size);
    bounds->sample_count = 0;
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++)
            if (!scntex_gl_bounds_is_empty(bounds, 0, x, y) || !scntex_gl_bounds_is_empty(bounds, 1, x, y))
                bounds->sample_count += SCNTEX_GL_BLOCK_SIDE * SCNTEX_GL_BLOCK_SIDE;
    return scntex_gl_check("finding the visible cells", error);
}
