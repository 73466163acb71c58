// Dividing a batch of arbitrary positions into regions compact enough to share their sources.
#ifndef SCNTEX_CPU_SIMD_REGIONS_H
#define SCNTEX_CPU_SIMD_REGIONS_H

#include "cpu/simd/sources.h"

// The bounds of a leaf's inputs, leaving out samples with a NaN. Empty when low is above high.
typedef struct bounds {
    xyz low, high;
} bounds;

// Consecutive leaves, and every source that reaches them (in scratch list 0).
typedef struct region {
    size_t first_sample;
    const bounds *leaves, *halves; // a leaf's left and right eight columns
    int leaf_count;
    source_list sources;
    source_span span;
    xyz anchor, anchor_radii; // one point as an input and in radii: differences from it are precise
    xyz radii_per_input;
} region;

typedef struct region_visitor {
    const scntex_generator_step *step;
    const scntex_batch *batch;
    float most_columns; // that a leaf may touch before it counts as scattered
    void (*compact)(const struct region_visitor *visitor, const region *found);
    void (*scattered)(const struct region_visitor *visitor, size_t first_sample);
} region_visitor;

// Hands every leaf to one of the visitor's functions, except that leaves of nothing but NaN may get NaN.
void SIMD(visit_regions)(const region_visitor *visitor);

// Of all four lanes, since the fourth is not spare while bounds are gathered. If either is NaN, gives `b`.
INLINE xyz xyz_min(xyz a, xyz b) {
#ifdef __SSE2__
    return _mm_min_ps(a, b);
#else
    return v_min(b, a);
#endif
}

INLINE xyz xyz_max(xyz a, xyz b) {
    return -xyz_min(-a, -b);
}

INLINE bounds join_leaves(const bounds *leaves, int count) {
    bounds all = leaves[0];
    for (int k = 1; k < count; k++)
        all = (bounds){xyz_min(all.low, leaves[k].low), xyz_max(all.high, leaves[k].high)};
    return all;
}

INLINE bool is_empty(bounds range) {
    return range.low[0] > range.high[0] || range.low[1] > range.high[1] || range.low[2] > range.high[2];
}

INLINE xyz middle_of(bounds range) {
    return (range.low + range.high) * 0.5F;
}

// No source reaches the box of empty bounds.
INLINE box box_in(const region *frame, bounds range) {
    if (is_empty(range))
        return (box){{-FAR_AWAY, 0, 0, 0}, {0}};
    xyz middle = middle_of(range);
    xyz half = xyz_max(range.high - middle, middle - range.low) * frame->radii_per_input;
    return (box){(middle - frame->anchor) * frame->radii_per_input + frame->anchor_radii,
                 xyz_max(half, -half)};
}

#endif
