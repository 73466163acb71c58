// Voronoi cells by an exact search: cells are visited from near to far along each axis, until none that is
// left could hold a centre that matters to any lane.
#include "cpu/simd/cells.h"

enum { LAYERS = 7 }; // a lane's own, the nearer neighbour, the further one, and so on

typedef enum goal { GOAL_NEAREST, GOAL_SECOND, GOAL_EDGE } goal;

typedef struct layer {
    vuint sum;     // its share of the hash
    vfloat middle; // from the sample
    vfloat gap;    // the least squared distance to a centre in it
} layer;

typedef struct search {
    layer layers[3][LAYERS];
    float spread[3];
    vfloat bound; // a squared distance past which centres do not matter
    vfloat nearest, second, edge, offset[3];
    vuint hash;
} search;

// The outer two layers can bound a cell, but never hold one of the two nearest centres.
INLINE void find_layers(search *state, const scntex_generator *generator, int axis, vint cell, vfloat local,
                        int count) {
    static const float steps[LAYERS] = {0, 1, -1, 2, -2, 3, -3};
    vfloat to_middle = 0.5F - local;
    vfloat towards = v_flip(v_splat(-1), (vuint)to_middle);

    for (int k = 0; k < count; k++) {
        layer *found = &state->layers[axis][k];
        vint moved = (vint)((vuint)cell + (vuint)v_int(towards * steps[k]));
        found->sum = wrap_cell(&generator->lattice, axis, moved) * axis_step(axis) +
                     (axis == 0 ? generator->lattice.seed : 0);
        found->middle = to_middle + towards * steps[k];
        vfloat gap = v_positive(v_abs(found->middle) - generator->jitter[axis] / 2);
        found->gap = gap * gap;
    }
}

INLINE void weigh_edge(search *state, const vfloat offset[3], vfloat distance) {
    vfloat apart = v_splat(0);
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        apart += (offset[axis] - state->offset[axis]) * (offset[axis] - state->offset[axis]);
    vfloat to_bisector = (distance - state->nearest * state->nearest) / (2 * v_sqrt(apart));
    state->edge = v_select(v_less(v_splat(1e-10F), apart), v_min(state->edge, to_bisector), state->edge);
    // A bisector is at least half the difference of the two distances away.
    vfloat reach = state->nearest + 2 * state->edge;
    state->bound = reach * reach;
}

INLINE void weigh_centre(search *state, goal wanted, const layer *x, const layer *y, const layer *z) {
    const layer *layers[3] = {x, y, z};
    vuint hash = v_hash_mix(x->sum + y->sum + z->sum);
    vfloat offset[3], distance = v_splat(0);
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        offset[axis] = (v_float((vint)(hash >> (10 * axis)) & 1023) - 511.5F) * state->spread[axis] +
                       layers[axis]->middle;
        distance += offset[axis] * offset[axis];
    }
    if (wanted == GOAL_EDGE) {
        weigh_edge(state, offset, distance);
        return;
    }
    vmask nearer = v_less(distance, state->nearest);
    state->second = v_min(state->second, v_max(distance, state->nearest));
    state->nearest = v_min(state->nearest, distance);
    state->hash = (vuint)v_select_int(nearer, (vint)hash, (vint)state->hash);
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        state->offset[axis] = v_select(nearer, offset[axis], state->offset[axis]);
    state->bound = wanted == GOAL_SECOND ? state->second : state->nearest;
}

INLINE bool matters(const search *state, vfloat gap) {
    return v_bits(v_less(gap, state->bound)) != 0;
}

INLINE void visit_cells(search *state, goal wanted, int count) {
    const layer *xs = state->layers[0], *ys = state->layers[1], *zs = state->layers[2];
    state->bound = v_splat(INFINITY);
    for (const layer *z = zs; z < zs + count && matters(state, z->gap); z++)
        for (const layer *y = ys; y < ys + count && matters(state, z->gap + y->gap); y++)
            for (const layer *x = xs; x < xs + count && matters(state, z->gap + y->gap + x->gap); x++)
                weigh_centre(state, wanted, x, y, z);
}

INLINE void voronoi(const scntex_generator_step *step, size_t count, goal wanted) {
    const scntex_generator *generator = step->generator;
    bool edges = step->outputs[SCNTEX_VORONOI_EDGE];
    cell_map map = map_cells(step);
    search state = {0};
    for (size_t at = 0; at < count; at += LANES) {
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            state.spread[axis] = generator->jitter[axis] / 1024;
            vint cell;
            vfloat local = locate_in_cell(&map, axis, at, &cell);
            find_layers(&state, generator, axis, cell, local, edges ? LAYERS : LAYERS - 2);
        }
        state.nearest = state.second = state.edge = v_splat(1e6F);
        visit_cells(&state, wanted, LAYERS - 2);
        state.nearest = v_sqrt(state.nearest);
        if (edges)
            visit_cells(&state, GOAL_EDGE, LAYERS);

        vfloat undefined = undefined_inputs(step, at);
        store_output(step, SCNTEX_VORONOI_NEAREST, at, state.nearest + undefined);
        store_output(step, SCNTEX_VORONOI_SECOND, at, v_sqrt(state.second) + undefined);
        store_output(step, SCNTEX_VORONOI_EDGE, at, v_positive(state.edge) + undefined);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            store_output(step, SCNTEX_VORONOI_OFFSET_X + axis, at,
                         state.offset[axis] * generator->offset_scale[axis] + undefined);
        store_randoms(step, SCNTEX_VORONOI_RANDOM, at, state.hash, undefined);
    }
}

void SIMD(voronoi)(const scntex_generator_step *step, const scntex_batch *batch) {
    if (step->outputs[SCNTEX_VORONOI_SECOND])
        voronoi(step, batch->count, GOAL_SECOND);
    else
        voronoi(step, batch->count, GOAL_NEAREST);
}
