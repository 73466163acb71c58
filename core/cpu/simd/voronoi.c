// Voronoi cells where neighbouring samples can share their centres.
//
// The centres around a block of samples are made once. One that is further than some other from every point
// of the block's box cannot be the nearest, which mostly leaves one or two to compare. Likewise the distance
// to a cell's edge is the least of its faces' planes, and few of those can be the least within the box.
//
// Samples that lie far apart, far from every centre, or so near an edge that rounding could choose either
// side, are left to the search in voronoi_search.c.
#include "cpu/simd/voronoi.h"
#include "cpu/simd/blocks.h"

#define MARGIN 1.25F      // around a neighbourhood's box, within which it has every centre
#define EDGE_MARGIN 1.75F // the same for edges, which come from centres that lie further off
#define SLACK 1e-4F       // keeps rounding from dropping a centre or a face that matters
#define CLOSE_CALL 1e-5F  // between two squared distances
#define WIDEST_BLOCK 0.5F // the sum of the sides of a box, beyond which a group is taken a leaf at a time,
#define WIDEST_LEAF 3.5F  // a leaf is searched,
#define WIDEST_GROUP 4.0F // and a group's leaves each get their own neighbourhood

enum { MOST_CENTRES = 256, MOST_FACES = 4 * MOST_CENTRES };

// After `count` come enough distant centres to fill a vector. Hashes are kept as the bits of floats.
typedef struct centre_list {
    float at[3][MOST_CENTRES + 2 * LANES], hashes[MOST_CENTRES + 2 * LANES];
    int count;
} centre_list;

// A face is `normal . offset + depth` away, where the offset leads from the sample to the cell's centre.
typedef struct face_list {
    float normal[3][MOST_FACES + LANES], depth[MOST_FACES + LANES];
    int count;
} face_list;

typedef struct sharing {
    const scntex_generator_step *step;
    cell_map map;
    cell_randoms randoms;
    float margin;

    neighbourhood_frame frame;
    centre_list neighbourhood;

    float middle[3], half[3]; // of the block in hand
    centre_list rivals;       // the centres that may be the nearest, or the second if that is wanted
    face_list faces;
    struct {
        int first, end; // 0 until some sample is in the rival's cell
    } faces_of[MOST_CENTRES];
} sharing;

INLINE void append_centres(centre_list *list, vmask kept, const vfloat at[3], vfloat hashes) {
    int count = list->count;
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        v_pack(list->at[axis] + count, kept, at[axis]);
    v_pack(list->hashes + count, kept, hashes);
    list->count = count + v_count(kept);
}

// False if there are too many centres.
static bool make_neighbourhood(sharing *state, const cell_box *bounds) {
    const scntex_generator *generator = state->step->generator;
    centre_list *list = &state->neighbourhood;
    const neighbourhood_frame frame = state->frame = frame_around(bounds, state->margin);
    list->count = 0;
    for (int first = 0; first < cells_in(&frame); first += LANES) {
        vfloat cell[3], at[3];
        list_cells(&frame, first, cell);
        vuint sum = (vuint){0} + generator->lattice.seed;
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            sum += wrap_cell(&generator->lattice, axis, v_int(cell[axis] + frame.origin[axis])) *
                   axis_step(axis);
        vuint hashes = v_hash_mix(sum);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            at[axis] = centre_offset(generator, hashes, axis, cell[axis] + 0.5F);
        append_centres(list, reaches(&frame, at, &frame.served, state->margin * state->margin), at,
                       (vfloat)hashes);
        if (list->count > MOST_CENTRES) {
            state->frame.served = SERVES_NOTHING;
            return false;
        }
    }
    for (int axis = 0; axis < 3; axis++)
        v_store(list->at[axis] + list->count, v_splat(NO_CENTRE));
    v_store(list->hashes + list->count, v_splat(0));
    return true;
}

// Of `count` numbers with a vector of greater ones after them.
INLINE int place_of_least(const float *values, int count) {
    vfloat least = v_load(values), places = v_lane_numbers();
    for (int at = LANES; at < count; at += LANES) {
        places = v_select(v_less(v_load(values + at), least), v_lane_numbers() + (float)at, places);
        least = v_min(least, v_load(values + at));
    }
    unsigned lanes = v_bits(v_equal(least, v_splat(v_least_lane(least))));
    return (int)places[__builtin_ctz(lanes)];
}

