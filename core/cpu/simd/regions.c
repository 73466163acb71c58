// Making a region's sources costs the same however few samples use them, so regions should be large; but
// every sample must then be tested against them, so they should be small. The batch's leaves are bounded by
// boxes, and the list of leaves is halved for as long as it spans too many cells, or its halves lie far
// apart.
#include "cpu/simd/regions.h"

enum {
    TILE_LEAVES = SCNTEX_TILE / SCNTEX_LEAF,
    MOST_COLUMNS = 256,
    LONGEST_SPAN = 32, // cells; beyond it floats place sources too coarsely
};

void SIMD(make_sources)(const scntex_lattice *lattice, const source_span *span, const box *around,
                        source_list *list) {
    xyz step = span->radii_per_step;
    source_list made = *list;
    made.count = 0;
    for (int slab = 0; slab < span->counts[2]; slab += LANES) {
        vfloat number = v_lane_numbers() + (float)slab;
        vuint slabs = wrap_cell(lattice, 2, v_int(number) + (int32_t)span->first[2]);
        vfloat floors = v_select(v_less(number, v_splat((float)span->counts[2])),
                                 (number + HALF_BYTE) * step[2], v_splat(FAR_AWAY));
        for (int j = 0; j < span->counts[1]; j++) {
            uint32_t y = span_cell(lattice, span, 1, j);
            for (int i = 0; i < span->counts[0]; i++) {
                vuint hashes = hash_source(
                    (vuint){0} + scntex_hash_column(lattice->seed, span_cell(lattice, span, 0, i), y), slabs);
                vfloat at[3] = {
                    offset_byte(hashes, 0) * (byte_size(0) * step[0]) + ((float)i + HALF_BYTE) * step[0],
                    offset_byte(hashes, 1) * (byte_size(1) * step[1]) + ((float)j + HALF_BYTE) * step[1],
                    offset_byte(hashes, 2) * (byte_size(2) * step[2]) + floors};
                append_sources(&made, v_less(squared_distance(around, at), v_splat(1)), at, hashes);
            }
        }
    }
    close_list(&made);
    *list = made;
}

INLINE xyz least_lanes(const xyz parts[3]) {
    xyz xy = xyz_min(__builtin_shufflevector(parts[0], parts[1], 0, 4, 1, 5),
                     __builtin_shufflevector(parts[0], parts[1], 2, 6, 3, 7));
    xyz zz = xyz_min(parts[2], __builtin_shufflevector(parts[2], parts[2], 2, 3, 0, 1));
    return xyz_min(__builtin_shufflevector(xy, zz, 0, 1, 4, 4), __builtin_shufflevector(xy, zz, 2, 3, 5, 5));
}

// Bounds are taken down the leaf's columns, and then across each half's eight.
INLINE void bound_halves(const scntex_generator_step *step, size_t first, bounds halves[2]) {
    vfloat undefined[LEAF_VECTORS];
    UNROLLED_FOR (size_t k = 0; k < LEAF_VECTORS; k++)
        undefined[k] = undefined_inputs(step, first + k * LANES);
    xyz parts[2][2][3]; // for each half, the least and the negated greatest of each axis
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        vfloat columns[2][SCNTEX_STRIP / LANES];
        UNROLLED_FOR (size_t k = 0; k < SCNTEX_STRIP / LANES; k++) {
            vfloat low = v_splat(INFINITY), high = -low;
            UNROLLED_FOR (size_t at = k * LANES; at < SCNTEX_LEAF; at += SCNTEX_STRIP) {
                vfloat value = v_load(step->inputs[axis] + first + at) + undefined[at / LANES];
                low = v_min(low, value);
                high = v_max(high, value);
            }
            columns[0][k] = low;
            columns[1][k] = -high;
        }
        xyz quarters[2][4];
        memcpy(quarters, columns, sizeof quarters);
        UNROLLED_FOR (size_t k = 0; k < 4; k++)
            parts[k / 2][k % 2][axis] = xyz_min(quarters[k % 2][k / 2 * 2], quarters[k % 2][k / 2 * 2 + 1]);
    }
    UNROLLED_FOR (int half = 0; half < 2; half++)
        halves[half] = (bounds){least_lanes(parts[half][0]), -least_lanes(parts[half][1])};
}

typedef struct division {
    const region_visitor *visitor;
    size_t first_sample;
    xyz cells_per_input;
    float column_depth; // in cells, of the slabs around one sample
    bounds leaves[TILE_LEAVES], halves[2 * TILE_LEAVES];
    int scattered_before[TILE_LEAVES + 1]; // how many leaves are
} division;

