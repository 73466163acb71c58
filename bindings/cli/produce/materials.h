// The material files that a target writes beside one batch of maps.
#ifndef SCNTEX_CLI_PRODUCE_MATERIALS_H
#define SCNTEX_CLI_PRODUCE_MATERIALS_H

#include "produce/batch.h"

// A released target's emission map must stay as it is, so its material gets this one as well.
#define CLI_SCALED_EMISSION "emission_scaled"

// For each part, what its material must know of the maps' values: `alpha` and `emission_strength`. The tiles
// of a slot agree, since they may share a material. Start from zeros. Without `find_peak` the strength is 1.
bool cli_survey_parts(cli_job *job, const scntex_mesh *surface, bool find_peak, scntex_gltf_part *parts,
                      scntex_error *error);

// The map that holds the emission alone, or NULL.
scntex_map *cli_find_emission(scntex_map *maps, size_t count);
// A PNG ends at 1, so a brighter emission is scaled down in its map and up again by the material. Other maps
// stay as they are.
void cli_fit_emission(scntex_map *map, double strength);

// Adds the files to the batch, and opens and fills them. With no `parts` it only adds their names.
bool cli_write_materials(cli_batch *batch, const scntex_gltf_part *parts, scntex_error *error);

// Appends the batch's maps as scripts/scntex/engines reads them. `parts` may be NULL.
void cli_describe_bake(scntex_text *text, const cli_batch *batch, const scntex_gltf_part *parts);

#endif
