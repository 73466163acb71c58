// What did not survive a bake. It adds up over frames, slices and parts, so that each map is warned of once.
#ifndef SCNTEX_BAKE_LOSSES_H
#define SCNTEX_BAKE_LOSSES_H

#include "bake/files.h"
#include "bake/sampler.h"

// The pixels of a block where a map is NaN or infinite.
typedef struct scntex_nonfinite {
    size_t count;
    scntex_block first; // one pixel
    scntex_value value; // which is not finite there
} scntex_nonfinite;

scntex_nonfinite scntex_count_nonfinite(const scntex_map *map, const scntex_block *block,
                                        const scntex_block_values *values);

#endif
