#include "bake/sampler.h"

static int pieces(int length, int piece) {
    return (length + piece - 1) / piece;
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

size_t scntex_block_count(const scntex_sampler *sampler, const scntex_block *area) {
    return (size_t)pieces(area->width, sampler->block_width) *
           (size_t)pieces(area->height, sampler->block_height);
}

scntex_block scntex_block_at(const scntex_sampler *sampler, const scntex_block *area, size_t index) {
    size_t per_slice = scntex_block_count(sampler, area);
    int columns = pieces(area->width, sampler->block_width), place = (int)(index % per_slice);
    scntex_block block = *area;
    block.x = place % columns * sampler->block_width;
    block.y = place / columns * sampler->block_height;
    block.z += (int)(index / per_slice);
    block.width = smaller(sampler->block_width, area->width - block.x);
    block.height = smaller(sampler->block_height, area->height - block.y);
    return block;
}

int scntex_bake_workers(const scntex_bake_options *options) {
    return options->backend == SCNTEX_BACKEND_GL ? 1 : options->threads;
}
