// Sparse convolution noise at arbitrary positions. The samples are cut into pieces (pieces.h), and those
// grouped into regions (regions.h). A region's sources are made once, culled for ever smaller groups of its
// pieces, and splatted onto each piece that they reach. Samples too scattered for that gather their own
// sources (gather.h).
#include "cpu/simd/gather.h"
#include "cpu/simd/regions.h"

// In radii from a piece's middle: where four quads cost as much as their block, and gathering as much as a
// quad.
#define WIDEST_BLOCK 1.3F
#define WIDEST_QUAD 1.7F

// The terms below cancel, so they lose precision where a group's half sides add up to more radii than this.
#define WIDEST_GROUP 6.0F

// Culling for each quarter of a group costs as much as it saves for the first few pieces. The saving on the
// rest, in vectors of sources that they need not test, must pay for setting the quarters up.
enum { FEW_PIECES = 11, WORTH_QUARTERING = 60 };

enum { ROSTER = 256, NOBODY = ROSTER }; // NOBODY is a source that adds nothing

// Some of a group's sources. With p and s measured from the group's middle, the kernel's 1 - |p - s|^2 is
// (1 - |s|^2) + 2 s . p - |p|^2, and the parts in s are worked out once for each source. The multipliers
// are the limit, so Winograd's identity a x + b y = (a + y)(b + x) - a b - x y trades one product for sums.
typedef struct roster {
    _Alignas(vfloat) float twice[3][ROSTER + LANES], base[ROSTER + LANES],
        values[NOISE_CHANNELS][ROSTER + LANES];
    source_list list;
    xyz middle; // as an input
    bool adds;  // to what earlier rosters left
} roster;

// Those of a roster that reach a piece, followed by NOBODY. Numbers are kept as the bits of floats.
typedef struct shortlist {
    float numbers[ROSTER + LANES];
    size_t count;
} shortlist;

// The terms are along the lattice's axes, so that samples need not be turned.
INLINE void fill_roster(roster *terms, const region *found, float gain, int channels) {
    xyz middle = turn(found->turned, (terms->middle - found->anchor) * found->radii_per_input);
    for (int index = 0; index < terms->list.count; index += LANES) {
        vfloat at[3], twice[3], base = v_splat(1);
        load_sources(&terms->list, index, at);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            at[axis] -= middle[axis];
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            xyz along = found->turned[axis];
            vfloat from_middle = at[0] * along[0] + at[1] * along[1] + at[2] * along[2];
            base -= from_middle * from_middle;
            twice[axis] = from_middle + from_middle;
            v_store(terms->twice[axis] + index, twice[axis]);
        }
        v_store(terms->base + index, base - twice[0] * twice[1]);
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            v_store(terms->values[channel] + index,
                    raw_source_value((vuint)v_load(terms->list.hashes + index), channel) * gain);
    }
    terms->twice[0][NOBODY] = terms->twice[1][NOBODY] = terms->twice[2][NOBODY] = terms->base[NOBODY] = 0;
    UNROLLED_FOR (int channel = 0; channel < channels; channel++)
        terms->values[channel][NOBODY] = 0;
}

INLINE void fill_shortlist(shortlist *chosen, const source_list *list, box reach) {
    vint numbers = v_int(v_lane_numbers());
    size_t count = 0;
    for (int index = 0; index < list->count; index += LANES, numbers += LANES) {
        vfloat at[3];
        load_sources(list, index, at);
        vmask reaches = v_less(squared_distance(&reach, at), v_splat(1));
        v_pack(chosen->numbers + count, reaches, (vfloat)numbers);
        count += (size_t)v_count(reaches);
    }
    v_store(chosen->numbers + count, (vfloat)((vint){0} + NOBODY));
    chosen->count = count;
}

INLINE void add_cube(vfloat *sums, vfloat t, const roster *terms, size_t source, int channels) {
    t = v_positive(t);
    if (channels == 1)
        sums[0] += t * t * (t * terms->values[0][source]);
    else
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            sums[channel] += t * t * t * terms->values[channel][source];
}

