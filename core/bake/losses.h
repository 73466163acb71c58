// What did not survive a bake. It adds up over frames, slices and parts, so that each map is warned of once.
#ifndef SCNTEX_BAKE_LOSSES_H
#define SCNTEX_BAKE_LOSSES_H

#include "bake/sampler.h"

// A bake has one of these for each map. Start from zeros.
typedef struct scntex_map_losses {
    size_t values, clipped; // of those written to files: pixels x channels
    size_t nonfinite;       // pixels
    char origin[512];       // "file:line" that made the first of those, or ""
} scntex_map_losses;

// The pixels of a block where a map is NaN or infinite.
typedef struct scntex_nonfinite {
    size_t count;
    scntex_block first; // one pixel
    scntex_value value; // which is not finite there
} scntex_nonfinite;

scntex_nonfinite scntex_count_nonfinite(const scntex_map *map, const scntex_block *block,
                                        const scntex_block_values *values);

void scntex_warn_of_losses(const scntex_map_losses *losses, const scntex_map *maps, size_t count,
                           const scntex_observer *observer);

#endif
