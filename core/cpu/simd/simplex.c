// Simplex noise on the body-centred cubic lattice (see noise/lattice.h).
//
// The skew (u, v, w) = (y + z, x + z, x + y) makes that lattice a cubic one, whose cubes split into six
// tetrahedra by the order of the three fractions. From a tetrahedron's first corner, the others lie at
// (1/2, 1/2, 1/2) less 1 along the axis of the largest fraction, at 1 along the axis of the smallest, and
// at (1/2, 1/2, 1/2).
//
// No other point of the lattice is within reach. So where cells are many samples wide, a block adds up the
// few points that reach it, and no lane need find or hash its own.
#include "base/integers.h"
#include "cpu/simd/blocks.h"

#define POINT_REACH 0.7072F // the root of SCNTEX_SIMPLEX_REACH, rounded up
#define WIDEST_GROUP \
    1.1F // the sum of the sides of a box, beyond which too many points reach it to share them

enum { CORNERS = 4, MOST_POINTS = 64, UNMEASURED_GROUPS = 3, SUMMED_VECTORS = LANES == 16 ? 4 : 2 };

typedef struct tetrahedron {
    vfloat doubled[3]; // the first corner
    vmask largest[3], smallest[3];
} tetrahedron;

INLINE tetrahedron locate(const vfloat t[3]) {
    vfloat corner[3], fraction[3];
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        vfloat skewed = t[(axis + 1) % 3] + t[(axis + 2) % 3];
        corner[axis] = v_floor(skewed);
        fraction[axis] = skewed - corner[axis];
    }
    tetrahedron found;
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        found.doubled[axis] = corner[(axis + 1) % 3] + corner[(axis + 2) % 3] - corner[axis];
    vmask u_below_v = v_less(fraction[0], fraction[1]), u_below_w = v_less(fraction[0], fraction[2]),
          v_below_w = v_less(fraction[1], fraction[2]);
    found.largest[0] = ~(u_below_v | u_below_w);
    found.largest[1] = u_below_v & ~v_below_w;
    found.largest[2] = u_below_w & v_below_w;
    found.smallest[0] = u_below_v & u_below_w;
    found.smallest[1] = ~u_below_v & v_below_w;
    found.smallest[2] = ~(u_below_w | v_below_w);
    return found;
}

// The number that is hashed, for a doubled coordinate.
INLINE vuint wrap_doubled(const scntex_lattice *lattice, int axis, vuint doubled) {
    vuint moved = doubled + 2 * (uint32_t)lattice->first[axis];
    return lattice->period[axis] ? (vuint)v_modulo((vint)moved, 2 * lattice->period[axis]) : moved;
}

// Each corner's share of the hash along one axis. Doubled coordinates step by -1, 1 or 2. `shift` is what
// wrapping last added, which serves again unless a lane has come near the end of the period.
INLINE void add_axis_sums(const scntex_lattice *lattice, const tetrahedron *found, int axis, vint base,
                          vuint *shift, vuint sums[CORNERS]) {
    uint32_t step = axis_step(axis);
    vuint doubled = (vuint)v_int(found->doubled[axis]) + 2 * (vuint)base, here = doubled + *shift;
    vuint before = here * step - step, after = before + 2 * step, beyond = after + step;
    vint zero = {0}, periods = zero + 2 * lattice->period[axis];
    if (lattice->period[axis] && !v_all(v_less_int(zero, (vint)here) & v_less_int((vint)here, periods - 2))) {
        here = wrap_doubled(lattice, axis, doubled);
        *shift = here - doubled;
        vint at = (vint)here;
        before = (vuint)(v_select_int(v_less_int(zero, at), at, periods) - 1) * step;
        after = (vuint)v_select_int(v_less_int(at + 1, periods), at + 1, zero) * step;
        beyond = (vuint)(at + 2 - v_select_int(v_less_int(at + 2, periods), zero, periods)) * step;
    }
    sums[0] += here * step;
    sums[1] += (vuint)v_select_int(found->largest[axis], (vint)before, (vint)after);
    sums[2] += (vuint)v_select_int(found->smallest[axis], (vint)beyond, (vint)(here * step));
    sums[3] += after;
}

