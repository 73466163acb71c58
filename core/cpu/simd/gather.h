// The sources around each lane of a vector, for samples too scattered to share them: two columns along x,
// two along y, and density + 1 slabs.
#ifndef SCNTEX_CPU_SIMD_GATHER_H
#define SCNTEX_CPU_SIMD_GATHER_H

#include "cpu/simd/sources.h"

enum { GATHERED_COLUMNS = 4 };

typedef struct gather {
    vint first[3]; // column and slab, as floor(t)
    vuint columns[GATHERED_COLUMNS];
    vuint slab;
    vfloat from_corner[3]; // the sample, in radii from the first column and slab, less half a byte
    float radii_per_slab;
    int slab_count;
} gather;

INLINE gather begin_gather(const scntex_generator_step *step, size_t at) {
    const scntex_lattice *lattice = &step->generator->lattice;
    double density = step->generator->density;
    gather around = {.radii_per_slab = RADII_PER_CELL / (float)density, .slab_count = (int)ceil(density) + 1};
    vuint cells[3];
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        double reach = SCNTEX_KERNEL_RADIUS * (axis == 2 ? density : 1);
        vfloat fraction = split_position(v_load(step->inputs[axis] + at), lattice->scale[axis],
                                         lattice->phase[axis], reach, &around.first[axis]);
        around.from_corner[axis] =
            (fraction - HALF_BYTE) * (axis == 2 ? around.radii_per_slab : RADII_PER_CELL) + 1;
        cells[axis] = wrap_cell(lattice, axis, around.first[axis]);
    }
    UNROLLED_FOR (int column = 0; column < GATHERED_COLUMNS; column++) {
        vuint x = column & 1 ? next_cell(lattice, 0, cells[0]) : cells[0];
        vuint y = column & 2 ? next_cell(lattice, 1, cells[1]) : cells[1];
        around.columns[column] = v_hash_mix(x * SCNTEX_STEP_X + y * SCNTEX_STEP_Y + lattice->seed);
    }
    around.slab = cells[2];
    return around;
}

// The source of a column in slab `slab`, and the offset from it to the sample. around->slab must have been
// advanced that many times.
INLINE vuint gather_source(const gather *around, int column, int slab, vfloat offset[3]) {
    vuint source = hash_source(around->columns[column], around->slab);
    float steps[3] = {(float)(column & 1), (float)(column >> 1), (float)slab};
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        float radii = axis == 2 ? around->radii_per_slab : RADII_PER_CELL;
        offset[axis] = (around->from_corner[axis] - steps[axis] * radii) -
                       offset_byte(source, axis) * (byte_size(axis) * radii);
    }
    return source;
}

#endif