// Where a linear function may dip below the `best`, somewhere in the block. Each has a value at the block's
// middle and a slope along each axis, which is its entry in `slopes` times `factor`, or minus that.
INLINE vmask may_beat(const sharing *state, const float *values, const float *const slopes[3], float factor,
                      int at, int best) {
    vfloat gain = v_splat(SLACK);
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        gain += v_abs(v_load(slopes[axis] + at) - slopes[axis][best]) * (factor * state->half[axis]);
    return v_less(v_load(values + at) - values[best], gain);
}

// The difference of two squared distances is linear.
static void choose_rivals(sharing *state) {
    const centre_list *all = &state->neighbourhood;
    const float *const slopes[3] = {all->at[0], all->at[1], all->at[2]};
    float squares[MOST_CENTRES + LANES];
    for (int at = 0; at == 0 || at < all->count; at += LANES) {
        vfloat square = v_splat(0);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            vfloat offset = v_load(all->at[axis] + at) - state->middle[axis];
            square += offset * offset;
        }
        v_store(squares + at, square);
    }
    int best = place_of_least(squares, all->count), second = best;
    if (state->step->outputs[SCNTEX_VORONOI_SECOND]) {
        float least = squares[best];
        squares[best] = INFINITY;
        second = place_of_least(squares, all->count);
        squares[best] = least;
    }
    state->rivals.count = state->faces.count = 0;
    for (int at = 0; at < all->count; at += LANES) {
        vfloat places[3] = {v_load(slopes[0] + at), v_load(slopes[1] + at), v_load(slopes[2] + at)};
        vmask kept =
            may_beat(state, squares, slopes, 2, at, best) | may_beat(state, squares, slopes, 2, at, second);
        append_centres(&state->rivals, kept, places, v_load(all->hashes + at));
    }
    for (int k = 0; state->step->outputs[SCNTEX_VORONOI_EDGE] && k < state->rivals.count; k++)
        state->faces_of[k].end = 0;
}

// False if there is no room for them.
static bool choose_faces(sharing *state, int rival) {
    const centre_list *all = &state->neighbourhood;
    face_list *faces = &state->faces;
    if (faces->count + all->count > MOST_FACES)
        return false;
    float normal[3][MOST_CENTRES + LANES], depth[MOST_CENTRES + LANES], distances[MOST_CENTRES + LANES];
    for (int at = 0; at == 0 || at < all->count; at += LANES) {
        vfloat apart[3], square = v_splat(0);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            apart[axis] = v_load(all->at[axis] + at) - state->rivals.at[axis][rival];
            square += apart[axis] * apart[axis];
        }
        vfloat length = v_select(v_less(v_splat(SAME_CENTRE), square), v_sqrt(square), v_splat(NO_CENTRE));
        vfloat inverse = 1 / length, distance = length * 0.5F;
        v_store(depth + at, distance);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            v_store(normal[axis] + at, apart[axis] * inverse);
            distance += apart[axis] * inverse * (state->rivals.at[axis][rival] - state->middle[axis]);
        }
        v_store(distances + at, distance);
    }
    int best = place_of_least(distances, all->count), count = faces->count;
    const float *const slopes[3] = {normal[0], normal[1], normal[2]};
    for (int at = 0; at < all->count; at += LANES) {
        vmask kept = may_beat(state, distances, slopes, 1, at, best);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            v_pack(faces->normal[axis] + count, kept, v_load(normal[axis] + at));
        v_pack(faces->depth + count, kept, v_load(depth + at));
        count += v_count(kept);
    }
    state->faces_of[rival].first = faces->count;
    state->faces_of[rival].end = faces->count = count;
    return true;
}

// `chosen` has each lane's rival, or -1. Lanes whose faces cannot be had keep an edge that is out of reach.
INLINE void find_edges(sharing *state, vfloat chosen, nearby *found) {
    const face_list *faces = &state->faces;
    for (unsigned waiting = v_bits(v_less(v_splat(-1), chosen)); waiting;) {
        int rival = (int)chosen[__builtin_ctz(waiting)];
        vmask within = v_equal(chosen, v_splat((float)rival));
        waiting &= ~v_bits(within);
        if (state->faces_of[rival].end == 0 && !choose_faces(state, rival))
            continue;
        vfloat edge = v_splat(NO_CENTRE);
        for (int k = state->faces_of[rival].first; k < state->faces_of[rival].end; k++)
            edge = v_min(edge, faces->depth[k] + faces->normal[0][k] * found->offset[0] +
                                   faces->normal[1][k] * found->offset[1] +
                                   faces->normal[2][k] * found->offset[2]);
        found->edge = v_select(within, edge, found->edge);
    }
}

