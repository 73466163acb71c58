// The integer hash behind every generator. Pictures depend on each constant here, so none may change.
// shaders/ and cpu/simd/ hold the same functions in GLSL and in vectors.
#ifndef SCNTEX_NOISE_HASH_H
#define SCNTEX_NOISE_HASH_H

#include "base/mix.h"

// Odd steps that spread neighbouring cells and streams over the 32 bits before mixing.
#define SCNTEX_STEP_X 0x8da6b343U
#define SCNTEX_STEP_Y 0xd8163841U
#define SCNTEX_STEP_Z 0xcb1ab31fU
#define SCNTEX_STEP_STREAM 0x9e3779b9U

static inline uint32_t scntex_hash_cell(uint32_t seed, uint32_t x, uint32_t y, uint32_t z) {
    return scntex_mix(seed + x * SCNTEX_STEP_X + y * SCNTEX_STEP_Y + z * SCNTEX_STEP_Z);
}

// Further hashes of one cell or source, independent of each other and of `hash`.
static inline uint32_t scntex_hash_stream(uint32_t hash, uint32_t stream) {
    return scntex_mix(hash + (stream + 1) * SCNTEX_STEP_STREAM);
}

// In [0, 1), and exact as a float.
static inline float scntex_hash_unit(uint32_t hash) {
    return (float)(hash >> 8) * 0x1p-24F;
}

#endif
