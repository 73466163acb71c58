// --new: a script to start from, and what an editor needs to complete and check it.
#ifndef SCNTEX_CLI_COMMANDS_NEW_SCRIPT_H
#define SCNTEX_CLI_COMMANDS_NEW_SCRIPT_H

#include "produce/run.h"

// Replaces neither a script nor a .luarc.json that exists.
bool cli_new_script(const cli_options *options, const cli_listener *listener, scntex_error *error);

#endif
