// Sources with a kernel of the artist's own, at arbitrary positions. The body runs over a region's sources,
// and then over pairs of a source and a quad that it reaches, a chunk of pairs at a time.
//
// Where sources cover each other in an order of their own, the highest go first, and a source is not paired
// with a quad where it is already hidden.
#include "cpu/simd/splat.h"

// Where splatting a quad costs about as much as gathering it, in radii from its middle. That comes sooner on
// a model, since a box along the lattice holds a tilted surface loosely.
#define WIDEST_FLAT_QUAD 0.8F
#define WIDEST_TILTED_QUAD 0.35F

enum {
    GROUP = 32, // quads, one for each bit of a mask
    MOST_PAIRS = SCNTEX_CHUNK / QUAD,
    LEAF_PAIRS = SCNTEX_LEAF / QUAD,
    BANDS = 8, // of ceilings
};

// A region's sources, and what the body has said of each.
typedef struct placed_sources {
    source_list list;
    const source_span *span;
    const float *radii;
    const float *ceilings,
        *bands; // NULL unless each source has one key wherever it shows; band 0 is the highest
} placed_sources;

// Some of a region's quads. Positions are in its span.
typedef struct quad_group {
    vfloat samples[GROUP][3][QUAD_VECTORS];
    float centres[3][GROUP], halves[3][GROUP];
    float best_ranks[GROUP][QUAD];
    quad_totals totals[GROUP];
    box whole;
    int count;
} quad_group;

typedef struct pairing {
    const scntex_generator_step *step;
    placed_sources sources;
    quad_group group;
    struct pair {
        vmask inside[QUAD_VECTORS];
        int quad;
        float inverse_radius, rank;
    } pairs[MOST_PAIRS];
    int paired[MOST_PAIRS], count; // the source of each pair
} pairing;

INLINE void find_offsets(const pairing *work, int source, int quad, size_t k, vfloat offsets[3]) {
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        offsets[axis] = work->group.samples[quad][axis][k] - work->sources.list.axes[axis][source];
}

// The last pair is repeated to fill a leaf. Returns the number of samples.
static size_t load_pairs(pairing *work) {
    const scntex_machine *body = work->step->body;
    int padded = work->count;
    for (; padded % LEAF_PAIRS; padded++) {
        work->pairs[padded] = work->pairs[padded - 1];
        work->paired[padded] = work->paired[padded - 1];
    }
    float *kernel[3];
    load_source_values(body, &body->per_sample, work->paired, padded, QUAD, kernel);
    for (size_t index = 0; index < (size_t)padded; index++) {
        const struct pair *pair = &work->pairs[index];
        UNROLLED_FOR (size_t k = 0; k < QUAD_VECTORS; k++) {
            vfloat offsets[3];
            find_offsets(work, work->paired[index], pair->quad, k, offsets);
            UNROLLED_FOR (int axis = 0; axis < 3; axis++)
                if (kernel[axis])
                    v_store(kernel[axis] + index * QUAD + k * LANES, offsets[axis] * pair->inverse_radius);
        }
    }
    return (size_t)padded * QUAD;
}

// Leaves `inside` set only where a pair beats all before it.
static void keep_winners(pairing *work, const float *keys) {
    for (struct pair *pair = work->pairs, *end = pair + work->count; pair < end; pair++, keys += QUAD)
        UNROLLED_FOR (size_t k = 0; k < QUAD_VECTORS; k++)
            pair->inside[k] = contend(pair->inside[k], v_load(keys + k * LANES), v_splat(pair->rank),
                                      work->group.totals[pair->quad].values[KEY_EXPORT] + k * LANES,
                                      work->group.best_ranks[pair->quad] + k * LANES);
}

INLINE void combine_channel(pairing *work, size_t channel, const float *values, bool sums) {
    for (const struct pair *pair = work->pairs, *end = pair + work->count; pair < end;
         pair++, values += QUAD) {
        float *totals = work->group.totals[pair->quad].values[channel];
        UNROLLED_FOR (size_t k = 0; k < QUAD_VECTORS; k++) {
            vfloat total = v_load(totals + k * LANES), value = v_load(values + k * LANES);
            v_store(totals + k * LANES, v_select(pair->inside[k], sums ? total + value : value, total));
        }
    }
}

