#include "bake/sampler.h"

#include "base/integers.h"

#include <math.h>

size_t scntex_block_count(const scntex_sampler *sampler, const scntex_block *area) {
    return (size_t)scntex_divide_up(area->width, sampler->block_width) *
           (size_t)scntex_divide_up(area->height, sampler->block_height);
}

scntex_block scntex_block_at(const scntex_sampler *sampler, const scntex_block *area, size_t index) {
    size_t per_slice = scntex_block_count(sampler, area);
    int columns = scntex_divide_up(area->width, sampler->block_width), place = (int)(index % per_slice);
    scntex_block block = *area;
    block.x = place % columns * sampler->block_width;
    block.y = place / columns * sampler->block_height;
    block.z += (int)(index / per_slice);
    block.width = scntex_min(sampler->block_width, area->width - block.x);
    block.height = scntex_min(sampler->block_height, area->height - block.y);
    return block;
}

double scntex_sample_spacing(const scntex_bake_settings *options) {
    return 1 / (options->depth > 1 ? cbrt(options->samples) : sqrt(options->samples));
}

int scntex_bake_workers(const scntex_bake_settings *options) {
    return options->backend == SCNTEX_BACKEND_GL ? 1 : options->threads;
}
