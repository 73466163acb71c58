#include "cpu/simd/cells.h"

void SIMD(cell)(const scntex_generator_step *step, const scntex_batch *batch) {
    const scntex_lattice *lattice = &step->generator->lattice;
    cell_map map = map_cells(step);
    for (size_t at = 0; at < batch->count; at += LANES) {
        vfloat undefined = undefined_inputs(step, at);
        vuint sum = (vuint){0} + lattice->seed;
        for (int axis = 0; axis < 3; axis++) {
            vint corner;
            vfloat local = locate_in_cell(&map, axis, at, &corner);
            vuint cell = wrap_cell(lattice, axis, corner);
            sum += cell * axis_step(axis);
            store_output(step, SCNTEX_CELL_LOCAL_X + axis, at, local + undefined);
            store_output(step, SCNTEX_CELL_ODD_X + axis, at, v_float((vint)cell & 1) + undefined);
        }
        store_randoms(step, SCNTEX_CELL_RANDOM, at, v_hash_mix(sum), undefined);
    }
}