static void flush_pairs(pairing *work) {
    const scntex_plan *plan = &work->step->body->per_sample;
    bool sums = work->step->generator->combine == SCNTEX_COMBINE_SUM;
    run_plan(work->step->body, plan, load_pairs(work));
    if (!sums)
        keep_winners(work, plan->exports[KEY_EXPORT].data);
    for (size_t channel = CHANNEL_EXPORTS; channel < plan->export_count; channel++) {
        if (!work->step->outputs[channel - CHANNEL_EXPORTS])
            continue;
        if (sums)
            combine_channel(work, channel, plan->exports[channel].data, true);
        else
            combine_channel(work, channel, plan->exports[channel].data, false);
    }
    work->count = 0;
}

// A bit for each quad whose box a source reaches.
INLINE uint32_t quads_near(const quad_group *group, const source_list *list, int source, float radius) {
    uint32_t near = 0;
    for (int first = 0; first < group->count; first += LANES) {
        vfloat square = v_splat(-0.0F);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            vfloat gap = v_positive(v_abs(v_load(group->centres[axis] + first) - list->axes[axis][source]) -
                                    v_load(group->halves[axis] + first));
            square += gap * gap;
        }
        near |= v_bits(v_less(square, v_splat(radius * radius))) << first;
    }
    return near;
}

// A pair is written whether or not it is kept, since a branch would be a guess.
INLINE void pair_source(pairing *work, int source) {
    const placed_sources *sources = &work->sources;
    float radius = sources->radii[source] < 1 ? sources->radii[source] : 1, inverse = 1 / radius;
    bool sums = work->step->generator->combine == SCNTEX_COMBINE_SUM;
    float rank = sums ? 0 : rank_of(sources->span, &sources->list, source);
    vfloat ceiling = v_splat(sources->ceilings ? sources->ceilings[source] : INFINITY);
    int count = work->count;
    for (uint32_t near = quads_near(&work->group, &sources->list, source, radius); near; near &= near - 1) {
        int quad = __builtin_ctz(near);
        struct pair *pair = &work->pairs[count];
        unsigned shown = 0;
        UNROLLED_FOR (size_t k = 0; k < QUAD_VECTORS; k++) {
            vfloat q[3], best = v_load(work->group.totals[quad].values[KEY_EXPORT] + k * LANES);
            find_offsets(work, source, quad, k, q);
            pair->inside[k] = v_less(q[0] * q[0] + q[1] * q[1] + q[2] * q[2], v_splat(radius * radius)) &
                              ~v_less(ceiling, best);
            shown |= v_bits(pair->inside[k]);
        }
        pair->quad = quad;
        pair->inverse_radius = inverse;
        pair->rank = rank;
        work->paired[count] = source;
        count += shown != 0;
        if (count == MOST_PAIRS) {
            work->count = count;
            flush_pairs(work);
            count = 0;
        }
    }
    work->count = count;
}

static void load_group(pairing *work, const region *found, int first) {
    quad_group *group = &work->group;
    group->count = scntex_min(found->count - first, GROUP);
    group->whole = join_boxes(found->boxes + first, group->count);
    group->whole.centre += found->anchor_radii;
    for (int quad = 0; quad < GROUP; quad++) {
        box reach = quad < group->count ? found->boxes[first + quad] : (box){{FAR_AWAY}, {0}};
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            group->centres[axis][quad] = reach.centre[axis] + found->anchor_radii[axis];
            group->halves[axis][quad] = reach.half[axis];
        }
    }
    for (int quad = 0; quad < group->count; quad++) {
        UNROLLED_FOR (size_t k = 0; k < QUAD_VECTORS; k++) {
            vfloat inputs[3];
            load_own_lanes(work->step, &found->pieces[first + quad], k, inputs);
            UNROLLED_FOR (int axis = 0; axis < 3; axis++)
                group->samples[quad][axis][k] =
                    (inputs[axis] - found->anchor[axis]) * found->radii_per_input[axis] +
                    found->anchor_radii[axis];
            v_store(group->best_ranks[quad] + k * LANES, v_splat(0));
        }
        clear_totals(work->step, &group->totals[quad]);
    }
}

