// The live window. Call it on the main thread.
#ifndef SCNTEX_CLI_WINDOW_WINDOW_H
#define SCNTEX_CLI_WINDOW_WINDOW_H

#include "options/options.h"

#include <stdatomic.h>

// Runs until the window is closed or a signal sets `interrupted`. Where there can be no window, it fails at
// once with SCNTEX_ERROR_UNAVAILABLE.
bool cli_window_run(const cli_options *options, const atomic_bool *interrupted, scntex_error *error);

#endif
