// Running the plans of a splat's body (see cpu/body_plans.h).
#ifndef SCNTEX_CPU_SIMD_BODY_H
#define SCNTEX_CPU_SIMD_BODY_H

#include "cpu/simd/sources.h"

enum { KEY_EXPORT, CHANNEL_EXPORTS };

INLINE scntex_op op_of(const scntex_machine *body, const scntex_port *port) {
    return body->program->instructions[port->instruction].op;
}

INLINE size_t whole_leaves(int count) {
    return ((size_t)count + SCNTEX_LEAF - 1) / SCNTEX_LEAF * SCNTEX_LEAF;
}

INLINE void run_plan(scntex_machine *body, const scntex_plan *plan, size_t count) {
    SIMD(run)(plan->steps, plan->step_count, &(scntex_batch){.count = count, .scratch = &body->scratch});
}

// A source's centre is its coordinate in `list` x factor + offset. Returns the radii.
static inline const float *run_per_source(scntex_machine *body, const source_list *list, xyz factor,
                                          xyz offset) {
    size_t padded = whole_leaves(list->count);
    for (const scntex_port *port = body->plan.imports; port < body->plan.imports + body->plan.import_count;
         port++) {
        scntex_op op = op_of(body, port);
        int index = body->program->instructions[port->instruction].index, axis = scntex_primitives[op].part;
        for (int at = 0; at < list->count; at += LANES) {
            vuint hashes = (vuint)v_load(list->hashes + at);
            if (op == SCNTEX_OP_SOURCE_VALUE)
                v_store(port->data + at, raw_source_value(hashes, index) * RAW_VALUE_UNIT);
            else if (op == SCNTEX_OP_SOURCE_RANDOM)
                v_store(port->data + at, v_hash_unit(v_hash_stream(hashes, (uint32_t)index + 1)));
            else
                v_store(port->data + at, v_load(list->axes[axis] + at) * factor[axis] + offset[axis]);
        }
        for (size_t at = (size_t)list->count; at < padded; at++)
            port->data[at] = NAN;
    }
    run_plan(body, &body->plan, padded);
    return body->plan.exports[0].data;
}

// From lattice steps past `first` to the position that the body sees.
INLINE void map_centres(const scntex_generator *generator, const int64_t first[3], xyz steps_per_unit,
                        xyz *factor, xyz *offset) {
    for (int axis = 0; axis < 3; axis++) {
        double per_step = generator->centre_scale[axis] / generator->lattice.scale[axis];
        (*factor)[axis] = (float)(per_step * steps_per_unit[axis]);
        (*offset)[axis] = (float)(per_step * ((double)first[axis] - generator->lattice.phase[axis]));
    }
}

INLINE const float *run_span_sources(const scntex_generator_step *step, const source_span *span,
                                     const source_list *list) {
    xyz factor = {0}, offset = {0};
    map_centres(step->generator, span->first, 1 / span->radii_per_step, &factor, &offset);
    return run_per_source(step->body, list, factor, offset);
}

// A bit for each of a vector of sources that reaches the box with its own radius.
INLINE unsigned sources_near(const source_list *list, const float *radii, int first, const box *reach) {
    vfloat at[3], radius = v_clamp(v_load(radii + first), 0, 1);
    load_sources(list, first, at);
    return v_bits(v_less(squared_distance(reach, at), radius * radius));
}

// Fills `length` of the plan's imports for each of `sources`. `kernel` gets those that are left to the
// caller, or NULL for an axis that the plan does not read.
INLINE void load_source_values(const scntex_machine *body, const scntex_plan *plan, const int *sources,
                               int count, size_t length, float *kernel[3]) {
    const scntex_port *handed = body->plan.exports + 1;
    kernel[0] = kernel[1] = kernel[2] = NULL;
    for (const scntex_port *port = plan->imports; port < plan->imports + plan->import_count; port++) {
        if (body->program->instructions[port->instruction].per_sample) {
            kernel[scntex_primitives[op_of(body, port)].part] = port->data;
            continue;
        }
        const float *values = handed++->data;
        float *to = port->data;
        for (int k = 0; k < count; k++, to += length) {
            vfloat value = v_splat(values[sources[k]]);
            UNROLLED_FOR (size_t at = 0; at < length; at += LANES)
                v_store(to + at, value);
        }
    }
}

// Where a source beats the best so far, which it then becomes.
INLINE vmask contend(vmask inside, vfloat key, vfloat rank, float *best_key, float *best_rank) {
    vfloat held = v_load(best_key), held_rank = v_load(best_rank);
    vmask wins = inside & (v_less(held, key) | (v_equal(held, key) & v_less(rank, held_rank)));
    v_store(best_key, v_select(wins, key, held));
    v_store(best_rank, v_select(wins, rank, held_rank));
    return wins;
}

// Orders a span's sources by slab, then y, then x, which settles equal keys alike in every span.
INLINE float rank_of(const source_span *span, const source_list *list, int source) {
    int rank = 0;
    for (int axis = 2; axis >= 0; axis--)
        rank = rank * span->counts[axis] + (int)(list->axes[axis][source] / span->radii_per_step[axis]);
    return (float)rank;
}

#endif
