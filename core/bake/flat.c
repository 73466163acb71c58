// Sampling a material on the flat slice, or on the slices of a volume.
#include "bake/evaluator.h"
#include "bake/sampler.h"
#include "bake/scratch.h"
#include "bake/seams.h"
#include "base/dispatch.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Each call to GL waits for the device, so its blocks are larger along both sides.
#define GL_BLOCK_FACTOR 4

enum { RIGHT, LEFT, UP, DOWN, SIDE_COUNT, NORMAL_PLANES = 3 };
static const int sides[SIDE_COUNT][2] = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}};

typedef struct flat_sampler {
    scntex_sampler base;
    const scntex_bake_plan *plan;
    scntex_evaluator *evaluator;
    // Slopes are differences over the spacing of the samples. At one a pixel those are the neighbouring
    // pixels; with more, this evaluates the relief again on each side.
    scntex_evaluator *relief;
    double spacing; // in pixels
    scntex_grid image;
    bool solid;
    int apron;              // pixels evaluated around each block, for differences
    size_t stride;          // of the scratch planes, apron included
    scntex_scratch scratch; // the plan's fields, the normal, and the relief on each side
} flat_sampler;

static scntex_grid grid_of(const flat_sampler *flat, const scntex_block *block, int apron) {
    scntex_grid grid = flat->image;
    grid.origin[0] += (block->x - apron + block->shift[0]) * grid.step[0];
    grid.origin[1] += (block->y - apron + block->shift[1]) * grid.step[1];
    if (flat->solid)
        grid.origin[2] = (block->z + 0.5 + block->shift[2]) * grid.step[0];
    grid.width = block->width + 2 * apron;
    grid.height = block->height + 2 * apron;
    return grid;
}

static float *const *planes_beside(const flat_sampler *flat, float *const *planes, int side) {
    return planes + flat->plan->field_count + NORMAL_PLANES + (size_t)side * flat->plan->relief_count;
}

static bool evaluate_beside(const flat_sampler *flat, int worker, const scntex_grid *grid,
                            float *const *planes, scntex_error *error) {
    for (int side = 0; flat->relief && side < SIDE_COUNT; side++) {
        scntex_grid moved = *grid;
        for (int axis = 0; axis < 2; axis++)
            moved.origin[axis] += sides[side][axis] * flat->spacing * grid->step[axis];
        if (!scntex_evaluator_grid(flat->relief, worker, &moved, planes_beside(flat, planes, side),
                                   flat->stride, error))
            return false;
    }
    return true;
}

// The relief one spacing away from each of a row's samples. Rows run downwards, so UP has the greater y.
static const float *relief_beside(const flat_sampler *flat, float *const *planes, size_t field, size_t start,
                                  int side) {
    if (flat->relief)
        return planes_beside(flat, planes, side)[field] + start;
    return planes[field] + start + sides[side][0] + sides[side][1] * (ptrdiff_t)flat->stride;
}

SCNTEX_INLINE void add_slopes(float *restrict slope, const float *ahead, const float *behind,
                              const float *weight, float factor, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++)
        slope[i] += (weight ? factor * weight[i] : factor) * (ahead[i] - behind[i]);
}

SCNTEX_INLINE void slopes_to_normals(float *restrict x, float *restrict y, float *restrict z,
                                     ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) {
        float half = 0.5f / sqrtf(x[i] * x[i] + y[i] * y[i] + 1);
        x[i] = 0.5f - x[i] * half;
        y[i] = 0.5f - y[i] * half;
        z[i] = 0.5f + half;
    }
}

// The given normal's own slopes add to the relief's. Multiplying through by its z spares dividing by that.
SCNTEX_INLINE void tilt_given_normals(float *restrict x, float *restrict y, float *restrict z,
                                      const float *given_x, const float *given_y, const float *given_z,
                                      ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) {
        float a = given_x[i] - x[i] * given_z[i], b = given_y[i] - y[i] * given_z[i], c = given_z[i];
        float half = 0.5f / sqrtf(a * a + b * b + c * c);
        x[i] = 0.5f + a * half;
        y[i] = 0.5f + b * half;
        z[i] = 0.5f + c * half;
    }
}

SCNTEX_INLINE void make_normal_row_inline(const flat_sampler *flat, float *const *planes, size_t start,
                                          int width) {
    const scntex_bake_plan *plan = flat->plan;
    float *const *normal = planes + plan->field_count;
    float *x = normal[0] + start, *y = normal[1] + start;
    memset(x, 0, (size_t)width * sizeof *x);
    memset(y, 0, (size_t)width * sizeof *y);
    for (size_t i = 0; i < plan->pass_count; i++) {
        const scntex_relief_pass *pass = &plan->passes[i];
        const float *weight = pass->weight != SCNTEX_NO_OUTPUT ? planes[pass->weight] + start : NULL;
        float factor = pass->factor * 0.5f * (float)(flat->image.width / flat->spacing);
        const float *beside[SIDE_COUNT];
        for (int side = 0; side < SIDE_COUNT; side++)
            beside[side] = relief_beside(flat, planes, pass->field, start, side);
        add_slopes(x, beside[RIGHT], beside[LEFT], weight, factor, width);
        add_slopes(y, beside[UP], beside[DOWN], weight, factor, width);
    }
    const size_t *given = plan->given_normal;
    if (given[0] == SCNTEX_NO_OUTPUT)
        slopes_to_normals(x, y, normal[2] + start, width);
    else
        tilt_given_normals(x, y, normal[2] + start, planes[given[0]] + start, planes[given[1]] + start,
                           planes[given[2]] + start, width);
}

