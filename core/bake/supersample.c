#include "bake/supersample.h"

#include "bake/scratch.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct supersampler {
    scntex_sampler base;
    scntex_sampler *inner;
    const scntex_bake_plan *plan;
    int count;
    double shifts[SCNTEX_MAX_SAMPLES][3];
    scntex_scratch scratch; // a sum for each value, and then that of the weights
} supersampler;

// The digits of `index`, mirrored about the point.
static double radical_inverse(int index, int base) {
    int mirrored = 0, scale = 1;
    for (; index > 0; index /= base, scale *= base)
        mirrored = mirrored * base + index % base;
    return (double)mirrored / scale;
}

// The Hammersley set, with each coordinate replaced by its rank: for any count, every row, column and slice
// of a grid with `count` a side holds one sample, and their mean is the pixel's centre.
static void place_samples(supersampler *super) {
    for (int axis = 0; axis < 3; axis++) {
        double keys[SCNTEX_MAX_SAMPLES];
        for (int index = 0; index < super->count; index++)
            keys[index] = axis == 0 ? index : radical_inverse(index, axis + 1);
        for (int index = 0; index < super->count; index++) {
            int rank = 0;
            for (int other = 0; other < super->count; other++)
                rank += keys[other] < keys[index];
            super->shifts[index][axis] = (rank + 0.5) / super->count - 0.5;
        }
    }
}

static scntex_block shifted(const supersampler *super, const scntex_block *block, int index) {
    scntex_block moved = *block;
    for (int axis = 0; axis < 3; axis++)
        moved.shift[axis] += super->shifts[index][axis];
    return moved;
}

static void accumulate(float *restrict sum, const float *plane, size_t stride, const scntex_block *block) {
    int width = block->width, height = block->height;
    for (int j = 0; j < height; j++, sum += width, plane += stride)
        for (int i = 0; i < width; i++)
            sum[i] += plane[i];
}

// A line is the same after half a turn, so each angle is taken as near as it can be to the mean so far.
static void accumulate_angles(float *restrict sum, int summed, const float *plane, size_t stride,
                              const scntex_block *block) {
    const float half_turn = (float)M_PI;
    for (int j = 0; j < block->height; j++, sum += block->width, plane += stride)
        for (int i = 0; i < block->width; i++)
            sum[i] += plane[i] - half_turn * rintf((plane[i] - sum[i] / (float)summed) / half_turn);
}

// A NULL plane sums the weights themselves.
static void accumulate_weighted(float *restrict sum, const float *plane, const scntex_block_values *one,
                                const scntex_block *block) {
    const float *opacity = one->planes[SCNTEX_VALUE_OPACITY];
    for (size_t j = 0; j < (size_t)block->height; j++, sum += block->width)
        for (size_t i = 0, at = j * one->stride; i < (size_t)block->width; i++, at++)
            sum[i] += scntex_opacity_weight(opacity[at]) * (plane ? plane[at] : 1);
}

// By each pixel's weight, or if that is NULL by the count.
static void divide(float *restrict sum, size_t size, const float *weights, float count) {
    for (size_t i = 0; i < size; i++)
        sum[i] /= weights ? weights[i] : count;
}

static void renormalise(float *restrict x, float *restrict y, float *restrict z, size_t size) {
    for (size_t i = 0; i < size; i++) {
        float a = x[i] - 0.5f, b = y[i] - 0.5f, c = z[i] - 0.5f;
        float scale = 0.5f / sqrtf(a * a + b * b + c * c + 1e-20f);
        x[i] = 0.5f + a * scale;
        y[i] = 0.5f + b * scale;
        z[i] = 0.5f + c * scale;
    }
}

static bool sample(scntex_sampler *self, int worker, const scntex_block *block, scntex_block_values *values,
                   scntex_error *error) {
    supersampler *super = (supersampler *)self;
    float **sums = scntex_scratch_planes(&super->scratch, worker, error);
    if (!sums)
        return false;
    size_t size = (size_t)block->width * (size_t)block->height;
    *values = (scntex_block_values){.stride = (size_t)block->width};
    float *weights = memset(sums[self->value_count], 0, size * sizeof(float));
    for (int index = 0; index < super->count; index++) {
        scntex_block moved = shifted(super, block, index);
        scntex_block_values one = {0};
        if (!super->inner->sample(super->inner, worker, &moved, &one, error))
            return false;
        for (int value = 0; value < self->value_count; value++) {
            if (!one.planes[value])
                continue;
            if (index == 0)
                values->planes[value] = memset(sums[value], 0, size * sizeof(float));
            if (scntex_bake_plan_weighs(super->plan, value))
                accumulate_weighted(sums[value], one.planes[value], &one, block);
            else if (index > 0 && scntex_value_starts(value, SCNTEX_CHANNEL_ANGLE))
                accumulate_angles(sums[value], index, one.planes[value], one.stride, block);
            else
                accumulate(sums[value], one.planes[value], one.stride, block);
        }
        if (super->plan->cutout)
            accumulate_weighted(weights, NULL, &one, block);
    }
    for (int value = 0; value < self->value_count; value++)
        if (values->planes[value])
            divide(sums[value], size, scntex_bake_plan_weighs(super->plan, value) ? weights : NULL,
                   (float)super->count);
    if (values->planes[SCNTEX_VALUE_NORMAL_X])
        renormalise(sums[SCNTEX_VALUE_NORMAL_X], sums[SCNTEX_VALUE_NORMAL_Y], sums[SCNTEX_VALUE_NORMAL_Z],
                    size);
    return true;
}

static const char *find_nonfinite(scntex_sampler *self, int worker, const scntex_block *pixel, size_t field) {
    supersampler *super = (supersampler *)self;
    const char *location = NULL;
    for (int index = 0; index < super->count && !location; index++) {
        scntex_block moved = shifted(super, pixel, index);
        location = super->inner->find_nonfinite(super->inner, worker, &moved, field);
    }
    return location;
}

static void destroy(scntex_sampler *self) {
    supersampler *super = (supersampler *)self;
    super->inner->destroy(super->inner);
    scntex_scratch_release(&super->scratch);
    free(super);
}

scntex_sampler *scntex_supersampler_create(scntex_sampler *inner, const scntex_bake_plan *plan, int count,
                                           scntex_error *error) {
    supersampler *super = scntex_alloc(1, sizeof *super, error);
    if (!super) {
        inner->destroy(inner);
        return NULL;
    }
    super->base = (scntex_sampler){
        inner->value_count, inner->block_width, inner->block_height, sample, find_nonfinite, destroy};
    super->inner = inner;
    super->plan = plan;
    super->count = count;
    super->scratch.plane_count = (size_t)inner->value_count + 1;
    super->scratch.plane_size = (size_t)inner->block_width * (size_t)inner->block_height;
    place_samples(super);
    return &super->base;
}
