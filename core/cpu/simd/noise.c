// Sparse convolution noise at arbitrary positions: sources are made once for a region, culled against ever
// smaller boxes, and splatted onto each leaf. Leaves too scattered for that gather instead.
#include "cpu/simd/gather.h"
#include "cpu/simd/regions.h"

// Where splatting a leaf costs as much as gathering it.
#define MOST_COLUMNS 22.0F

// Sources are culled for a block: the left or right half of a leaf, or of two leaves where the registers can
// hold that. They stream past a group of its vectors at a time.
enum {
    HALF_WIDTH = SCNTEX_STRIP / 2,
    HALF_SAMPLES = SCNTEX_LEAF / 2,
    BLOCK_LEAVES = LANES == 16 ? 2 : 1,
    WIDEST_GROUP = 2 * BLOCK_LEAVES
};

// Vector k of the half that starts at `first`.
INLINE size_t place_in_half(size_t first, size_t k) {
    return first + k * LANES / HALF_WIDTH * SCNTEX_STRIP + k * LANES % HALF_WIDTH;
}

// The widest vector takes two rows of a half.
INLINE vfloat load_from_half(const float *from) {
#if LANES > 8
    return _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_loadu_ps(from)),
                              _mm256_loadu_ps(from + SCNTEX_STRIP), 1);
#else
    return v_load(from);
#endif
}

INLINE void store_to_half(float *to, vfloat value) {
#if LANES > 8
    _mm256_storeu_ps(to, _mm512_castps512_ps256(value));
    _mm256_storeu_ps(to + SCNTEX_STRIP, _mm512_extractf32x8_ps(value, 1));
#else
    v_store(to, value);
#endif
}

// A few neighbouring leaves. With p and s measured from their middle, the kernel's 1 - |p - s|^2 is
// (1 - |s|^2) + 2 s . p - |p|^2, and the parts in s are worked out once for each source. The multipliers
// are the limit, so Winograd's identity a x + b y = (a + y)(b + x) - a b - x y trades one product for sums.
typedef struct patch {
    float *twice[3], *base, *values[NOISE_CHANNELS];
    xyz middle;
} patch;

// That expansion cancels, so it loses precision beyond this many radii from the middle.
#define WIDEST_PATCH 4.0F

enum { PATCH_LEAVES = 4, MASK_BITS = 64 };

INLINE patch prepare_patch(const region *found, const source_list *list, bounds range,
                           const scntex_scratch *scratch, int channels) {
    source_list first = scratch_list(scratch, SCNTEX_SOURCE_LISTS - 2),
                second = scratch_list(scratch, SCNTEX_SOURCE_LISTS - 1);
    patch terms = {{first.axes[0], first.axes[1], first.axes[2]},
                   first.hashes,
                   {second.axes[0], second.axes[1], second.axes[2]},
                   middle_of(range)};
    xyz centre = box_in(found, range).centre;
    for (int index = 0; index == 0 || index < list->count; index += LANES) {
        vfloat at[3], twice[3], base = v_splat(1);
        load_sources(list, index, at);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            vfloat from_middle = at[axis] - centre[axis];
            base -= from_middle * from_middle;
            twice[axis] = from_middle + from_middle;
            v_store(terms.twice[axis] + index, twice[axis]);
        }
        v_store(terms.base + index, base - twice[0] * twice[1]);
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            v_store(terms.values[channel] + index,
                    raw_source_value((vuint)v_load(list->hashes + index), channel));
    }
    return terms;
}

// A bit for each source from `first` on that reaches the box.
INLINE uint64_t sources_reaching(const source_list *list, int first, const box *reach) {
    uint64_t reaching = 0;
    for (int index = 0; index < MASK_BITS && first + index < list->count; index += LANES) {
        vfloat at[3];
        load_sources(list, first + index, at);
        reaching |= (uint64_t)v_bits(v_less(squared_distance(reach, at), v_splat(1))) << index;
    }
    return reaching;
}

// Some of a patch's sources; those after the first MASK_BITS add to what is there.
typedef struct chosen_sources {
    int first;
    uint64_t bits;
} chosen_sources;

INLINE void add_cube(vfloat *sums, vfloat t, const patch *terms, size_t source, int channels) {
    t = v_positive(t);
    if (channels == 1)
        sums[0] += t * t * (t * terms->values[0][source]);
    else
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            sums[channel] += t * t * t * terms->values[channel][source];
}

