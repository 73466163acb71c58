#include "gl/kernel_space.h"

#include "noise/sources.h"

#include <math.h>

// Flatter matrices, against the product of their rows' lengths, have inverses that floats cannot hold.
#define LEAST_VOLUME 1e-3

static double length(const double v[3]) {
    return sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

static bool invert(double m[3][3], double inverse[3][3]) {
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            const double *a = m[(column + 1) % 3], *b = m[(column + 2) % 3];
            inverse[row][column] = a[(row + 1) % 3] * b[(row + 2) % 3] - a[(row + 2) % 3] * b[(row + 1) % 3];
        }
    }
    double volume = m[0][0] * inverse[0][0] + m[0][1] * inverse[1][0] + m[0][2] * inverse[2][0];
    if (!(fabs(volume) > LEAST_VOLUME * length(m[0]) * length(m[1]) * length(m[2])))
        return false;
    for (int k = 0; k < 9; k++)
        inverse[k / 3][k % 3] /= volume;
    return true;
}

static void set_camera(scntex_gl_kernel_space *space, const float *clip_from_position,
                       double to_position[3][3]) {
    double to_clip[4][3] = {0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 3; column++) {
            for (int k = 0; k < 3; k++)
                to_clip[row][column] += clip_from_position[4 * k + row] * to_position[k][column];
            space->to_clip[4 * column + row] = (float)to_clip[row][column];
        }
        space->to_clip[12 + row] = clip_from_position[12 + row];
    }
    // Clip z is affine in depth, with or without perspective.
    double slope = length(to_clip[2]);
    for (int axis = 0; axis < 3 && slope > 0; axis++)
        space->depth_axis[axis] = (float)(to_clip[2][axis] / slope);
    space->has_camera = true;
}

scntex_gl_kernel_space scntex_gl_kernel_space_of(const scntex_generator *generator,
                                                 const float *clip_from_position) {
    scntex_gl_kernel_space space = {.depth_axis = {0, 0, 1}};
    double from_position[3][3], to_position[3][3];
    for (int axis = 0; axis < 3; axis++) {
        double step = 1 / (SCNTEX_KERNEL_RADIUS * (axis == 2 ? generator->density : 1));
        space.from_lattice[axis] = (float)step;
        space.phase[axis] = (float)generator->lattice.phase[axis];
        for (int k = 0; k < 3; k++) {
            from_position[axis][k] = step * generator->lattice.scale[axis] * generator->matrix[axis][k];
            space.from_position[3 * k + axis] = (float)from_position[axis][k];
        }
    }
    if (clip_from_position && invert(from_position, to_position))
        set_camera(&space, clip_from_position, to_position);
    return space;
}

void scntex_gl_kernel_space_use(const scntex_gl_kernel_space *space, GLuint shader) {
    glUniformMatrix3fv(glGetUniformLocation(shader, "kernel_from_position"), 1, GL_FALSE,
                       space->from_position);
    glUniform3fv(glGetUniformLocation(shader, "kernel_from_lattice"), 1, space->from_lattice);
    glUniform3fv(glGetUniformLocation(shader, "phase"), 1, space->phase);
    glUniform3fv(glGetUniformLocation(shader, "depth_axis"), 1, space->depth_axis);
    glUniform1i(glGetUniformLocation(shader, "has_camera"), space->has_camera);
    glUniformMatrix4fv(glGetUniformLocation(shader, "clip_from_kernel"), 1, GL_FALSE, space->to_clip);
}

int scntex_gl_block_boxes(const scntex_gl_kernel_space *space, const scntex_gl_bounds *bounds, int x, int y,
                          scntex_gl_box *boxes) {
    int count = 0;
    for (int box = 0; box < SCNTEX_GL_BLOCK_BOXES; box++) {
        if (scntex_gl_bounds_is_empty(bounds, box, x, y))
            continue;
        const float *low = scntex_gl_bounds_corner(bounds, 2 * box, x, y);
        const float *high = scntex_gl_bounds_corner(bounds, 2 * box + 1, x, y);
        for (int axis = 0; axis < 3; axis++) {
            float centre = 0, half = 0;
            for (int k = 0; k < 3; k++) {
                centre += space->from_position[3 * k + axis] * (high[k] + low[k]) / 2;
                half += fabsf(space->from_position[3 * k + axis]) * (high[k] - low[k]) / 2;
            }
            bool is_number = isfinite(centre) && isfinite(half);
            boxes[count].low[axis] = is_number ? centre - half : -INFINITY;
            boxes[count].high[axis] = is_number ? centre + half : INFINITY;
        }
        count++;
    }
    return count;
}

bool scntex_gl_cells_in_reach(const scntex_gl_kernel_space *space, const scntex_gl_box *box,
                              scntex_gl_cells *cells) {
    *cells = (scntex_gl_cells){0};
    for (int axis = 0; axis < 3; axis++) {
        if (box->low[axis] < -SCNTEX_GL_FARTHEST || box->high[axis] > SCNTEX_GL_FARTHEST)
            return false;
        double step = space->from_lattice[axis];
        cells->first[axis] = (int32_t)floor((box->low[axis] - 1) / step + space->phase[axis]);
        cells->last[axis] = (int32_t)floor((box->high[axis] + 1) / step + space->phase[axis]);
    }
    return true;
}
