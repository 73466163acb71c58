// --watch: the live window or, without a display or OpenGL, a bake on each save.
#ifndef SCNTEX_CLI_WATCH_WATCH_H
#define SCNTEX_CLI_WATCH_WATCH_H

#include "options/options.h"

// Runs until the window is closed or a signal asks it to stop, and returns the exit status.
int cli_watch(const cli_options *options);

#endif
