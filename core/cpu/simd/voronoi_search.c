// Voronoi cells by an exact search: cells are visited from near to far along each axis, until none that is
// left could hold a centre that matters to any lane.
#include "cpu/simd/voronoi.h"

enum { LAYERS = 7 }; // a lane's own, the nearer neighbour, the further one, and so on

typedef enum goal { GOAL_NEAREST, GOAL_SECOND, GOAL_EDGE } goal;

typedef struct layer {
    vuint sum;     // its share of the hash
    vfloat middle; // from the sample
    vfloat gap;    // the least squared distance to a centre in it
} layer;

typedef struct search {
    layer layers[3][LAYERS];
    const scntex_generator *generator;
    vfloat bound; // a squared distance past which centres do not matter
    nearby found; // the nearest distance is squared until edges are sought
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
        apart += (offset[axis] - state->found.offset[axis]) * (offset[axis] - state->found.offset[axis]);
    vfloat to_bisector = (distance - state->found.nearest * state->found.nearest) / (2 * v_sqrt(apart));
    state->found.edge = v_select(v_less(v_splat(SAME_CENTRE), apart), v_min(state->found.edge, to_bisector),
                                 state->found.edge);
    // A bisector is at least half the difference of the two distances away.
    vfloat reach = state->found.nearest + 2 * state->found.edge;
    state->bound = reach * reach;
}

INLINE void weigh_centre(search *state, goal wanted, const layer *x, const layer *y, const layer *z) {
    const layer *layers[3] = {x, y, z};
    vuint hash = v_hash_mix(x->sum + y->sum + z->sum);
    vfloat offset[3], distance = v_splat(0);
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        offset[axis] = centre_offset(state->generator, hash, axis, layers[axis]->middle);
        distance += offset[axis] * offset[axis];
    }
    if (wanted == GOAL_EDGE) {
        weigh_edge(state, offset, distance);
        return;
    }
    vmask nearer = v_less(distance, state->found.nearest);
    state->found.second_squared = v_min(state->found.second_squared, v_max(distance, state->found.nearest));
    state->found.nearest = v_min(state->found.nearest, distance);
    state->found.hash = (vuint)v_select_int(nearer, (vint)hash, (vint)state->found.hash);
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        state->found.offset[axis] = v_select(nearer, offset[axis], state->found.offset[axis]);
    state->bound = wanted == GOAL_SECOND ? state->found.second_squared : state->found.nearest;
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

INLINE void search_vectors(const scntex_generator_step *step, size_t first, size_t end, cell_randoms *randoms,
                           goal wanted) {
    bool edges = step->outputs[SCNTEX_VORONOI_EDGE];
    cell_map map = map_cells(step);
    search state; // too large to clear
    state.generator = step->generator;
    for (size_t at = first; at < end; at += LANES) {
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            vint cell;
            vfloat local = locate_in_cell(&map, axis, at, &cell);
            find_layers(&state, step->generator, axis, cell, local, edges ? LAYERS : LAYERS - 2);
        }
        vfloat none = v_splat(NO_CENTRE);
        state.found = (nearby){.nearest = none, .second_squared = none, .edge = none};
        visit_cells(&state, wanted, LAYERS - 2);
        state.found.nearest = v_sqrt(state.found.nearest);
        if (edges)
            visit_cells(&state, GOAL_EDGE, LAYERS);
        store_nearby(step, at, &state.found, randoms);
    }
}

void SIMD(voronoi_search)(const scntex_generator_step *step, size_t first, size_t end,
                          cell_randoms *randoms) {
    if (step->outputs[SCNTEX_VORONOI_SECOND])
        search_vectors(step, first, end, randoms, GOAL_SECOND);
    else
        search_vectors(step, first, end, randoms, GOAL_NEAREST);
}
