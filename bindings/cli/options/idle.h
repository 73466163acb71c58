// Options that are allowed together, but of which one then does nothing.
#ifndef SCNTEX_CLI_OPTIONS_IDLE_H
#define SCNTEX_CLI_OPTIONS_IDLE_H

#include "options/options.h"

// Warns once of each, going by what the table says that it serves.
void cli_warn_of_idle_options(const cli_options *options, bool has_window, const scntex_observer *observer);

#endif
