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
        for (int k = 0; k < 3; k++) {
            from_position[axis][k] = step * generator->lattice.scale[axis] * generator->matrix[axis][k];
            space.from_position[3 * k + axis] = (float)from_position[axis][k];
        }
    }
    if (clip_from_position && invert(from_position, to_position))
        set_camera(&space, clip_from_position, to_position);
    return space;
}