enum { MOST_HANDS = 4 };

// Several vectors are in hand at once: `group` vectors of samples, for one source or two.
INLINE void splat_vectors(const scntex_generator_step *step, const region *found, const roster *terms,
                          const shortlist *chosen, const piece *part, size_t side, size_t first, size_t group,
                          int channels) {
    size_t at_once = group == 1 ? 2 : 1;
    vfloat p[MOST_HANDS][3], squares[MOST_HANDS], sums[MOST_HANDS][NOISE_CHANNELS];
    UNROLLED_FOR (size_t k = 0; k < group; k++) {
        load_piece(step, part, side, first + k, p[k]);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            p[k][axis] = (p[k][axis] - terms->middle[axis]) * found->radii_per_input[axis];
        squares[k] = p[k][0] * (p[k][0] + p[k][1]) + p[k][1] * p[k][1] + p[k][2] * p[k][2];
    }
    UNROLLED_FOR (size_t hand = 0; hand < group * at_once; hand++)
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            sums[hand][channel] = squares[hand % group] * 0; // keeps NaN
    // One source's cube overlaps the next one's distances: a whole source is too long a chain to hide.
    vfloat t[MOST_HANDS] = {0};
    uint32_t last[2] = {NOBODY, NOBODY};
    for (size_t at = 0; at < chosen->count; at += at_once) {
        uint32_t sources[2];
        UNROLLED_FOR (size_t k = 0; k < at_once; k++)
            memcpy(&sources[k], chosen->numbers + at + k, sizeof *sources);
        UNROLLED_FOR (size_t hand = 0; hand < group * at_once; hand++) {
            size_t k = hand % group, source = sources[hand / group];
            add_cube(sums[hand], t[hand], terms, last[hand / group], channels);
            t[hand] = terms->base[source] - squares[k] + terms->twice[2][source] * p[k][2];
            t[hand] += (terms->twice[0][source] + p[k][1]) * (terms->twice[1][source] + p[k][0]);
        }
        UNROLLED_FOR (size_t k = 0; k < at_once; k++)
            last[k] = sources[k];
    }
    UNROLLED_FOR (size_t hand = 0; hand < group * at_once; hand++)
        add_cube(sums[hand], t[hand], terms, last[hand / group], channels);
    UNROLLED_FOR (int channel = 0; channel < channels; channel++) {
        float *output = step->outputs[channel];
        UNROLLED_FOR (size_t k = 0; k < group; k++) {
            vfloat sum = at_once > 1 ? sums[0][channel] + sums[1][channel] : sums[k][channel];
            if (terms->adds && output)
                sum += load_square(output + part->first, side, first + k);
            store_piece(output, part, side, first + k, sum);
        }
    }
}

// As many vectors at a time as the registers hold.
INLINE void splat_piece(const region_visitor *visitor, const region *found, const roster *terms,
                        const shortlist *chosen, const piece *part, size_t side, int channels) {
    size_t vectors = side * side / LANES, group = scntex_min_size(vectors, LANES == 16 ? MOST_HANDS : 2);
    fetch_ahead(visitor->batch, (int)(side * side));
    for (size_t k = 0; k < vectors; k += group)
        splat_vectors(visitor->step, found, terms, chosen, part, side, k, group, channels);
}

// A piece is culled a turn before it is splatted, so that no splat waits for its cull.
INLINE void splat_group(const region_visitor *visitor, const region *found, const source_list *list,
                        int first, int end, int channels) {
    roster terms;
    shortlist chosen[2];
    terms.middle = found->pieces[first].home * 0.5F + found->pieces[end - 1].home * 0.5F;
    for (int taken = 0; taken == 0 || taken < list->count; taken += ROSTER) {
        terms.list = part_of_list(list, taken, ROSTER);
        terms.adds = taken > 0;
        fill_roster(&terms, found, visitor->step->generator->gain * RAW_VALUE_UNIT, channels);
        fill_shortlist(&chosen[first & 1], &terms.list, found->boxes[first]);
        for (int index = first; index < end; index++) {
            if (index + 1 < end)
                fill_shortlist(&chosen[~index & 1], &terms.list, found->boxes[index + 1]);
            const piece *part = &found->pieces[index];
            if (part->side == BLOCK_SIDE)
                splat_piece(visitor, found, &terms, &chosen[index & 1], part, BLOCK_SIDE, channels);
            else
                splat_piece(visitor, found, &terms, &chosen[index & 1], part, QUAD_SIDE, channels);
        }
    }
}

