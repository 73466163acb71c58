// Kernel space: the linear image of position in which a generator's kernels are unit balls.
#ifndef SCNTEX_GL_KERNEL_SPACE_H
#define SCNTEX_GL_KERNEL_SPACE_H

#include "graph/program.h"

// The uniforms of shaders/sources/footprint.glsl. Matrices are column-major.
typedef struct scntex_gl_kernel_space {
    float from_position[9];
    float from_lattice[3];
    float depth_axis[3];
    bool has_camera; // false too when the generator flattens space, as its kernels then have no end
    float to_clip[16];
} scntex_gl_kernel_space;

// `clip_from_position` may be NULL.
scntex_gl_kernel_space scntex_gl_kernel_space_of(const scntex_generator *generator,
                                                 const float *clip_from_position);

#endif
