// Dividing a splat's body into plans, by how often each instruction must run.
//
//   plan        once for each source. Exports the radius, then the imports of `per_sample`, which are also
//               those of `lines`, in their order and less the kernel position.
//   per_sample  once for each source and sample. Exports the key and the channels.
//
// On a grid, the kernel's x follows the column alone, its y the row alone, and its z neither. So there
// `per_sample` divides again:
//
//   lines       what needs x or y but not both, along one row and one column. Exports the imports of:
//   crossings   the rest, down a column of vectors, where all but the rows' values are uniform.
#ifndef SCNTEX_CPU_BODY_PLANS_H
#define SCNTEX_CPU_BODY_PLANS_H

#include "cpu/machine.h"

bool scntex_plan_body(scntex_machine *machine, size_t most_sources, scntex_error *error);

#endif
