// Grouping pieces into regions, which are compact enough to share one list of sources.
#ifndef SCNTEX_CPU_SIMD_REGIONS_H
#define SCNTEX_CPU_SIMD_REGIONS_H

#include "cpu/simd/pieces.h"
#include "cpu/simd/sources.h"

// Boxes are in the region's frame: in radii from its anchor, along axes of its own.
typedef struct region {
    const piece *pieces; // in their order
    const box *boxes;
    int count;
    box whole;
    xyz turned[3];            // the lattice's axes in the frame
    source_span span;         // holds every source that reaches the region
    xyz anchor, anchor_radii; // one point, as an input and in the span: differences from it are precise
    xyz radii_per_input;
} region;

typedef struct region_visitor {
    const scntex_generator_step *step;
    const scntex_batch *batch;
    bool turns;          // whether frames lie along the surface, which makes boxes thin, or along the lattice
    piece_limits widest; // beyond which quads are cheaper than a block, and gathering than a quad
    // False, having done nothing, if there is no room for the region's sources.
    bool (*compact)(const struct region_visitor *visitor, const region *found);
    void (*scattered)(const struct region_visitor *visitor, const piece *pieces, int count);
} region_visitor;

// Hands every sample, but for some holes that get NaN, to one of the visitor's functions.
void SIMD(visit_regions)(const region_visitor *visitor);

// Fills `list` with the sources that reach a region, in its frame. False if they are too many.
bool SIMD(make_region_sources)(const scntex_generator *generator, const region *found, source_list *list);

INLINE xyz turn(const xyz turned[3], xyz a) {
    return turned[0] * a[0] + turned[1] * a[1] + turned[2] * a[2];
}

typedef struct bounds {
    xyz low, high;
} bounds;

#define NO_BOUNDS ((bounds){{INFINITY, INFINITY, INFINITY, 0}, {-INFINITY, -INFINITY, -INFINITY, 0}})

INLINE bounds join_bounds(bounds a, bounds b) {
    return (bounds){xyz_min(a.low, b.low), xyz_max(a.high, b.high)};
}

INLINE box join_boxes(const box *boxes, int count) {
    bounds all = NO_BOUNDS;
    for (const box *each = boxes; each < boxes + count; each++)
        all = join_bounds(all, (bounds){each->centre - each->half, each->centre + each->half});
    return (box){(all.low + all.high) * 0.5F, (all.high - all.low) * 0.5F};
}

// How many pieces, from the first, lie in one half (for 1 bit) or quarter (for 2) of a set's stretch of the Z
// curve. `differing` has the bits in which the set's first and last orders differ.
INLINE int part_of_curve(const piece *pieces, int count, unsigned differing, int bits) {
    int shift = 32 - __builtin_clz(differing | 1) - bits, taken = 1;
    shift = shift < 0 ? 0 : shift;
    while (differing && taken < count && pieces[taken].order >> shift == pieces[0].order >> shift)
        taken++;
    return taken;
}

#endif
