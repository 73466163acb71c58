// Sources with a kernel of the artist's own, at arbitrary positions. The body runs over sources, and then
// over pairs of a source and a sample.
#include "cpu/simd/body.h"
#include "cpu/simd/gather.h"
#include "cpu/simd/regions.h"

// Where splatting a leaf costs as much as gathering it.
#define MOST_COLUMNS 12.0F

enum { PAIRED_LEAVES = SCNTEX_CHUNK / SCNTEX_LEAF };

// One leaf's results so far, the best key first.
typedef struct leaf_totals {
    float values[CHANNEL_EXPORTS + SCNTEX_MAX_SPLAT_CHANNELS][SCNTEX_LEAF];
} leaf_totals;

static void clear_totals(leaf_totals *totals, const scntex_machine *body) {
    memset(totals, 0, body->per_sample.export_count * sizeof totals->values[0]);
}

static void store_totals(const scntex_generator_step *step, const leaf_totals *totals, size_t first) {
    for (size_t at = 0; at < SCNTEX_LEAF; at += LANES) {
        vfloat undefined = undefined_inputs(step, first + at);
        for (size_t k = CHANNEL_EXPORTS; k < step->body->per_sample.export_count; k++)
            store_output(step, (int)k - CHANNEL_EXPORTS, first + at,
                         v_load(totals->values[k] + at) + undefined);
    }
}

// A leaf paired with a few sources at once.
typedef struct leaf_pairs {
    const region *found;
    const float *radii;
    vfloat samples[3][LEAF_VECTORS];
    float best_ranks[SCNTEX_LEAF];
    int sources[PAIRED_LEAVES], count;
    vmask inside[PAIRED_LEAVES][LEAF_VECTORS];
    leaf_totals totals;
} leaf_pairs;

static void load_pairs(const scntex_machine *body, leaf_pairs *pairs) {
    float *kernel[3];
    load_source_values(body, &body->per_sample, pairs->sources, pairs->count, kernel);
    for (size_t pair = 0; pair < (size_t)pairs->count; pair++) {
        int source = pairs->sources[pair];
        float inverse = pairs->radii[source] < 1 ? 1 / pairs->radii[source] : 1, centre[3];
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            centre[axis] = pairs->found->sources.axes[axis][source];
        UNROLLED_FOR (size_t k = 0; k < LEAF_VECTORS; k++) {
            vfloat square = v_splat(0);
            UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
                vfloat q = (pairs->samples[axis][k] - centre[axis]) * inverse;
                square += q * q;
                if (kernel[axis])
                    v_store(kernel[axis] + pair * SCNTEX_LEAF + k * LANES, q);
            }
            pairs->inside[pair][k] = v_less(square, v_splat(1));
        }
    }
}

// Leaves `inside` set only where a pair beats all before it.
static void keep_winners(const float *keys, leaf_pairs *pairs) {
    for (size_t pair = 0; pair < (size_t)pairs->count; pair++) {
        vfloat rank = v_splat(rank_of(&pairs->found->span, &pairs->found->sources, pairs->sources[pair]));
        UNROLLED_FOR (size_t k = 0; k < LEAF_VECTORS; k++)
            pairs->inside[pair][k] =
                contend(pairs->inside[pair][k], v_load(keys + pair * SCNTEX_LEAF + k * LANES), rank,
                        pairs->totals.values[KEY_EXPORT] + k * LANES, pairs->best_ranks + k * LANES);
    }
}

INLINE void combine_channel(const float *values, leaf_pairs *pairs, float *totals, bool sums) {
    vfloat total[LEAF_VECTORS];
    UNROLLED_FOR (size_t k = 0; k < LEAF_VECTORS; k++)
        total[k] = v_load(totals + k * LANES);
    for (size_t pair = 0; pair < (size_t)pairs->count; pair++) {
        UNROLLED_FOR (size_t k = 0; k < LEAF_VECTORS; k++) {
            vfloat value = v_load(values + pair * SCNTEX_LEAF + k * LANES);
            total[k] = v_select(pairs->inside[pair][k], sums ? total[k] + value : value, total[k]);
        }
    }
    UNROLLED_FOR (size_t k = 0; k < LEAF_VECTORS; k++)
        v_store(totals + k * LANES, total[k]);
}

static void flush_pairs(const scntex_generator_step *step, leaf_pairs *pairs) {
    const scntex_plan *plan = &step->body->per_sample;
    bool sums = step->generator->combine == SCNTEX_COMBINE_SUM;
    load_pairs(step->body, pairs);
    run_plan(step->body, plan, (size_t)pairs->count * SCNTEX_LEAF);
    if (!sums)
        keep_winners(plan->exports[KEY_EXPORT].data, pairs);
    for (size_t k = CHANNEL_EXPORTS; k < plan->export_count; k++) {
        if (sums)
            combine_channel(plan->exports[k].data, pairs, pairs->totals.values[k], true);
        else
            combine_channel(plan->exports[k].data, pairs, pairs->totals.values[k], false);
    }
    pairs->count = 0;
}

static void splat_leaf(const scntex_generator_step *step, leaf_pairs *pairs, int leaf) {
    const region *found = pairs->found;
    size_t first = found->first_sample + (size_t)leaf * SCNTEX_LEAF;
    box reach = box_in(found, found->leaves[leaf]);
    for (int axis = 0; axis < 3; axis++)
        for (size_t k = 0; k < LEAF_VECTORS; k++)
            pairs->samples[axis][k] = (v_load(step->inputs[axis] + first + k * LANES) - found->anchor[axis]) *
                                          found->radii_per_input[axis] +
                                      found->anchor_radii[axis];
    clear_totals(&pairs->totals, step->body);
    memset(pairs->best_ranks, 0, sizeof pairs->best_ranks);
    for (int index = 0; index < found->sources.count; index += LANES) {
        for (unsigned near = sources_near(&found->sources, pairs->radii, index, &reach); near;
             near &= near - 1) {
            pairs->sources[pairs->count++] = index + __builtin_ctz(near);
            if (pairs->count == PAIRED_LEAVES)
                flush_pairs(step, pairs);
        }
    }
    if (pairs->count)
        flush_pairs(step, pairs);
    store_totals(step, &pairs->totals, first);
}

