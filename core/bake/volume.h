// Streaming a volume into a NRRD for each map.
#ifndef SCNTEX_BAKE_VOLUME_H
#define SCNTEX_BAKE_VOLUME_H

#include "bake/baker.h"
#include "io/file.h"

// Writes and finishes one output for each of the baker's maps.
bool scntex_bake_volumes(scntex_baker *baker, scntex_output *const *outputs, scntex_map_losses *losses,
                         scntex_error *error);

#endif
