// Making the sources that reach a box. A vector is consecutive slabs of one column.
#include "cpu/simd/regions.h"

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

// A vector of a span's columns: their hashes, their corners in a region's frame, and the slabs from `first`
// to before `end` that may reach the region.
typedef struct column_runs {
    vuint hashes;
    vfloat corners[3];
    vint first, end;
} column_runs;

// The middle line of a column must pass between each pair of the box's faces, once those are moved out by a
// radius and by the column's own width.
INLINE column_runs find_runs(const scntex_lattice *lattice, const region *found, int first_column) {
    const source_span *span = &found->span;
    vfloat corner[2], low = v_splat(0), high = v_splat((float)span->counts[2] - 0.5F);
    column_runs runs = {.hashes = hash_columns(lattice, span, first_column, corner)};
    vmask in_span = v_less(corner[1], v_splat((float)span->counts[1] * RADII_PER_CELL));
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        float x = found->turned[0][axis], y = found->turned[1][axis], z = found->turned[2][axis];
        runs.corners[axis] = (corner[0] - found->anchor_radii[0]) * x +
                             (corner[1] - found->anchor_radii[1]) * y - found->anchor_radii[2] * z;
        float slabs_per_radius = 1 / (span->radii_per_step[2] * (fabsf(z) > 1e-6F ? z : 1e-6F));
        float reach = (found->whole.half[axis] + 1 + fabsf(x) + fabsf(y)) * fabsf(slabs_per_radius);
        vfloat middle = (found->whole.centre[axis] - x - y - runs.corners[axis]) * slabs_per_radius;
        low = v_max(low, middle - reach);
        high = v_min(high, middle + reach);
    }
    vmask reaches = in_span & v_less(low, high);
    runs.first = v_int(v_select(reaches, low, v_splat(0)));
    runs.end = v_int(v_select(reaches, high + 1, v_splat(0)));
    return runs;
}

bool SIMD(make_region_sources)(const scntex_generator *generator, const region *found, source_list *list) {
    const scntex_lattice lattice = generator->lattice;
    const box whole = found->whole;
    int capacity = (int)scntex_source_capacity(generator->density), first_slab = (int)found->span.first[2];
    xyz steps[3]; // of a source's bytes, and of a slab
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        steps[axis] =
            found->turned[axis] * found->span.radii_per_step[axis] * (axis < 2 ? byte_size(axis) : 1);
    xyz half_bytes =
        (found->turned[0] + found->turned[1]) * (HALF_BYTE * RADII_PER_CELL) + steps[2] * HALF_BYTE;
    source_list made = *list;
    made.count = 0;
    for (int column = 0; column < found->span.counts[0] * found->span.counts[1]; column += LANES) {
        column_runs runs = find_runs(&lattice, found, column);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            runs.corners[axis] += half_bytes[axis];
        for (unsigned lanes = v_bits(v_less_int(runs.first, runs.end)); lanes; lanes &= lanes - 1) {
            int lane = __builtin_ctz(lanes);
            if (made.count + runs.end[lane] - runs.first[lane] > capacity)
                return false;
            for (int slab = runs.first[lane]; slab < runs.end[lane]; slab += LANES) {
                vint slabs = v_int(v_lane_numbers()) + slab;
                vuint hashes =
                    hash_source((vuint){0} + runs.hashes[lane], wrap_cell(&lattice, 2, slabs + first_slab));
                vfloat x = offset_byte(hashes, 0), y = offset_byte(hashes, 1),
                       z = offset_byte(hashes, 2) * byte_size(2) + v_float(slabs), at[3];
                UNROLLED_FOR (int axis = 0; axis < 3; axis++)
                    at[axis] = runs.corners[axis][lane] + x * steps[0][axis] + y * steps[1][axis] +
                               z * steps[2][axis];
                append_sources(&made, v_less(squared_distance(&whole, at), v_splat(1)), at, hashes);
            }
        }
    }
    close_list(&made);
    *list = made;
    return true;
}
