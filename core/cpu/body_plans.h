// Dividing a splat's body into plans, by how often each instruction must run.
//
//   plan        once for each source. Exports the radius, then the imports of `per_sample`, which are also
//               those of `lines`, in their order and less the kernel position.
//   per_sample  once for each source and sample. Exports the key and the channels.
//
// On a grid, the kernel's x follows the column alone, its y the row alone, and its z neither. So there
// `per_sample` divides again:
//
//   lines       what needs x or y but not both, along one row and one column. Exports what `crossings`
//               imports from it, in that order, and then the inputs of:
//   look_ups    textures that lie square to the grid. Their outputs are the other imports of:
//   crossings   the rest, which is arithmetic, down columns of vectors.
#ifndef SCNTEX_CPU_BODY_PLANS_H
#define SCNTEX_CPU_BODY_PLANS_H

#include "cpu/machine.h"

bool scntex_plan_body(scntex_machine *machine, const scntex_generator *splat, scntex_error *error);

#endif
