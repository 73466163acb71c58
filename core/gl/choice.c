#include "gl/choice.h"

#include "gl/cost.h"
#include "gl/kernel_space.h"

#include <math.h>

// Times in the unit of scntex_gl_cost, as measured on llvmpipe.
#define PATCH_TIME 45000  // listing, placing and filling a point of noise
#define SOURCE_TIME 25000 // listing and placing a point of a splat
// A splat's points cover each pixel about this many times for each source in a cell.
#define OVERDRAW 4
// Below this density there is little for points of noise to save.
#define LEAST_DENSITY 4
// The side of a block's surface, in kernel radii, past which it meets about as many sources as the function.
#define WIDEST_BLOCK 1.1

static double splat_fragments_time(const scntex_generator *generator) {
    return OVERDRAW * generator->density *
           (SCNTEX_GL_FRAGMENT_TIME + scntex_gl_body_cost(generator->body, true).time);
}

bool scntex_gl_points_may_win(const scntex_instruction *instruction) {
    const scntex_generator *generator = instruction->generator;
    if (!generator->body)
        return generator->density >= LEAST_DENSITY;
    return splat_fragments_time(generator) < scntex_gl_instruction_cost(instruction).time;
}

// The longest side of the average block's surface, in kernel radii.
static double block_size(const scntex_generator *generator, const scntex_gl_bounds *bounds) {
    scntex_gl_kernel_space space = scntex_gl_kernel_space_of(generator, NULL);
    double longest = 0;
    for (int axis = 0; axis < 3; axis++) {
        double side = 0;
        for (int k = 0; k < 3; k++)
            side += fabsf(space.from_position[3 * k + axis]) * bounds->mean_size[k];
        longest = fmax(longest, side);
    }
    return longest;
}

size_t scntex_gl_affordable_points(const scntex_instruction *instruction, const scntex_gl_bounds *bounds) {
    const scntex_generator *generator = instruction->generator;
    double size = block_size(generator, bounds), function_time = scntex_gl_instruction_cost(instruction).time;
    if (!generator->body)
        return size <= WIDEST_BLOCK ? (size_t)(bounds->sample_count * function_time / PATCH_TIME) : 0;
    double source_time = SOURCE_TIME + scntex_gl_body_cost(generator->body, false).time;
    double affordable = fmax(function_time - splat_fragments_time(generator), 0) / source_time;
    double cells_per_sample = pow(size / 2 / SCNTEX_GL_BLOCK_SIDE, 2);
    return OVERDRAW * generator->density * cells_per_sample <= affordable
               ? (size_t)(bounds->sample_count * affordable)
               : 0;
}
