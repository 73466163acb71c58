// Sources with a kernel of the artist's own, for samples too scattered to share them. Each sample brings its
// own sources, so the body runs whole for every pair.
#include "cpu/simd/body.h"
#include "cpu/simd/gather.h"
#include "cpu/simd/splat.h"

enum { QUADS_AT_ONCE = 8 };

// The pairs, packed side by side: `sources` holds centres in lattice steps, and `samples` the offset from
// each to its sample, with the sample's number in place of a hash.
typedef struct gathered_pairs {
    source_list sources, samples;
    quad_totals totals[QUADS_AT_ONCE];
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

static void combine_pair(const scntex_generator_step *step, quad_totals *totals, int pair, int sample) {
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
            int pair = index + __builtin_ctz(lanes), sample = (int)pairs->samples.hashes[pair];
            combine_pair(step, &pairs->totals[sample / QUAD], pair, sample % QUAD);
        }
    }
    pairs->sources.count = pairs->samples.count = 0;
}

INLINE void gather_column(gathered_pairs *pairs, gather *around, int column, int slab, vfloat samples) {
    vfloat offset[3], centre[3];
    vuint source = take_source(around, column, (float)slab, offset);
    float steps[3] = {(float)(column & 1), (float)(column >> 1), (float)slab};
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        centre[axis] = v_float(around->first[axis]) + (steps[axis] + HALF_BYTE) +
                       offset_byte(source, axis) * byte_size(axis);
    vmask inside = v_less(offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2], v_splat(1));
    append_sources(&pairs->sources, inside, centre, source);
    append_sources(&pairs->samples, inside, offset, (vuint)samples);
}

// `first` is the number of the vector's first sample.
static void gather_vector(const scntex_generator_step *step, gathered_pairs *pairs, const vfloat inputs[3],
                          size_t first) {
    gather around = begin_gather(step->generator, inputs);
    for (int slab = 0; slab < around.slab_count; slab++) {
        enter_slab(&around, &step->generator->lattice);
        UNROLLED_FOR (int column = 0; column < GATHERED_COLUMNS; column++)
            gather_column(pairs, &around, column, slab, v_lane_numbers() + (float)first);
        if (pairs->samples.count > SCNTEX_CHUNK - GATHERED_COLUMNS * LANES)
            flush_gathered(step, pairs);
    }
}

void SIMD(splat_gather)(const region_visitor *visitor, const piece *pieces, int count) {
    const scntex_generator_step *step = visitor->step;
    gathered_pairs pairs;
    pairs.sources = scratch_list(visitor->batch->scratch, 0);
    pairs.samples = scratch_list(visitor->batch->scratch, 1);
    for (size_t taken; count > 0; pieces += taken, count -= (int)taken) {
        taken = (size_t)scntex_min(count, QUADS_AT_ONCE);
        for (size_t index = 0; index < taken; index++) {
            clear_totals(step, &pairs.totals[index]);
            for (size_t k = 0; k < QUAD_VECTORS; k++) {
                vfloat inputs[3];
                load_own_lanes(step, &pieces[index], k, inputs);
                gather_vector(step, &pairs, inputs, index * QUAD + k * LANES);
            }
        }
        flush_gathered(step, &pairs);
        for (size_t index = 0; index < taken; index++)
            store_totals(step, &pairs.totals[index], &pieces[index]);
    }
}
