// Sparse convolution noise at arbitrary positions: sources are made once for a region, culled against ever
// smaller boxes, and splatted onto each leaf. Leaves too scattered for that gather instead.
#include "cpu/simd/gather.h"
#include "cpu/simd/regions.h"

// Where splatting a leaf costs as much as gathering it.
#define MOST_COLUMNS 22.0F

// The vectors that stay in registers while sources stream past.
enum { GROUP = LANES == 16 ? 4 : 2 };

// With p and s measured from the leaf's middle, 1 - |p - s|^2 = (1 - |s|^2) + 2 s . p - |p|^2, and the
// parts in s are worked out once for each source.
typedef struct leaf_sources {
    float *twice[3], *base, *values[NOISE_CHANNELS];
    int count;
} leaf_sources;

INLINE leaf_sources cull_to_leaf(const source_list *list, const box *reach, const scntex_scratch *scratch,
                                 int channels) {
    source_list first = scratch_list(scratch, SCNTEX_SOURCE_LISTS - 2),
                second = scratch_list(scratch, SCNTEX_SOURCE_LISTS - 1);
    leaf_sources kept = {{first.axes[0], first.axes[1], first.axes[2]},
                         first.hashes,
                         {second.axes[0], second.axes[1], second.axes[2]},
                         0};
    for (int index = 0; index < list->count; index += LANES) {
        vfloat at[3], base = v_splat(1);
        load_sources(list, index, at);
        vmask reaches = v_less(squared_distance(reach, at), v_splat(1));
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            vfloat from_middle = at[axis] - reach->centre[axis];
            base -= from_middle * from_middle;
            v_pack(kept.twice[axis] + kept.count, reaches, from_middle + from_middle);
        }
        v_pack(kept.base + kept.count, reaches, base);
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            v_pack(kept.values[channel] + kept.count, reaches,
                   raw_source_value((vuint)v_load(list->hashes + index), channel));
        kept.count += v_count(reaches);
    }
    return kept;
}

INLINE void splat_group(const scntex_generator_step *step, const leaf_sources *sources, size_t first,
                        xyz middle, xyz radii_per_input, int channels) {
    vfloat p[GROUP][3], squares[GROUP], sums[GROUP][NOISE_CHANNELS];
    UNROLLED_FOR (size_t k = 0; k < GROUP; k++) {
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            p[k][axis] =
                (v_load(step->inputs[axis] + first + k * LANES) - middle[axis]) * radii_per_input[axis];
        squares[k] = p[k][0] * p[k][0] + p[k][1] * p[k][1] + p[k][2] * p[k][2];
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            sums[k][channel] = squares[k] * 0; // keeps NaN
    }
    for (int source = 0; source < sources->count; source++) {
        UNROLLED_FOR (int k = 0; k < GROUP; k++) {
            vfloat t = sources->base[source] - squares[k];
            UNROLLED_FOR (int axis = 0; axis < 3; axis++)
                t += sources->twice[axis][source] * p[k][axis];
            t = v_positive(t);
            if (channels == 1)
                sums[k][0] += t * t * (t * sources->values[0][source]);
            else
                UNROLLED_FOR (int channel = 0; channel < channels; channel++)
                    sums[k][channel] += t * t * t * sources->values[channel][source];
        }
    }
    UNROLLED_FOR (size_t k = 0; k < GROUP; k++)
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            store_output(step, channel, first + k * LANES, sums[k][channel] * (step->generator->gain / 128));
}

INLINE void splat_leaf(const region_visitor *visitor, const region *found, const source_list *list, int leaf,
                       int channels) {
    box reach = box_in(found, found->leaves[leaf]);
    leaf_sources sources = cull_to_leaf(list, &reach, visitor->batch->scratch, channels);
    size_t first = found->first_sample + (size_t)leaf * SCNTEX_LEAF;
    for (size_t at = first; at < first + SCNTEX_LEAF; at += (size_t)GROUP * LANES)
        splat_group(visitor->step, &sources, at, middle_of(found->leaves[leaf]), found->radii_per_input,
                    channels);
}

// Culls for sixteen leaves, then four, then one.
static void splat_leaves(const region_visitor *visitor, const region *found, const source_list *list,
                         int first, int count, int depth) {
    int part = count > 16 ? 16 : 4;
    for (int leaf = first; count > 4 && leaf < first + count; leaf += part) {
        int taken = first + count - leaf < part ? first + count - leaf : part;
        box reach = box_in(found, join_leaves(found->leaves + leaf, taken));
        source_list kept = scratch_list(visitor->batch->scratch, depth + 1);
        cull_sources(list, &reach, &kept);
        splat_leaves(visitor, found, &kept, leaf, taken, depth + 1);
    }
    for (int leaf = first; count <= 4 && leaf < first + count; leaf++) {
        fetch_ahead(visitor->batch, SCNTEX_LEAF);
        if (wants_all_channels(visitor->step))
            splat_leaf(visitor, found, list, leaf, NOISE_CHANNELS);
        else
            splat_leaf(visitor, found, list, leaf, 1);
    }
}

static void splat_region(const region_visitor *visitor, const region *found) {
    splat_leaves(visitor, found, &found->sources, 0, found->leaf_count, 0);
}

INLINE void gather_vector(const scntex_generator_step *step, size_t at, int channels) {
    gather around = begin_gather(step, at);
    vfloat sums[NOISE_CHANNELS] = {0};
    for (int slab = 0; slab < around.slab_count; slab++) {
        UNROLLED_FOR (int column = 0; column < GATHERED_COLUMNS; column++) {
            vfloat offset[3];
            vuint source = gather_source(&around, column, slab, offset);
            vfloat t = v_positive(1 - offset[0] * offset[0] - offset[1] * offset[1] - offset[2] * offset[2]);
            UNROLLED_FOR (int channel = 0; channel < channels; channel++)
                sums[channel] += t * t * t * raw_source_value(source, channel);
        }
        around.slab = next_cell(&step->generator->lattice, 2, around.slab);
    }
    UNROLLED_FOR (int channel = 0; channel < channels; channel++)
        store_output(step, channel, at, sums[channel] * (step->generator->gain / 128));
}

static void gather_leaf(const region_visitor *visitor, size_t first) {
    for (size_t at = first; at < first + SCNTEX_LEAF; at += LANES) {
        if (wants_all_channels(visitor->step))
            gather_vector(visitor->step, at, NOISE_CHANNELS);
        else
            gather_vector(visitor->step, at, 1);
    }
}

void SIMD(noise)(const scntex_generator_step *step, const scntex_batch *batch) {
    SIMD(visit_regions)(&(region_visitor){step, batch, MOST_COLUMNS, splat_region, gather_leaf});
}
