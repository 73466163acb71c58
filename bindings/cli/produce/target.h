// Engine targets: from a Lua table to the maps that it packs.
#ifndef SCNTEX_CLI_PRODUCE_TARGET_H
#define SCNTEX_CLI_PRODUCE_TARGET_H

#include "lua/data.h"
#include "produce/run.h"

#include <scntex/bake.h>

#define CLI_INVERTED "1 - " // before a source in the list of a map

typedef struct cli_target {
    scntex_data data;
    const scntex_data *lists; // in that, the table of maps; NULL for none
    scntex_map *maps;         // once they are packed
    size_t map_count;
    bool green_down;
    bool glb;             // one .glb rather than image files
    const char *material; // the engine to write one for; NULL for none
    bool scale_emission;  // the emission map itself is scaled down for that material
    bool mesh;            // NAME_mesh.obj is written even where the mesh has not changed
} cli_target;

// Whether --target names a file rather than an engine.
bool cli_target_is_file(const char *target);

// Loads options->target. Release it whether or not this succeeds. `cancel` may be NULL.
bool cli_target_load(const cli_options *options, const atomic_bool *cancel, cli_target *target,
                     scntex_error *error);
// Makes the target's maps, which may name the look's outputs.
bool cli_target_pack(const cli_options *options, const scntex_look *look, cli_target *target,
                     scntex_error *error);
void cli_target_release(cli_target *target); // accepts zeros

#endif
