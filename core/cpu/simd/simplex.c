// Simplex noise on the body-centred cubic lattice (see noise/lattice.h).
//
// The skew (u, v, w) = (y + z, x + z, x + y) makes that lattice a cubic one, whose cubes split into six
// tetrahedra by the order of the three fractions. From a tetrahedron's first corner, the others lie at
// (1/2, 1/2, 1/2) less 1 along the axis of the largest fraction, at 1 along the axis of the smallest, and
// at (1/2, 1/2, 1/2).
#include "cpu/simd/cells.h"

enum { CORNERS = 4 };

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

// Each corner's share of the hash along one axis. Doubled coordinates step by -1, 1 or 2.
INLINE void add_axis_sums(const scntex_lattice *lattice, const tetrahedron *found, int axis, vint base,
                          bool periodic, vuint sums[CORNERS]) {
    vint zero = {0};
    uint32_t step = axis_step(axis);
    vuint first = (vuint)v_int(found->doubled[axis]) + 2 * ((vuint)base + (uint32_t)lattice->first[axis]);
    vint before, here, after, beyond;
    if (periodic && lattice->period[axis]) {
        int32_t period = 2 * lattice->period[axis];
        vint wrapped = v_modulo((vint)first, period), periods = zero + period;
        before = (vint)((vuint)(v_select_int(v_less_int(zero, wrapped), wrapped, periods) - 1) * step);
        here = (vint)((vuint)wrapped * step);
        after = (vint)((vuint)v_select_int(v_less_int(wrapped + 1, periods), wrapped + 1, zero) * step);
        beyond = (vint)((vuint)(wrapped + 2 - v_select_int(v_less_int(wrapped + 2, periods), zero, periods)) *
                        step);
    } else {
        here = (vint)(first * step);
        before = (vint)((vuint)here - step);
        after = (vint)((vuint)here + step);
        beyond = (vint)((vuint)after + step);
    }
    sums[0] += (vuint)here;
    sums[1] += (vuint)v_select_int(found->largest[axis], before, after);
    sums[2] += (vuint)v_select_int(found->smallest[axis], beyond, here);
    sums[3] += (vuint)after;
}

INLINE vfloat corner_term(vuint hash, const vfloat offset[3]) {
    vfloat weight = v_positive(SCNTEX_SIMPLEX_REACH - offset[0] * offset[0] - offset[1] * offset[1] -
                               offset[2] * offset[2]);
    vfloat slope = gradient_axis(hash, 0) * offset[0] + gradient_axis(hash, 1) * offset[1] +
                   gradient_axis(hash, 2) * offset[2];
    return weight * weight * (weight * v_flip(slope, hash));
}

INLINE void simplex(const scntex_generator_step *step, size_t count, bool periodic) {
    const scntex_lattice lattice = step->generator->lattice;
    cell_map map = map_cells(step);
    float *output = step->outputs[0], gain = step->generator->gain;
    for (size_t at = 0; at < count; at += LANES) {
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
            add_axis_sums(&lattice, &found, axis, base[axis], periodic, sums);
        }
        UNROLLED_FOR (int corner = 0; corner < CORNERS; corner++)
            sum += corner_term(v_hash_mix(sums[corner]), offsets[corner]);
        v_store(output + at, sum * gain);
    }
}

void SIMD(simplex)(const scntex_generator_step *step, const scntex_batch *batch) {
    const int32_t *period = step->generator->lattice.period;
    if (period[0] || period[1] || period[2])
        simplex(step, batch->count, true);
    else
        simplex(step, batch->count, false);
}
