// Finding where a bake that should tile does not.
#ifndef SCNTEX_BAKE_SEAMS_H
#define SCNTEX_BAKE_SEAMS_H

#include "bake/sampler.h"

#include <scntex/program.h>

// Compares samples one period apart along each axis that tiles, and warns of each map and edge where they
// differ, or where a texture that the map repeats has a seam of its own.
// `program` is the sampler's, with the plan's fields as its outputs.
bool scntex_warn_of_seams(scntex_sampler *sampler, const scntex_program *program,
                          const scntex_bake_plan *plan, const scntex_bake_settings *options,
                          scntex_error *error);

#endif
