// The cell that each sample is in. One vector lies under the last in its strip, so its lanes are mostly still
// in the same cells, and keep what was drawn for them.
#include "cpu/simd/cells.h"

void SIMD(cell)(const scntex_generator_step *step, const scntex_batch *batch) {
    const scntex_generator_step own = *step; // a copy that no store can alias
    const scntex_lattice *lattice = &step->generator->lattice;
    cell_map map = map_cells(step);
    for (size_t column = 0; column < SCNTEX_STRIP; column += LANES) {
        vint known[3] = {(vint){0} + INT32_MAX}; // beyond any lattice's reach
        vfloat odd[3] = {0};
        cell_randoms randoms = {0};
        for (size_t at = column; at < batch->count; at += SCNTEX_STRIP) {
            vfloat undefined = undefined_inputs(&own, at);
            vint moved = {0};
            UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
                vint corner;
                vfloat local = locate_in_cell(&map, axis, at, &corner);
                store_output(&own, SCNTEX_CELL_LOCAL_X + axis, at, local + undefined);
                moved |= corner ^ known[axis];
                known[axis] = corner;
            }
            if (v_any(moved)) {
                vuint sum = (vuint){0} + lattice->seed;
                UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
                    vuint cell = wrap_cell(lattice, axis, known[axis]);
                    sum += cell * axis_step(axis);
                    odd[axis] = v_float((vint)cell & 1);
                }
                draw_randoms(&randoms, &own, SCNTEX_CELL_RANDOM, v_hash_mix(sum));
            }
            UNROLLED_FOR (int axis = 0; axis < 3; axis++)
                store_output(&own, SCNTEX_CELL_ODD_X + axis, at, odd[axis] + undefined);
            store_randoms(&randoms, &own, SCNTEX_CELL_RANDOM, at, undefined);
        }
    }
}