static void splat_region(const region_visitor *visitor, const region *found) {
    const scntex_generator_step *step = visitor->step;

    leaf_pairs pairs = {.found = found, .radii = run_span_sources(step, &found->span, &found->sources)};
    for (int leaf = 0; leaf < found->leaf_count; leaf++)
        splat_leaf(step, &pairs, leaf);
}

// Scattered samples each bring their own sources, packed side by side: `sources` holds centres in lattice
// steps, and `samples` the offset from each to its sample, with the sample's number in place of a hash.
typedef struct gathered_pairs {
    source_list sources, samples;
    leaf_totals totals;
} gathered_pairs;

static void load_gathered(const scntex_machine *body, const gathered_pairs *pairs, const float *radii) {
    const scntex_port *handed = body->plan.exports + 1;
    const scntex_plan *plan = &body->per_sample;
    size_t padded = whole_leaves(pairs->samples.count);
    for (const scntex_port *port = plan->imports; port < plan->imports + plan->import_count; port++) {
        if (!body->program->instructions[port->instruction].per_sample) {
            memcpy(port->data, handed++->data, padded * sizeof(float));
            continue;
        }
        const float *offsets = pairs->samples.axes[scntex_primitives[op_of(body, port)].part];
        for (int at = 0; at < pairs->samples.count; at += LANES)
            v_store(port->data + at, v_load(offsets + at) / v_min(v_load(radii + at), v_splat(1)));
    }
}

static void combine_pair(const scntex_generator_step *step, leaf_totals *totals, int pair, int sample) {
    const scntex_plan *plan = &step->body->per_sample;
    bool sums = step->generator->combine == SCNTEX_COMBINE_SUM;
    if (!sums && !(plan->exports[KEY_EXPORT].data[pair] > totals->values[KEY_EXPORT][sample]))
        return;
    for (size_t k = sums ? CHANNEL_EXPORTS : KEY_EXPORT; k < plan->export_count; k++)
        totals->values[k][sample] = plan->exports[k].data[pair] + (sums ? totals->values[k][sample] : 0);
}

static void flush_gathered(const scntex_generator_step *step, gathered_pairs *pairs) {
    xyz factor = {0}, offset = {0};
    map_centres(step->generator, (const int64_t[3]){0}, (xyz){1, 1, 1, 1}, &factor, &offset);
    close_list(&pairs->sources);
    close_list(&pairs->samples);
    const float *radii = run_per_source(step->body, &pairs->sources, factor, offset);
    load_gathered(step->body, pairs, radii);
    run_plan(step->body, &step->body->per_sample, whole_leaves(pairs->samples.count));
    for (int index = 0; index < pairs->samples.count; index += LANES) {
        vfloat q[3], radius = v_clamp(v_load(radii + index), 0, 1);
        load_sources(&pairs->samples, index, q);
        vmask inside = v_less(q[0] * q[0] + q[1] * q[1] + q[2] * q[2], radius * radius);
        for (unsigned lanes = v_bits(inside); lanes; lanes &= lanes - 1) {
            int pair = index + __builtin_ctz(lanes);
            combine_pair(step, &pairs->totals, pair, (int)pairs->samples.hashes[pair]);
        }
    }
    pairs->sources.count = pairs->samples.count = 0;
}

INLINE void gather_column(gathered_pairs *pairs, const gather *around, int column, int slab, vfloat samples) {
    vfloat offset[3], centre[3];
    vuint source = gather_source(around, column, slab, offset);
    float steps[3] = {(float)(column & 1), (float)(column >> 1), (float)slab};
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        centre[axis] = v_float(around->first[axis]) + (steps[axis] + HALF_BYTE) +
                       offset_byte(source, axis) * byte_size(axis);
    vmask inside = v_less(offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2], v_splat(1));
    append_sources(&pairs->sources, inside, centre, source);
    append_sources(&pairs->samples, inside, offset, (vuint)samples);
}

static void gather_leaf(const region_visitor *visitor, size_t first) {
    const scntex_generator_step *step = visitor->step;
    gathered_pairs pairs = {.sources = scratch_list(visitor->batch->scratch, 0),
                            .samples = scratch_list(visitor->batch->scratch, 1)};
    for (size_t at = 0; at < SCNTEX_LEAF; at += LANES) {
        gather around = begin_gather(step, first + at);
        for (int slab = 0; slab < around.slab_count; slab++) {
            UNROLLED_FOR (int column = 0; column < GATHERED_COLUMNS; column++)
                gather_column(&pairs, &around, column, slab, v_lane_numbers() + (float)at);
            around.slab = next_cell(&step->generator->lattice, 2, around.slab);
            if (pairs.samples.count > SCNTEX_CHUNK - GATHERED_COLUMNS * LANES)
                flush_gathered(step, &pairs);
        }
    }
    flush_gathered(step, &pairs);
    store_totals(step, &pairs.totals, first);
}

void SIMD(splat)(const scntex_generator_step *step, const scntex_batch *batch) {
    if (!SIMD(splat_grid)(step, batch))
        SIMD(visit_regions)(&(region_visitor){step, batch, MOST_COLUMNS, splat_region, gather_leaf});
}