INLINE void splat_group(const scntex_generator_step *step, const patch *terms, chosen_sources chosen,
                        size_t first, size_t vector, xyz radii_per_input, size_t group, int channels) {
    vfloat p[WIDEST_GROUP][3], squares[WIDEST_GROUP], sums[WIDEST_GROUP][NOISE_CHANNELS];
    UNROLLED_FOR (size_t k = 0; k < group; k++) {
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            p[k][axis] = (load_from_half(step->inputs[axis] + place_in_half(first, vector + k)) -
                          terms->middle[axis]) *
                         radii_per_input[axis];
        squares[k] = p[k][0] * (p[k][0] + p[k][1]) + p[k][1] * p[k][1] + p[k][2] * p[k][2];
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            sums[k][channel] = squares[k] * 0; // keeps NaN
    }
    // One source's cube overlaps the next one's distances: a whole source is too long a chain to hide.
    vfloat t[WIDEST_GROUP] = {0};
    size_t last = 0;
    for (; chosen.bits; chosen.bits &= chosen.bits - 1) {
        size_t source = (size_t)chosen.first + (size_t)__builtin_ctzll(chosen.bits);
        UNROLLED_FOR (size_t k = 0; k < group; k++) {
            add_cube(sums[k], t[k], terms, last, channels);
            t[k] = terms->base[source] - squares[k] + terms->twice[2][source] * p[k][2];
            t[k] += (terms->twice[0][source] + p[k][1]) * (terms->twice[1][source] + p[k][0]);
        }
        last = source;
    }
    UNROLLED_FOR (size_t k = 0; k < group; k++)
        add_cube(sums[k], t[k], terms, last, channels);
    float gain = step->generator->gain * RAW_VALUE_UNIT;
    UNROLLED_FOR (int channel = 0; channel < channels; channel++) {
        float *output = step->outputs[channel];
        if (!output)
            continue;
        UNROLLED_FOR (size_t k = 0; k < group; k++) {
            float *to = output + place_in_half(first, vector + k);
            store_to_half(to, sums[k][channel] * gain + (chosen.first ? load_from_half(to) : v_splat(0)));
        }
    }
}

// Both blocks of `leaves` leaves are culled before either is splatted, so that no splat waits for its cull.
INLINE void splat_blocks(const region_visitor *visitor, const region *found, const source_list *list,
                         const patch *terms, int leaf, int leaves, int channels) {
    size_t start = found->first_sample + (size_t)leaf * SCNTEX_LEAF, group = 2 * (size_t)leaves;
    for (int first = 0; first == 0 || first < list->count; first += MASK_BITS) {
        uint64_t reaching[2];
        UNROLLED_FOR (int side = 0; side < 2; side++) {
            bounds halves[2] = {found->halves[2 * leaf + side],
                                found->halves[2 * (leaf + leaves - 1) + side]};
            box reach = box_in(found, join_leaves(halves, 2));
            reaching[side] = sources_reaching(list, first, &reach);
        }
        for (size_t side = 0; side < 2; side++) {
            fetch_ahead(visitor->batch, leaves * HALF_SAMPLES);
            for (size_t vector = 0; vector < (size_t)leaves * HALF_SAMPLES / LANES; vector += group)
                splat_group(visitor->step, terms, (chosen_sources){first, reaching[side]},
                            start + side * HALF_WIDTH, vector, found->radii_per_input, group, channels);
        }
    }
}

INLINE void splat_patch(const region_visitor *visitor, const region *found, const source_list *list, int leaf,
                        int count, int channels) {
    patch terms = prepare_patch(found, list, join_leaves(found->leaves + leaf, count),
                                visitor->batch->scratch, channels);
    for (; count >= BLOCK_LEAVES; leaf += BLOCK_LEAVES, count -= BLOCK_LEAVES)
        splat_blocks(visitor, found, list, &terms, leaf, BLOCK_LEAVES, channels);
    if (count > 0)
        splat_blocks(visitor, found, list, &terms, leaf, 1, channels);
}

// Culls for sixteen leaves, then four, and then one if four lie too far apart to be a patch.
static void splat_leaves(const region_visitor *visitor, const region *found, const source_list *list,
                         int first, int count, int depth) {
    if (count <= PATCH_LEAVES) {
        xyz half = box_in(found, join_leaves(found->leaves + first, count)).half;
        if (count == 1 || half[0] + half[1] + half[2] < WIDEST_PATCH) {
            if (wants_all_channels(visitor->step))
                splat_patch(visitor, found, list, first, count, NOISE_CHANNELS);
            else
                splat_patch(visitor, found, list, first, count, 1);
            return;
        }
    }
    int part = count > 16 ? 16 : (count > PATCH_LEAVES ? PATCH_LEAVES : 1);
    for (int leaf = first; leaf < first + count; leaf += part) {
        int taken = first + count - leaf < part ? first + count - leaf : part;
        box reach = box_in(found, join_leaves(found->leaves + leaf, taken));
        source_list kept = scratch_list(visitor->batch->scratch, depth + 1);
        cull_sources(list, &reach, &kept);
        splat_leaves(visitor, found, &kept, leaf, taken, depth + 1);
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
        store_output(step, channel, at, sums[channel] * (step->generator->gain * RAW_VALUE_UNIT));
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
