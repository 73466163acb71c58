// One whole run of the command on a script. Nothing here prints, and any thread may call it.
#ifndef SCNTEX_CLI_PRODUCE_RUN_H
#define SCNTEX_CLI_PRODUCE_RUN_H

#include "inputs/listener.h"
#include "lua/script.h"
#include "options/options.h"

// Runs the script and writes the maps, or whatever else the options ask for, ignoring `watch`. To bake with
// other parameter values, pass a copy of the options with more `sets`; the last of a name wins. Only wrong
// usage is SCNTEX_ERROR_ARGUMENT.
bool cli_run(const cli_options *options, const cli_listener *listener, scntex_error *error);

#endif