static void splat_group(pairing *work) {
    const placed_sources *sources = &work->sources;
    for (int band = 0; band < (sources->bands ? BANDS : 1); band++) {
        for (int first = 0; first < sources->list.count; first += LANES) {
            unsigned near = sources_near(&sources->list, sources->radii, first, &work->group.whole);
            if (sources->bands)
                near &= v_bits(v_equal(v_load(sources->bands + first), v_splat((float)band)));
            for (; near; near &= near - 1)
                pair_source(work, first + __builtin_ctz(near));
        }
    }
    if (work->count)
        flush_pairs(work);
}

// For a key that selects between a value of the source alone and 0, those values; or else NULL.
static const float *find_ceilings(const scntex_machine *body) {
    const scntex_instruction *instructions = body->program->instructions;
    const scntex_instruction *key = &instructions[body->program->outputs[SCNTEX_BODY_KEY]];
    if (key->op != SCNTEX_OP_SELECT || instructions[key->inputs[2]].op != SCNTEX_OP_CONSTANT ||
        instructions[key->inputs[2]].constant > 0)
        return NULL;
    for (size_t k = 0; k < body->plan.export_count; k++)
        if (body->plan.exports[k].instruction == key->inputs[1])
            return body->plan.exports[k].data;
    return NULL;
}

// The order decides only how soon a source is found to be hidden, so a rough one will do.
static void sort_into_bands(const float *ceilings, int count, float *bands) {
    float low = INFINITY, high = -INFINITY;
    for (int source = 0; source < count; source++) {
        low = ceilings[source] < low ? ceilings[source] : low;
        high = ceilings[source] > high ? ceilings[source] : high;
    }
    for (int first = 0; first < count; first += LANES) {
        vfloat band = (high - v_load(ceilings + first)) * (BANDS / (high - low));
        v_store(bands + first, v_floor(v_min(v_splat(BANDS - 1), band))); // NaN goes last
    }
}

static bool splat_region(const region_visitor *visitor, const region *found) {
    const scntex_generator_step *step = visitor->step;
    if (!span_fits(&found->span, step->generator))
        return false;
    pairing work;
    work.step = step;
    work.count = 0;
    placed_sources *sources = &work.sources;
    *sources = (placed_sources){.list = scratch_list(visitor->batch->scratch, 0), .span = &found->span};
    box reach = {found->whole.centre + found->anchor_radii, found->whole.half};
    SIMD(make_sources)(&step->generator->lattice, &found->span, &reach, &sources->list);
    sources->radii = run_span_sources(step, &found->span, &sources->list);
    sources->ceilings = step->generator->combine == SCNTEX_COMBINE_SUM ? NULL : find_ceilings(step->body);
    if (sources->ceilings) {
        float *bands = scratch_list(visitor->batch->scratch, 1).hashes;
        sort_into_bands(sources->ceilings, sources->list.count, bands);
        sources->bands = bands;
    }
    for (int first = 0; first < found->count; first += GROUP) {
        load_group(&work, found, first);
        splat_group(&work);
        for (int quad = 0; quad < work.group.count; quad++)
            store_totals(step, &work.group.totals[quad], &found->pieces[first + quad]);
    }
    return true;
}

void SIMD(splat)(const scntex_generator_step *step, const scntex_batch *batch) {
    piece_limits widest = {.block = 0, .quad = batch->grid ? WIDEST_FLAT_QUAD : WIDEST_TILTED_QUAD};
    if (!SIMD(splat_grid)(step, batch))
        SIMD(visit_regions)(&(region_visitor){step, batch, false, widest, splat_region, SIMD(splat_gather)});
}