SCNTEX_DISPATCHED(make_normal_row, (const flat_sampler *flat, float *const *planes, size_t start, int width),
                  (flat, planes, start, width))

static bool sample(scntex_sampler *self, int worker, const scntex_block *block, scntex_block_values *values,
                   scntex_error *error) {
    flat_sampler *flat = (flat_sampler *)self;
    const scntex_bake_plan *plan = flat->plan;
    float **planes = scntex_scratch_planes(&flat->scratch, worker, error);
    scntex_grid grid = grid_of(flat, block, flat->apron);
    if (!planes || !scntex_evaluator_grid(flat->evaluator, worker, &grid, planes, flat->stride, error) ||
        !evaluate_beside(flat, worker, &grid, planes, error))
        return false;

    size_t first = (size_t)flat->apron * (flat->stride + 1);
    *values = (scntex_block_values){.stride = flat->stride};
    for (int value = 0; value < plan->value_count; value++)
        if (plan->outputs[value] != SCNTEX_NO_OUTPUT)
            values->planes[value] = planes[plan->outputs[value]] + first;
    if (!plan->normals)
        return true;
    for (int row = 0; row < block->height; row++)
        make_normal_row(flat, planes, first + (size_t)row * flat->stride, block->width);
    for (size_t axis = 0; axis < 3; axis++)
        values->planes[SCNTEX_VALUE_NORMAL_X + axis] = planes[plan->field_count + axis] + first;
    return true;
}

// A normal is spoilt by a neighbour as much as by the pixel itself.
static const char *find_nonfinite(scntex_sampler *self, int worker, const scntex_block *pixel, size_t field) {
    static const int neighbours[][2] = {{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    flat_sampler *flat = (flat_sampler *)self;
    scntex_grid grid = grid_of(flat, pixel, 0);
    const char *location = NULL;
    for (size_t i = 0; i < SCNTEX_COUNT_OF(neighbours) && !location; i++) {
        float x = (float)(grid.origin[0] + neighbours[i][0] * flat->spacing * grid.step[0]);
        float y = (float)(grid.origin[1] + neighbours[i][1] * flat->spacing * grid.step[1]);
        float z = (float)grid.origin[2], v = y * (float)grid.v_scale;
        scntex_samples point = {
            .planes = {[SCNTEX_INPUT_POSITION] = {&x, &y, &z}, [SCNTEX_INPUT_UV] = {&x, &v}},
            .width = 1,
            .height = 1};
        location = scntex_evaluator_find_nonfinite(flat->evaluator, worker, &point, field);
    }
    return location;
}

static void destroy(scntex_sampler *self) {
    flat_sampler *flat = (flat_sampler *)self;
    scntex_evaluator_destroy(flat->evaluator);
    scntex_evaluator_destroy(flat->relief);
    scntex_scratch_release(&flat->scratch);
    free(flat);
}

// With its apron, a block is whole tiles of the evaluator. The apron does not depend on which maps are
// wanted, since the last bits of a value depend on the tile that it falls in.
static void lay_out_blocks(flat_sampler *flat) {
    int factor = flat->plan->gl ? GL_BLOCK_FACTOR : 1;
    flat->apron = flat->plan->normals || (flat->plan->relief && !flat->solid);
    int width = (int)fmin(factor * SCNTEX_MAX_BLOCK_WIDTH, flat->image.width + 2 * flat->apron);
    int height = (int)fmin(factor * SCNTEX_MAX_BLOCK_HEIGHT, flat->image.height + 2 * flat->apron);
    flat->base.block_width = width - 2 * flat->apron;
    flat->base.block_height = height - 2 * flat->apron;
    flat->stride = (size_t)width;
    flat->scratch.plane_count = flat->plan->field_count + (flat->plan->normals ? NORMAL_PLANES : 0) +
                                (flat->relief ? SIDE_COUNT * flat->plan->relief_count : 0);
    flat->scratch.plane_size = flat->stride * (size_t)height;
}

static bool compile_fields(flat_sampler *flat, const scntex_bake_settings *options, scntex_error *error) {
    const scntex_bake_plan *plan = flat->plan;
    scntex_compile_options compile = scntex_flat_compile_options(options, plan->tile, &flat->image);
    for (int axis = 0; axis < 3; axis++)
        compile.footprint[axis] *= flat->spacing;
    flat->evaluator = scntex_bake_evaluator_create(plan, plan->fields, plan->field_count, 0, &compile, error);
    if (!flat->evaluator || options->samples == 1 || plan->pass_count == 0)
        return flat->evaluator != NULL;
    compile.observer.warn = NULL; // it has heard all that there is to say of these fields
    flat->relief = scntex_bake_evaluator_create(plan, plan->fields, plan->relief_count, 0, &compile, error);
    return flat->relief != NULL;
}

scntex_sampler *scntex_flat_sampler_create(const scntex_bake_plan *plan, const scntex_bake_settings *options,
                                           scntex_error *error) {
    flat_sampler *flat = scntex_alloc(1, sizeof *flat, error);
    if (!flat)
        return NULL;
    flat->base = (scntex_sampler){.sample = sample, .find_nonfinite = find_nonfinite, .destroy = destroy};
    flat->base.value_count = plan->value_count;
    flat->plan = plan;
    flat->image = scntex_flat_grid(options->width, options->height);
    flat->solid = options->depth > 1;
    flat->spacing = scntex_sample_spacing(options);
    bool compiled = compile_fields(flat, options, error);
    lay_out_blocks(flat);
    if (compiled &&
        scntex_warn_of_seams(&flat->base, scntex_evaluator_program(flat->evaluator), plan, options, error))
        return &flat->base;
    destroy(&flat->base);
    return NULL;
}
