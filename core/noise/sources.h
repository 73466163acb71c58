// Where the sources of sparse convolution noise are, and what they weigh.
//
// Space is cut into columns one cell wide along x and y, and each column into slabs 1 / density of a cell
// thick along z. Every slab holds one source, placed uniformly. That is `density` sources a cell, for any
// real density, and a sample meets only density + 1 slabs in each of 4 columns, where unsorted cells would
// offer 8 x density candidates. Values are independent with mean 0, so the variance is the same everywhere
// and the spectrum is the kernel's: the slabs leave no trace.
#ifndef SCNTEX_NOISE_SOURCES_H
#define SCNTEX_NOISE_SOURCES_H

#include "noise/hash.h"

#define SCNTEX_KERNEL_RADIUS 0.5 // in cells

static inline uint32_t scntex_hash_column(uint32_t seed, uint32_t x, uint32_t y) {
    return scntex_hash_cell(seed, x, y, 0);
}

// One hash is a whole source: bytes 0 to 2 place it in its slab, and byte 3 is its value.
static inline uint32_t scntex_hash_source(uint32_t column, uint32_t slab) {
    return scntex_mix(column + slab * SCNTEX_STEP_Z);
}

// In (0, 1) of the slab's extent along an axis.
static inline float scntex_source_offset(uint32_t source, int axis) {
    return ((float)((source >> (8 * axis)) & 255) + 0.5F) / 256;
}

// Uniform in (-1, 1). Indices 1 and 2, for vector noise, are bytes 3 and 2 of stream 0.
static inline float scntex_source_value(uint32_t source, int index) {
    uint32_t bits = index == 0 ? source >> 24 : (scntex_hash_stream(source, 0) >> (32 - 8 * index)) & 255;
    return ((float)bits - 127.5F) / 128;
}

static inline float scntex_source_random(uint32_t source, int index) {
    return scntex_hash_unit(scntex_hash_stream(source, (uint32_t)index + 1));
}

#endif
