// Engine targets: from a Lua table to the maps that it packs.
#ifndef SCNTEX_CLI_PRODUCE_TARGET_H
#define SCNTEX_CLI_PRODUCE_TARGET_H

#include "run.h"

#include <scntex/bake.h>

typedef struct cli_target {
    scntex_target packing;
    bool glb; // one .glb rather than image files
} cli_target;

// Whether --target names a file rather than an engine.
bool cli_target_is_file(const char *target);

// Loads options->target. `cancel` may be NULL.
bool cli_target_load(const cli_options *options, const atomic_bool *cancel, cli_target *target,
                     scntex_error *error);

#endif