// Apart, so that its roster is not on the stack at each level of culling.
__attribute__((noinline)) static void splat_pieces(const region_visitor *visitor, const region *found,
                                                   const source_list *list, int first, int end) {
    if (wants_all_channels(visitor->step))
        splat_group(visitor, found, list, first, end, NOISE_CHANNELS);
    else
        splat_group(visitor, found, list, first, end, 1);
}

// Each level quarters the pieces, and has a scratch list of its own: a tile's 256 quads, and then a quad's
// parts.
static void cull_for_pieces(const region_visitor *visitor, const region *found, const source_list *list,
                            box reach, int first, int end, int depth) {
    bool is_crowded = (end - first - FEW_PIECES) * list->count > WORTH_QUARTERING * LANES;
    if (end - first == 1 || (!is_crowded && reach.half[0] + reach.half[1] + reach.half[2] < WIDEST_GROUP)) {
        splat_pieces(visitor, found, list, first, end);
        return;
    }
    unsigned differing = found->pieces[first].order ^ found->pieces[end - 1].order;
    for (int count; first < end; first += count) {
        count = part_of_curve(found->pieces + first, end - first, differing, 2);
        box part = join_boxes(found->boxes + first, count);
        source_list kept = scratch_list(visitor->batch->scratch, depth + 1);
        cull_sources(list, &part, &kept);
        cull_for_pieces(visitor, found, &kept, part, first, first + count, depth + 1);
    }
}

static bool splat_region(const region_visitor *visitor, const region *found) {
    source_list list = scratch_list(visitor->batch->scratch, 0);
    if (!SIMD(make_region_sources)(visitor->step->generator, found, &list))
        return false;
    cull_for_pieces(visitor, found, &list, found->whole, 0, found->count, 0);
    return true;
}

INLINE void gather_vector(const scntex_generator_step *step, const piece *part, size_t k, int channels) {
    vfloat inputs[3], sums[NOISE_CHANNELS] = {0};
    load_piece(step, part, part->side, k, inputs);
    gather around = begin_gather(step->generator, inputs);
    for (int slab = 0; slab < around.slab_count; slab++) {
        enter_slab(&around, &step->generator->lattice);
        UNROLLED_FOR (int column = 0; column < GATHERED_COLUMNS; column++) {
            vfloat offset[3];
            vuint source = take_source(&around, column, (float)slab, offset);
            vfloat t = v_positive(1 - offset[0] * offset[0] - offset[1] * offset[1] - offset[2] * offset[2]);
            UNROLLED_FOR (int channel = 0; channel < channels; channel++)
                sums[channel] += t * t * t * raw_source_value(source, channel);
        }
    }
    UNROLLED_FOR (int channel = 0; channel < channels; channel++)
        store_piece(step->outputs[channel], part, part->side, k,
                    sums[channel] * (step->generator->gain * RAW_VALUE_UNIT));
}

static void gather_pieces(const region_visitor *visitor, const piece *pieces, int count) {
    for (const piece *part = pieces; part < pieces + count; part++) {
        for (size_t k = 0; k < part->side * part->side / LANES; k++) {
            if (wants_all_channels(visitor->step))
                gather_vector(visitor->step, part, k, NOISE_CHANNELS);
            else
                gather_vector(visitor->step, part, k, 1);
        }
    }
}

void SIMD(noise)(const scntex_generator_step *step, const scntex_batch *batch) {
    SIMD(visit_regions)
    (&(region_visitor){step, batch, true, {WIDEST_BLOCK, WIDEST_QUAD}, splat_region, gather_pieces});
}
