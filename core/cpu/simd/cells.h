// Finding and hashing lattice cells: noise/hash.h and noise/lattice.h in vectors.
#ifndef SCNTEX_CPU_SIMD_CELLS_H
#define SCNTEX_CPU_SIMD_CELLS_H

#include "cpu/simd/steps.h"
#include "noise/lattice.h"

#define REACH ((float)SCNTEX_LATTICE_REACH)
#define PRECISE_REACH 512.0F // cells from zero within which a float places a sample well enough

INLINE uint32_t axis_step(int axis) {
    static const uint32_t steps[] = {SCNTEX_STEP_X, SCNTEX_STEP_Y, SCNTEX_STEP_Z};
    return steps[axis];
}

INLINE vuint v_hash_mix(vuint bits) {
    bits = (bits ^ (bits >> 16)) * SCNTEX_MIX_FIRST;
    bits = (bits ^ (bits >> 15)) * SCNTEX_MIX_SECOND;
    return bits ^ (bits >> 16);
}

INLINE vuint v_hash_stream(vuint hash, uint32_t stream) {
    return v_hash_mix(hash + (stream + 1) * SCNTEX_STEP_STREAM);
}

INLINE vfloat v_hash_unit(vuint hash) {
    return v_float((vint)(hash >> 8)) * 0x1p-24F;
}

INLINE vfloat gradient_axis(vuint hash, int axis) {
    return v_lookup16(scntex_gradients[axis], (vint)hash);
}

// Most values are within a period of their place. For large ones the float quotient is rough, so it is taken
// twice.
INLINE vint v_modulo(vint value, int32_t period) {
    vint zero = {0}, periods = zero + period;
    if (__builtin_expect(v_bits(v_less_int(value, -periods) | v_less_int(periods - 1, value >> 1)) != 0, 0))
        for (int pass = 0; pass < 2; pass++)
            value =
                (vint)((vuint)value - (vuint)v_int(v_float(value) * (1 / (float)period)) * (uint32_t)period);
    value += v_select_int(v_less_int(value, zero), periods, zero);
    return value - v_select_int(v_less_int(value, periods), zero, periods);
}

// From floor(t) to the number that is hashed.
INLINE vuint wrap_cell(const scntex_lattice *lattice, int axis, vint cell) {
    vuint moved = (vuint)cell + (uint32_t)lattice->first[axis];
    return lattice->period[axis] ? (vuint)v_modulo((vint)moved, lattice->period[axis]) : moved;
}

INLINE vuint next_cell(const scntex_lattice *lattice, int axis, vuint wrapped) {
    vint zero = {0}, next = (vint)(wrapped + 1);
    return (vuint)(lattice->period[axis]
                       ? v_select_int(v_less_int(next, zero + lattice->period[axis]), next, zero)
                       : next);
}

INLINE vfloat leading_bits(vfloat value) {
    return (vfloat)((vuint)value & 0xfffff000U);
}

// input x scale + phase - back as a whole number and a fraction. Splitting both factors makes the large
// product exact, so the fraction keeps its precision however far away the cell is.
INLINE vfloat split_position(vfloat input, double scale, double phase, double back, vint *whole) {
    vfloat t = input * (float)scale + (float)phase, corner = v_floor(v_clamp(t, -REACH, REACH));
    vfloat input_high = leading_bits(input), scale_high = leading_bits(v_splat((float)scale));
    vfloat rest = (input - input_high) * scale_high + input * (float)(scale - scale_high[0]) + (float)phase;
    vfloat fraction =
        v_select(v_less(v_splat(REACH), v_abs(t)), v_splat(0), (input_high * scale_high - corner) + rest);
    fraction -= (float)(back - floor(back));
    vfloat carry = v_floor(fraction);
    *whole = (vint)((vuint)v_int(corner) + (vuint)v_int(carry) - (uint32_t)back);
    return fraction - carry;
}

// A lattice's mapping in single precision, set up once for a batch.
typedef struct cell_map {
    const scntex_lattice *lattice;
    const float *inputs[3];
    float scale[3], phase[3];
} cell_map;

INLINE cell_map map_cells(const scntex_generator_step *step) {
    cell_map map = {.lattice = &step->generator->lattice};
    for (int axis = 0; axis < 3; axis++) {
        map.inputs[axis] = step->inputs[axis];
        map.scale[axis] = (float)step->generator->lattice.scale[axis];
        map.phase[axis] = (float)step->generator->lattice.phase[axis];
    }
    return map;
}

// The position less `base` whole cells. Near zero single precision is enough, and the base is 0.
INLINE vfloat lattice_position(const cell_map *map, int axis, size_t at, vint *base) {
    vfloat input = v_load(map->inputs[axis] + at), t = input * map->scale[axis] + map->phase[axis];
    *base = (vint){0};
    if (__builtin_expect(v_bits(v_less(v_splat(PRECISE_REACH), v_abs(t))) != 0, 0))
        t = split_position(input, map->lattice->scale[axis], map->lattice->phase[axis], 0, base);
    return t;
}

// The place in a cell, and the cell as floor(t).
INLINE vfloat locate_in_cell(const cell_map *map, int axis, size_t at, vint *cell) {
    vfloat t = lattice_position(map, axis, at, cell), corner = v_floor(t);
    *cell = (vint)((vuint)*cell + (vuint)v_int(corner));
    return t - corner;
}

// The random outputs of the cells with some hashes. Only those that are read are drawn.
typedef struct cell_randoms {
    vuint hash;
    vfloat values[SCNTEX_CELL_RANDOMS];
} cell_randoms;

INLINE void draw_randoms(cell_randoms *randoms, const scntex_generator_step *step, int first_output,
                         vuint hash) {
    randoms->hash = hash;
    UNROLLED_FOR (int k = 0; k < SCNTEX_CELL_RANDOMS; k++)
        randoms->values[k] =
            step->outputs[first_output + k] ? v_hash_unit(v_hash_stream(hash, (uint32_t)k)) : v_splat(0);
}

INLINE void store_randoms(const cell_randoms *randoms, const scntex_generator_step *step, int first_output,
                          size_t at, vfloat undefined) {
    UNROLLED_FOR (int k = 0; k < SCNTEX_CELL_RANDOMS; k++)
        store_output(step, first_output + k, at, randoms->values[k] + undefined);
}

#endif
