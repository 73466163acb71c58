// Scrambling the bits of a word, for hash tables and for noise. Pictures depend on it, so it may not change.
#ifndef SCNTEX_BASE_MIX_H
#define SCNTEX_BASE_MIX_H

#include <stdint.h>

// The multipliers and shifts of Chris Wellons's "lowbias32", found by searching for the least avalanche bias.
#define SCNTEX_MIX_FIRST 0x7feb352dU
#define SCNTEX_MIX_SECOND 0x846ca68bU

static inline uint32_t scntex_mix(uint32_t bits) {
    bits = (bits ^ (bits >> 16)) * SCNTEX_MIX_FIRST;
    bits = (bits ^ (bits >> 15)) * SCNTEX_MIX_SECOND;
    return bits ^ (bits >> 16);
}

#endif
