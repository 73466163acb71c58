#include "bake/supersample.h"

#include "bake/scratch.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct supersampler {
    scntex_sampler base;
    scntex_sampler *inner;
    int count;
    double shifts[SCNTEX_MAX_SAMPLES][2];
    scntex_scratch scratch; // a sum for each value
} supersampler;

static unsigned reverse_byte(unsigned bits) {
    unsigned reversed = 0;
    for (int i = 0; i < 8; i++, bits >>= 1)
        reversed = reversed << 1 | (bits & 1);
    return reversed;
}

// The Hammersley set, with its second coordinate replaced by its rank: for any count, every row and column of
// a count x count grid holds one sample, and their mean is the pixel's centre.
static void place_samples(supersampler *super) {
    _Static_assert(SCNTEX_MAX_SAMPLES <= 256, "sample numbers are reversed as bytes");
    int rank = 0;
    for (unsigned key = 0; key < 256; key++) {
        int index = (int)reverse_byte(key);
        if (index >= super->count)
            continue;
        super->shifts[index][0] = (index + 0.5) / super->count - 0.5;
        super->shifts[index][1] = (rank++ + 0.5) / super->count - 0.5;
    }
}

static scntex_block shifted(const supersampler *super, const scntex_block *block, int index) {
    scntex_block moved = *block;
    moved.shift[0] += super->shifts[index][0];
    moved.shift[1] += super->shifts[index][1];
    return moved;
}

static void accumulate(float *restrict sum, const float *plane, size_t stride, const scntex_block *block) {
    int width = block->width, height = block->height;
    for (int j = 0; j < height; j++, sum += width, plane += stride)
        for (int i = 0; i < width; i++)
            sum[i] += plane[i];
}

static void divide(float *sum, size_t size, float count) {
    for (size_t i = 0; i < size; i++)
        sum[i] /= count;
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
    for (int index = 0; index < super->count; index++) {
        scntex_block moved = shifted(super, block, index);
        scntex_block_values one = {0};
        if (!super->inner->sample(super->inner, worker, &moved, &one, error))
            return false;
        for (int value = 0; value < SCNTEX_VALUE_COUNT; value++) {
            if (!one.planes[value])
                continue;
            if (index == 0)
                values->planes[value] = memset(sums[value], 0, size * sizeof(float));
            accumulate(sums[value], one.planes[value], one.stride, block);
        }
    }
    for (int value = 0; value < SCNTEX_VALUE_COUNT; value++)
        if (values->planes[value])
            divide(sums[value], size, (float)super->count);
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

scntex_sampler *scntex_supersampler_create(scntex_sampler *inner, int count, scntex_error *error) {
    supersampler *super = scntex_alloc(1, sizeof *super, error);
    if (!super) {
        inner->destroy(inner);
        return NULL;
    }
    super->base = (scntex_sampler){inner->block_width, inner->block_height, sample, find_nonfinite, destroy};
    super->inner = inner;
    super->count = count;
    super->scratch.plane_count = SCNTEX_VALUE_COUNT;
    super->scratch.plane_size = (size_t)inner->block_width * (size_t)inner->block_height;
    place_samples(super);
    return &super->base;
}
