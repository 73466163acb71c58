// Making a region's sources costs the same however few samples use them, so regions should be large; but each
// sample must then be tested against them, so they should be small. A set of pieces is halved for as long as
// it spans too many cells, or its halves lie far apart.
//
// Samples mostly lie on a surface, and a box along the lattice holds a tilted surface loosely. So each region
// gets a frame in which it lies flat.
#include "cpu/simd/regions.h"

// In radii. The margin stands for the sources beyond a region's edges.
#define MARGIN 4.0F
#define LARGEST_AREA 150.0F
#define STRAY 6.0F       // from the home of its piece
#define SETUP_AREA 10.0F // takes as long to fill as a region takes to set up

// Halves in order make better boxes, so those in space must be this much smaller.
#define TORN_SHARE 0.75F

// What a source costs to make, cull and splat, and a column to visit, in candidates that are gathered.
#define SOURCE_COST 20.0F
#define COLUMN_COST 40.0F

enum { FRAME_PIECES = 8 }; // about as many set a frame

typedef struct division {
    const region_visitor *visitor;
    xyz radii_per_input;
    box boxes[MOST_PIECES];
    piece spare[MOST_PIECES];
} division;

INLINE xyz cross(xyz a, xyz b) {
    return (xyz){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], 0};
}

INLINE xyz unit(xyz a) {
    return a * (1 / sqrtf(xyz_dot(a, a)));
}

// Any frame gives the same noise, so a rough one will do, and the lattice's is left where there is no better.
static void turn_frame(const division *state, region *found) {
    const scntex_generator_step *step = state->visitor->step;
    xyz sides[2] = {{0}, {0}};
    for (int k = 0; k < found->count; k += 1 + found->count / FRAME_PIECES) {
        size_t first = found->pieces[k].first, last = found->pieces[k].side - 1;
        if (found->pieces[k].lanes == ALL_LANES) {
            sides[0] += inputs_at(step, first + last) - inputs_at(step, first);
            sides[1] += inputs_at(step, first + last * SCNTEX_STRIP) - inputs_at(step, first);
        }
    }
    xyz across = sides[0] * state->radii_per_input, down = sides[1] * state->radii_per_input;
    xyz normal = cross(across, down);
    if (!(xyz_dot(normal, normal) > 1e-20F))
        return;
    xyz first = unit(xyz_dot(across, across) > xyz_dot(down, down) ? across : down);
    xyz second = cross(unit(normal), first);
    if (!(xyz_dot(second, second) > 0.5F)) // sides in line leave a normal of rounding errors
        return;
    second = unit(second);
    xyz third = cross(first, second);
    for (int axis = 0; axis < 3; axis++)
        found->turned[axis] = (xyz){first[axis], second[axis], third[axis], 0};
}

// How far a piece reaches from its home along each axis of a frame. Holes are passed over.
INLINE xyz half_sides(const scntex_generator_step *step, const piece *part, size_t side,
                      const xyz to_frame[3]) {
    vfloat furthest[3] = {0};
    UNROLLED_FOR (size_t k = 0; k < side * side / LANES; k++) {
        vfloat at[3];
        if (side == QUAD_SIDE)
            load_own_lanes(step, part, k, at);
        else
            load_piece(step, part, side, k, at);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            at[axis] -= part->home[axis];
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            furthest[axis] =
                v_max(furthest[axis], v_abs(at[0] * to_frame[0][axis] + at[1] * to_frame[1][axis] +
                                            at[2] * to_frame[2][axis]));
    }
    return greatest_lanes(furthest);
}

// Returns the number of samples, or 0 if a piece holds a stray.
static int measure_pieces(division *state, region *found) {
    const scntex_generator_step step = *state->visitor->step;
    xyz to_frame[3], anchor = found->anchor, widest = {0};
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        to_frame[axis] = found->turned[axis] * state->radii_per_input[axis];
    int samples = 0;
    for (int index = 0, count = found->count; index < count; index++) {
        const piece *part = &found->pieces[index];
        xyz half = part->side == BLOCK_SIDE ? half_sides(&step, part, BLOCK_SIDE, to_frame)
                                            : half_sides(&step, part, QUAD_SIDE, to_frame);
        state->boxes[index] = (box){turn(to_frame, part->home - anchor), half};
        widest = xyz_max(widest, half);
        samples += (int)(part->side * part->side);
    }
    found->boxes = state->boxes;
    found->whole = join_boxes(state->boxes, found->count);
    return xyz_dot(widest, widest) < STRAY * STRAY ? samples : 0;
}

// False if the region lies beyond the lattice's reach.
static bool find_span(const scntex_generator *generator, region *found) {
    double at[3], low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        double steps_per_radius = SCNTEX_KERNEL_RADIUS * (axis == 2 ? generator->density : 1);
        double centre = xyz_dot(found->turned[axis], found->whole.centre),
               half = xyz_dot(xyz_abs(found->turned[axis]), found->whole.half);
        at[axis] = found->anchor[axis] * generator->lattice.scale[axis] + generator->lattice.phase[axis];
        low[axis] = at[axis] + (centre - half) * steps_per_radius;
        high[axis] = at[axis] + (centre + half) * steps_per_radius;
        if (!(fabs(low[axis]) + fabs(high[axis]) < SCNTEX_LATTICE_REACH))
            return false;
    }
    found->span = span_between(generator, low, high);
    for (int axis = 0; axis < 3; axis++)
        found->anchor_radii[axis] = span_coordinate(&found->span, axis, at[axis]);
    return true;
}