INLINE vfloat weight_at(const vfloat offset[3]) {
    return v_positive(SCNTEX_SIMPLEX_REACH - offset[0] * offset[0] - offset[1] * offset[1] -
                      offset[2] * offset[2]);
}

INLINE vfloat corner_term(vuint hash, const vfloat offset[3]) {
    vfloat weight = weight_at(offset);
    vfloat slope = gradient_axis(hash, 0) * offset[0] + gradient_axis(hash, 1) * offset[1] +
                   gradient_axis(hash, 2) * offset[2];
    return weight * weight * (weight * v_flip(slope, hash));
}

static void sum_lane_by_lane(const scntex_generator_step *step, size_t first, size_t end,
                             vuint last_shifts[3]) {
    const scntex_lattice lattice = step->generator->lattice;
    cell_map map = map_cells(step);
    float *output = step->outputs[0], gain = step->generator->gain;
    vuint shifts[3] = {last_shifts[0], last_shifts[1], last_shifts[2]};
    for (size_t at = first; at < end; at += LANES) {
        vfloat t[3], offsets[CORNERS][3], sum = v_splat(0);
        vint base[3];
        vuint seed = (vuint){0} + lattice.seed, sums[CORNERS] = {seed, seed, seed, seed};
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            t[axis] = lattice_position(&map, axis, at, &base[axis]);
        tetrahedron found = locate(t);
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            vfloat offset = t[axis] - found.doubled[axis] * 0.5F;
            offsets[0][axis] = offset;
            offsets[3][axis] = offset - 0.5F;
            offsets[1][axis] = v_select(found.largest[axis], offset + 0.5F, offsets[3][axis]);
            offsets[2][axis] = v_select(found.smallest[axis], offset - 1, offset);
            add_axis_sums(&lattice, &found, axis, base[axis], &shifts[axis], sums);
        }
        UNROLLED_FOR (int corner = 0; corner < CORNERS; corner++)
            sum += corner_term(v_hash_mix(sums[corner]), offsets[corner]);
        v_store(output + at, sum * gain);
    }
    memcpy(last_shifts, shifts, sizeof shifts);
}

// After `count` come enough distant points to fill a vector. Gradients include the gain.
typedef struct neighbourhood {
    neighbourhood_frame frame;
    float at[3][MOST_POINTS + 2 * LANES], gradients[3][MOST_POINTS + 2 * LANES];
    int count;
} neighbourhood;

// The lattice is the corners of the cells and their middles. False if too many points reach the box.
static bool make_neighbourhood(neighbourhood *points, const scntex_generator *generator,
                               const cell_box *bounds) {
    const neighbourhood_frame frame = points->frame = frame_around(bounds, POINT_REACH);
    int count = 0;
    for (int first = 0; first < cells_in(&frame); first += LANES) {
        vfloat cell[3];
        list_cells(&frame, first, cell);
        for (int middles = 0; middles < 2; middles++) {
            vfloat at[3];
            vuint sum = (vuint){0} + generator->lattice.seed;
            UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
                at[axis] = cell[axis] + (float)middles * 0.5F;
                vint doubled = v_int((at[axis] + frame.origin[axis]) * 2);
                sum += wrap_doubled(&generator->lattice, axis, (vuint)doubled) * axis_step(axis);
            }
            vuint hash = v_hash_mix(sum);
            vmask kept = reaches(&frame, at, &frame.served, SCNTEX_SIMPLEX_REACH);
            UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
                v_pack(points->at[axis] + count, kept, at[axis]);
                v_pack(points->gradients[axis] + count, kept,
                       v_flip(gradient_axis(hash, axis), hash) * generator->gain);
            }
            count += v_count(kept);
            if (count > MOST_POINTS) {
                points->frame.served = SERVES_NOTHING;
                return false;
            }
        }
    }
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        v_store(points->at[axis] + count, v_splat(2 * PRECISE_REACH));
    points->count = count;
    return true;
}

