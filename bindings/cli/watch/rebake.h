// --watch without a window.
#ifndef SCNTEX_CLI_WATCH_REBAKE_H
#define SCNTEX_CLI_WATCH_REBAKE_H

#include "options/options.h"

#include <stdatomic.h>

// Does what the options ask now and after each save, until a signal sets `interrupted`. A run that fails is
// reported and is no failure of this.
bool cli_rebake(const cli_options *options, const atomic_bool *interrupted, scntex_error *error);

#endif