static bool gathering_is_cheaper(const scntex_generator *generator, const region *found, int samples) {
    xyz cells = found->whole.half + 1;
    float density = (float)generator->density,
          columns = (float)(found->span.counts[0] * found->span.counts[1]);
    return cells[0] * cells[1] * cells[2] * density * SOURCE_COST + columns * COLUMN_COST >
           (float)samples * 4 * (density + 2);
}

// False if the pieces must be divided further.
static bool visit_region(division *state, const piece *pieces, int count, xyz anchor) {
    const region_visitor *visitor = state->visitor;
    const scntex_generator *generator = visitor->step->generator;
    region found = {.pieces = pieces,
                    .count = count,
                    .turned = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}},
                    .anchor = anchor,
                    .radii_per_input = state->radii_per_input};
    if (visitor->turns)
        turn_frame(state, &found);
    int samples = measure_pieces(state, &found);
    if (!samples)
        return false;
    if (find_span(generator, &found) && !gathering_is_cheaper(generator, &found, samples))
        return visitor->compact(visitor, &found);
    visitor->scattered(visitor, pieces, count);
    return true;
}

INLINE bounds bound_homes(const piece *pieces, int count) {
    bounds all = NO_BOUNDS;
    for (int k = 0; k < count; k++)
        all = join_bounds(all, (bounds){pieces[k].home, pieces[k].home});
    return all;
}

// Of a surface within the bounds: the two longer sides.
static float area_of(const division *state, bounds range) {
    xyz sides = xyz_abs((range.high - range.low) * state->radii_per_input) + MARGIN;
    xyz areas = sides * __builtin_shufflevector(sides, sides, 1, 2, 0, 3);
    areas = xyz_max(areas, __builtin_shufflevector(areas, areas, 1, 2, 0, 3));
    return (areas[0] > areas[1] ? areas[0] : areas[1]) + SETUP_AREA;
}

// Two parts of a set of pieces, of which the first has `count`.
typedef struct halves {
    int count;
    bounds ranges[2];
} halves;

static float area_of_halves(const division *state, const halves *both) {
    return area_of(state, both->ranges[0]) + area_of(state, both->ranges[1]);
}

static halves halve_in_order(const piece *pieces, int count) {
    int taken = part_of_curve(pieces, count, pieces[0].order ^ pieces[count - 1].order, 1);
    return (halves){taken, {bound_homes(pieces, taken), bound_homes(pieces + taken, count - taken)}};
}

// A plane across the middle of some bounds' longest side. It parts the pieces that a tear has mingled.
typedef struct partition {
    int axis;
    float middle;
} partition;

static partition partition_of(const division *state, bounds range) {
    xyz sides = xyz_abs((range.high - range.low) * state->radii_per_input);
    int axis = sides[0] > sides[1] ? 0 : 1;
    axis = sides[axis] > sides[2] ? axis : 2;
    return (partition){axis, range.low[axis] / 2 + range.high[axis] / 2};
}

static halves halve_in_space(const piece *pieces, int count, partition wall) {
    halves both = {0, {NO_BOUNDS, NO_BOUNDS}};
    for (const piece *part = pieces; part < pieces + count; part++) {
        if (part->home[wall.axis] < wall.middle) {
            both.ranges[0] = join_bounds(both.ranges[0], (bounds){part->home, part->home});
            both.count++;
        } else {
            both.ranges[1] = join_bounds(both.ranges[1], (bounds){part->home, part->home});
        }
    }
    return both;
}

// Each side keeps its order.
static void sort_by_side(division *state, piece *pieces, int count, partition wall) {
    int taken = 0, left = 0;
    for (int k = 0; k < count; k++) {
        if (pieces[k].home[wall.axis] < wall.middle)
            pieces[taken++] = pieces[k];
        else
            state->spare[left++] = pieces[k];
    }
    memcpy(pieces + taken, state->spare, (size_t)left * sizeof *pieces);
}

// Each level of recursion sheds a piece at least, and nearly always half of them.
static void divide(division *state, piece *pieces, int count, bounds range) {
    float area = area_of(state, range);
    xyz anchor = range.low * 0.5F + range.high * 0.5F;
    if (count == 1) {
        if (!visit_region(state, pieces, 1, anchor))
            state->visitor->scattered(state->visitor, pieces, 1);
        return;
    }
    bool is_small = area < 2 * (MARGIN * MARGIN + SETUP_AREA); // than any two halves
    if (is_small && visit_region(state, pieces, count, anchor))
        return;
    partition wall = partition_of(state, range);
    halves both = halve_in_order(pieces, count), in_space = halve_in_space(pieces, count, wall);
    bool is_torn = in_space.count > 0 && in_space.count < count &&
                   area_of_halves(state, &in_space) < TORN_SHARE * area_of_halves(state, &both);
    if (is_torn)
        both = in_space;
    if (!is_small && area < LARGEST_AREA && area < area_of_halves(state, &both) &&
        visit_region(state, pieces, count, anchor))
        return;
    if (is_torn)
        sort_by_side(state, pieces, count, wall);
    divide(state, pieces, both.count, both.ranges[0]);
    divide(state, pieces + both.count, count - both.count, both.ranges[1]);
}

void SIMD(visit_regions)(const region_visitor *visitor) {
    division state;
    piece_lists lists;
    state.visitor = visitor;
    state.radii_per_input = radii_per_input(visitor->step->generator);
    for (size_t first = 0, count = visitor->batch->count; first < count; first += SCNTEX_TILE) {
        SIMD(cut_pieces)
        (visitor->step, first, scntex_min_size(first + SCNTEX_TILE, count), visitor->widest, &lists);
        if (lists.compact_count)
            divide(&state, lists.compact, lists.compact_count,
                   bound_homes(lists.compact, lists.compact_count));
        if (lists.scattered_count)
            visitor->scattered(visitor, lists.scattered, lists.scattered_count);
    }
}
