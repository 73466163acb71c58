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

static void summarise(scntex_gl_bounds *bounds) {
    double sizes[3] = {0}, boxes = 0, blocks = 0;
    for (int y = 0; y < bounds->images[0].height; y++) {
        for (int x = 0; x < bounds->images[0].width; x++) {
            double boxes_before = boxes;
            for (int box = 0; box < SCNTEX_GL_BLOCK_BOXES; box++) {
                if (scntex_gl_bounds_is_empty(bounds, box, x, y))
                    continue;
                boxes++;
                for (int axis = 0; axis < 3; axis++)
                    sizes[axis] += scntex_gl_bounds_corner(bounds, 2 * box + 1, x, y)[axis] -
                                   scntex_gl_bounds_corner(bounds, 2 * box, x, y)[axis];
            }
            blocks += boxes > boxes_before;
        }
    }
    bounds->sample_count = blocks * SCNTEX_GL_BLOCK_SIDE * SCNTEX_GL_BLOCK_SIDE;
    for (int axis = 0; axis < 3; axis++)
        bounds->mean_size[axis] = boxes > 0 ? sizes[axis] / boxes : 0;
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
    scntex_gl_draw_screen(gl);
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        scntex_gl_image_read(&bounds->images[k], GL_RGBA, GL_FLOAT, bounds->corners + k * image_size);
    summarise(bounds);
    return scntex_gl_check("finding the visible cells", error);
}