// About how many columns' worth of sources reach the bounds; infinite if they cannot share a frame.
static float columns_under(const division *state, bounds range) {
    if (is_empty(range))
        return 0;
    xyz cells = (range.high - range.low) * state->cells_per_input;
    xyz furthest = xyz_max(range.high, -range.low) * state->cells_per_input;
    float most_steps =
        furthest[0] + furthest[1] + furthest[2] * (float)state->visitor->step->generator->density;
    if (!(cells[0] + cells[1] + cells[2] < LONGEST_SPAN && most_steps < REACH / 2))
        return INFINITY;
    return (cells[0] + 2) * (cells[1] + 2) * (cells[2] / state->column_depth + 1);
}

static bool frame_region(const division *state, bounds range, region *found) {
    const scntex_generator *generator = state->visitor->step->generator;
    double low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        low[axis] = range.low[axis] * generator->lattice.scale[axis] + generator->lattice.phase[axis];
        high[axis] = range.high[axis] * generator->lattice.scale[axis] + generator->lattice.phase[axis];
    }
    found->span = span_between(generator, low, high);
    found->anchor = range.low;
    for (int axis = 0; axis < 3; axis++) {
        found->anchor_radii[axis] = span_coordinate(&found->span, axis, low[axis]);
        found->radii_per_input[axis] =
            (float)generator->lattice.scale[axis] * found->span.radii_per_step[axis];
    }
    return span_fits(&found->span, generator);
}

static void fill_undefined(const scntex_generator_step *step, size_t first, size_t count) {
    for (int output = 0; output < SCNTEX_MAX_SPLAT_CHANNELS; output++)
        for (size_t at = first; step->outputs[output] && at < first + count; at += LANES)
            v_store(step->outputs[output] + at, v_splat(NAN));
}

// Halves that lie apart, as at a silhouette, are cheaper alone. Recurses at most six deep.
static void divide(const division *state, int first, int count) {
    const region_visitor *visitor = state->visitor;
    region found = {.first_sample = state->first_sample + (size_t)first * SCNTEX_LEAF,
                    .leaves = state->leaves + first,
                    .halves = state->halves + 2 * first,
                    .leaf_count = count,
                    .sources = scratch_list(visitor->batch->scratch, 0)};
    bounds range = join_leaves(found.leaves, count);
    if (is_empty(range)) {
        fill_undefined(visitor->step, found.first_sample, (size_t)count * SCNTEX_LEAF);
        return;
    }
    int half = count / 2;
    bool whole = state->scattered_before[first + count] == state->scattered_before[first];
    if (whole && count > 1)
        whole = columns_under(state, range) <=
                fminf(MOST_COLUMNS, columns_under(state, join_leaves(found.leaves, half)) +
                                        columns_under(state, join_leaves(found.leaves + half, count - half)));
    if (whole && frame_region(state, range, &found)) {
        box reach = box_in(&found, range);
        SIMD(make_sources)(&visitor->step->generator->lattice, &found.span, &reach, &found.sources);
        visitor->compact(visitor, &found);
    } else if (count == 1) {
        visitor->scattered(visitor, found.first_sample);
    } else {
        divide(state, first, half);
        divide(state, first + half, count - half);
    }
}

void SIMD(visit_regions)(const region_visitor *visitor) {
    const scntex_generator *generator = visitor->step->generator;
    const double *scale = generator->lattice.scale;
    division state;
    state.visitor = visitor;
    state.cells_per_input =
        (xyz){(float)fabs(scale[0]), (float)fabs(scale[1]), (float)fabs(scale[2] / generator->density), 0};
    state.column_depth = 1 + 1 / (float)generator->density;
    for (state.first_sample = 0; state.first_sample < visitor->batch->count;
         state.first_sample += SCNTEX_TILE) {
        size_t left = (visitor->batch->count - state.first_sample) / SCNTEX_LEAF;
        int count = left < TILE_LEAVES ? (int)left : TILE_LEAVES;
        state.scattered_before[0] = 0;
        for (int leaf = 0; leaf < count; leaf++) {
            bound_halves(visitor->step, state.first_sample + (size_t)leaf * SCNTEX_LEAF,
                         &state.halves[2 * leaf]);
            state.leaves[leaf] = join_leaves(&state.halves[2 * leaf], 2);
            bool scattered = columns_under(&state, state.leaves[leaf]) > visitor->most_columns;
            state.scattered_before[leaf + 1] = state.scattered_before[leaf] + scattered;
        }
        divide(&state, 0, count);
    }
}
