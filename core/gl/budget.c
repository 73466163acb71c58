#include "gl/budget.h"

#include "base/integers.h"

#include <math.h>

void scntex_gl_spend(scntex_gl *gl, double work) {
    if (gl->unflushed_work + work > gl->draw_budget) {
        glFlush();
        gl->unflushed_work = 0;
    }
    gl->unflushed_work += work;
    gl->largest_draw = fmax(gl->largest_draw, work);
}

static int part_side(double affordable, int whole) {
    return affordable >= whole
               ? whole
               : scntex_max((int)affordable / SCNTEX_GL_LEAST_PART_SIDE, 1) * SCNTEX_GL_LEAST_PART_SIDE;
}

void scntex_gl_draw_in_parts(scntex_gl *gl, GLenum mode, int first, int count, scntex_gl_area area,
                             double pixel_work) {
    const double pixels = gl->draw_budget / pixel_work;
    if (pixels >= (double)area.width * area.height) {
        scntex_gl_spend(gl, pixel_work * area.width * area.height);
        glDrawArrays(mode, first, count);
        return;
    }
    const int height = part_side(pixels / area.width, area.height);
    const int width = part_side(pixels / height, area.width);
    glEnable(GL_SCISSOR_TEST);
    for (int y = 0; y < area.height; y += height) {
        for (int x = 0; x < area.width; x += width) {
            const int columns = scntex_min(width, area.width - x), rows = scntex_min(height, area.height - y);
            glScissor(area.x + x, area.y + y, columns, rows);
            scntex_gl_spend(gl, pixel_work * columns * rows);
            glDrawArrays(mode, first, count);
        }
    }
    glDisable(GL_SCISSOR_TEST);
}

void scntex_gl_cover_in_parts(scntex_gl *gl, int width, int height, double pixel_work) {
    glBindVertexArray(gl->empty_vertex_array);
    scntex_gl_draw_in_parts(gl, GL_TRIANGLES, 0, 3, (scntex_gl_area){0, 0, width, height}, pixel_work);
}