// In a level block, as on a flat bake, z is one number, and its share of each term is worked out once for a
// point.
INLINE void sum_in_block(const neighbourhood *points, const cell_map *map, const cell_box *bounds,
                         size_t first, size_t end, bool level, float *output) {
    int axes = level ? 2 : 3;
    float z = bounds->low[2] - points->frame.origin[2];
    uint64_t reaching = 0;
    _Alignas(vfloat) float reaches_in_plane[MOST_POINTS], slopes_in_z[MOST_POINTS];
    for (int k = 0; k < points->count; k += LANES) {
        vfloat at[3] = {v_load(points->at[0] + k), v_load(points->at[1] + k), v_load(points->at[2] + k)};
        reaching |= (uint64_t)v_bits(reaches(&points->frame, at, bounds, SCNTEX_SIMPLEX_REACH)) << k;
        if (level) {
            v_store(reaches_in_plane + k, SCNTEX_SIMPLEX_REACH - (z - at[2]) * (z - at[2]));
            v_store(slopes_in_z + k, (z - at[2]) * v_load(points->gradients[2] + k));
        }
    }
    for (size_t at = first; at < end; at += (size_t)SUMMED_VECTORS * LANES) {
        vfloat place[SUMMED_VECTORS][3], sums[SUMMED_VECTORS];
        UNROLLED_FOR (size_t k = 0; k < SUMMED_VECTORS; k++) {
            UNROLLED_FOR (int axis = 0; axis < 3; axis++)
                place[k][axis] = lattice_place(map, axis, at + k * LANES) - points->frame.origin[axis];
            sums[k] = (place[k][0] + place[k][1] + place[k][2]) * 0; // keeps NaN
        }
        for (uint64_t left = reaching; left; left &= left - 1) {
            int point = __builtin_ctzll(left);
            UNROLLED_FOR (size_t k = 0; k < SUMMED_VECTORS; k++) {
                vfloat slope = v_splat(level ? slopes_in_z[point] : -0.0F);
                vfloat weight = v_splat(level ? reaches_in_plane[point] : SCNTEX_SIMPLEX_REACH);
                UNROLLED_FOR (int axis = 0; axis < axes; axis++) {
                    vfloat offset = place[k][axis] - points->at[axis][point];
                    slope += offset * points->gradients[axis][point];
                    weight -= offset * offset;
                }
                weight = v_positive(weight);
                sums[k] += weight * weight * (weight * slope);
            }
        }
        UNROLLED_FOR (size_t k = 0; k < SUMMED_VECTORS; k++)
            v_store(output + at + k * LANES, sums[k]);
    }
}

void SIMD(simplex)(const scntex_generator_step *step, const scntex_batch *batch) {
    const cell_map map = map_cells(step);
    neighbourhood points; // too large to clear
    points.frame.served = SERVES_NOTHING;
    vuint shifts[3];
    for (int axis = 0; axis < 3; axis++)
        shifts[axis] = wrap_doubled(map.lattice, axis, (vuint){0});
    for (size_t first = 0, end; first < batch->count; first = end) {
        end = scntex_min_size(first + GROUP, batch->count);
        for (size_t at = first; at < end; at += SCNTEX_LEAF)
            fetch_ahead(batch, SCNTEX_LEAF);
        cell_box group = bound_samples(&map, first, end);
        float width = width_of(&group);
        if (width < WIDEST_GROUP &&
            (serves(&points.frame, &group) || make_neighbourhood(&points, step->generator, &group))) {
            if (group.low[2] == group.high[2])
                sum_in_block(&points, &map, &group, first, end, true, step->outputs[0]);
            else
                sum_in_block(&points, &map, &group, first, end, false, step->outputs[0]);
            continue;
        }
        // Measuring the groups that follow a very wide one would seldom pay.
        if (width > 1.5F * WIDEST_GROUP && isfinite(width))
            end = scntex_min_size(end + (size_t)UNMEASURED_GROUPS * GROUP, batch->count);
        sum_lane_by_lane(step, first, end, shifts);
    }
}
