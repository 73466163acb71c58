// Kernel space: the linear image of position in which a generator's kernels are unit balls.
#ifndef SCNTEX_GL_KERNEL_SPACE_H
#define SCNTEX_GL_KERNEL_SPACE_H

#include "compiler/program.h"
#include "gl/bounds.h"

// Points are placed in floats from zero; further out the shader function is the more exact.
#define SCNTEX_GL_FARTHEST 2048

// Matrices are column-major.
typedef struct scntex_gl_kernel_space {
    float from_position[9];
    float from_lattice[3], phase[3]; // a place in the lattice, less the phase, times from_lattice
    float depth_axis[3];
    bool has_camera; // false too when the generator flattens space, as its kernels then have no end
    float to_clip[16];
} scntex_gl_kernel_space;

// `clip_from_position` may be NULL.
scntex_gl_kernel_space scntex_gl_kernel_space_of(const scntex_generator *generator,
                                                 const float *clip_from_position);
// Sets those of its uniforms that the shader in use has.
void scntex_gl_kernel_space_use(const scntex_gl_kernel_space *space, GLuint shader);

typedef struct scntex_gl_box {
    float low[3], high[3];
} scntex_gl_box;

// Columns and slabs, both ends included, before the lattice's offset and wrapping.
typedef struct scntex_gl_cells {
    int32_t first[3], last[3];
} scntex_gl_cells;

// Writes the boxes of a block that are not empty, in kernel space, and returns how many.
int scntex_gl_block_boxes(const scntex_gl_kernel_space *space, const scntex_gl_bounds *bounds, int x, int y,
                          scntex_gl_box *boxes);
// The cells whose sources may touch a box. False if it is too far from zero for points.
bool scntex_gl_cells_in_reach(const scntex_gl_kernel_space *space, const scntex_gl_box *box,
                              scntex_gl_cells *cells);

#endif
