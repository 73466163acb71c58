// Rearranging a tile's samples, so that the evaluator spends nothing on holes and little on twins.
#ifndef SCNTEX_CPU_PACKING_H
#define SCNTEX_CPU_PACKING_H

#include "cpu/dispatch.h"

// A bit for each leaf of a tile, in the order that they are stored.
typedef uint64_t scntex_leaf_set;

// Those that are not all holes, from the rows of x.
scntex_leaf_set scntex_leaves_with_samples(const float *x, scntex_tile tile, size_t stride);
// Moves these leaves to the front, and copies them back to their places.
void scntex_close_up(float *data, scntex_leaf_set kept);
void scntex_spread_out(const float *data, scntex_leaf_set kept, float *to);

// Puts each row of `twins` under the same row of `data`, which has `count` samples and room for as many
// again. The two may be the same.
void scntex_pair_rows(float *data, const float *twins, size_t count);
// The reverse: copies `count` samples from every other row. `to` may be `pairs`.
void scntex_take_rows(const float *pairs, size_t count, float *to);

#endif
