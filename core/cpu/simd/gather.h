// The sources around each lane of a vector, for samples too scattered to share them: two columns along x,
// two along y, and density + 1 slabs.
#ifndef SCNTEX_CPU_SIMD_GATHER_H
#define SCNTEX_CPU_SIMD_GATHER_H

#include "cpu/simd/sources.h"

enum { GATHERED_COLUMNS = 4 };

typedef struct gather {
    vint first[3]; // column and slab, as floor(t)
    vuint columns[GATHERED_COLUMNS];
    vuint slab, sources[GATHERED_COLUMNS]; // those that are taken next
    vfloat from_corner[3]; // the sample, in radii from the first column and slab, less half a byte
    float radii_per_slab;
    int slab_count;
} gather;

INLINE gather begin_gather(const scntex_generator *generator, const vfloat inputs[3]) {
    const scntex_lattice *lattice = &generator->lattice;
    double density = generator->density;
    gather around;
    around.radii_per_slab = RADII_PER_CELL / (float)density;
    around.slab_count = (int)ceil(density) + 1;
    vuint cells[3];
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        double reach = SCNTEX_KERNEL_RADIUS * (axis == 2 ? density : 1);
        vfloat fraction = split_position(inputs[axis], lattice->scale[axis], lattice->phase[axis], reach,
                                         &around.first[axis]);
        around.from_corner[axis] =
            (fraction - HALF_BYTE) * (axis == 2 ? around.radii_per_slab : RADII_PER_CELL) + 1;
        cells[axis] = wrap_cell(lattice, axis, around.first[axis]);
    }
    around.slab = cells[2];
    UNROLLED_FOR (int column = 0; column < GATHERED_COLUMNS; column++) {
        vuint x = column & 1 ? next_cell(lattice, 0, cells[0]) : cells[0];
        vuint y = column & 2 ? next_cell(lattice, 1, cells[1]) : cells[1];
        around.columns[column] = v_hash_mix(x * SCNTEX_STEP_X + y * SCNTEX_STEP_Y + lattice->seed);
        around.sources[column] = hash_source(around.columns[column], around.slab);
    }
    return around;
}

// Call this before taking each slab's sources.
INLINE void enter_slab(gather *around, const scntex_lattice *lattice) {
    around->slab = next_cell(lattice, 2, around->slab);
}

// The source of a column in slab `slab`, and the offset from it to the sample. The next one is hashed
// meanwhile: from a slab's number to a source's weight is too long a chain for the processor to hide.
INLINE vuint take_source(gather *around, int column, float slab, vfloat offset[3]) {
    vuint source = around->sources[column];
    around->sources[column] = hash_source(around->columns[column], around->slab);
    float steps[3] = {(float)(column & 1), (float)(column >> 1), slab};
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        float radii = axis == 2 ? around->radii_per_slab : RADII_PER_CELL;
        offset[axis] = (around->from_corner[axis] - steps[axis] * radii) -
                       offset_byte(source, axis) * (byte_size(axis) * radii);
    }
    return source;
}

#endif