INLINE void compare_rivals(sharing *state, size_t at) {
    const scntex_generator_step *step = state->step;
    const centre_list *rivals = &state->rivals;
    vfloat place[3], nearest = v_splat(NO_CENTRE), chosen = v_splat(-1), hash = {0};
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        place[axis] = lattice_place(&state->map, axis, at) - state->frame.origin[axis];
    nearby found = {.second_squared = nearest, .edge = nearest};
    for (int k = 0; k < rivals->count; k++) {
        vfloat offset[3], square = v_splat(-0.0F);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            offset[axis] = rivals->at[axis][k] - place[axis];
            square += offset[axis] * offset[axis];
        }
        uint32_t bits;
        memcpy(&bits, rivals->hashes + k, sizeof bits);
        vmask nearer = v_less(square, nearest);
        found.second_squared = v_min(found.second_squared, v_max(square, nearest));
        nearest = v_min(nearest, square);
        chosen = v_select(nearer, v_splat((float)k), chosen);
        hash = v_select(nearer, (vfloat)((vuint){0} + bits), hash);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            found.offset[axis] = v_select(nearer, offset[axis], found.offset[axis]);
    }
    found.nearest = v_sqrt(nearest);
    found.hash = (vuint)hash;

    // Centres beyond the margin were left out. A face is at least half the difference of two distances away.
    vfloat margin = v_splat(state->margin - SLACK);
    vmask unsure =
        v_less(found.second_squared - nearest, v_splat(CLOSE_CALL)) | v_less(margin, found.nearest);
    if (step->outputs[SCNTEX_VORONOI_SECOND])
        unsure |= v_less(margin * margin, found.second_squared);
    if (step->outputs[SCNTEX_VORONOI_EDGE]) {
        find_edges(state, chosen, &found);
        unsure |= v_less(margin, found.nearest + 2 * found.edge);
    }
    if (v_bits(unsure & v_equal(undefined_inputs(step, at), v_splat(0))))
        SIMD(voronoi_search)(step, at, at + LANES, &state->randoms);
    else
        store_nearby(step, at, &found, &state->randoms);
}

// `wider` holds the block's bounds, and is what a new neighbourhood would be made for.
static void share_in_block(sharing *state, size_t first, size_t end, const cell_box *bounds,
                           const cell_box *wider) {
    if (!(width_of(bounds) < WIDEST_LEAF) ||
        !(serves(&state->frame, bounds) || make_neighbourhood(state, wider))) {
        SIMD(voronoi_search)(state->step, first, end, &state->randoms);
        return;
    }
    for (int axis = 0; axis < 3; axis++) {
        state->half[axis] = (bounds->high[axis] - bounds->low[axis]) / 2;
        state->middle[axis] = bounds->low[axis] - state->frame.origin[axis] + state->half[axis];
    }
    choose_rivals(state);
    for (size_t at = first; at < end; at += LANES)
        compare_rivals(state, at);
}

void SIMD(voronoi)(const scntex_generator_step *step, const scntex_batch *batch) {
    sharing state; // too large to clear
    state.step = step;
    state.map = map_cells(step);
    state.margin = step->outputs[SCNTEX_VORONOI_EDGE] ? EDGE_MARGIN : MARGIN;
    state.frame.served = SERVES_NOTHING;
    draw_randoms(&state.randoms, step, SCNTEX_VORONOI_RANDOM, (vuint){0});
    for (size_t first = 0; first < batch->count; first += GROUP) {
        size_t end = first + GROUP < batch->count ? first + GROUP : batch->count;
        cell_box group = bound_samples(&state.map, first, end);
        float width = width_of(&group);
        if (width < WIDEST_BLOCK) {
            share_in_block(&state, first, end, &group, &group);
            continue;
        }
        for (size_t at = first; at < end; at += SCNTEX_LEAF) {
            cell_box leaf = bound_samples(&state.map, at, at + SCNTEX_LEAF);
            share_in_block(&state, at, at + SCNTEX_LEAF, &leaf, width < WIDEST_GROUP ? &group : &leaf);
        }
    }
}
