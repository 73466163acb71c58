// One whole bake, as the command does it.
#ifndef SCNTEX_CLI_RUN_H
#define SCNTEX_CLI_RUN_H

#include "options.h"

// Hears from a run, perhaps on other threads, one call at a time. Every member is optional.
typedef struct cli_listener {
    scntex_observer observer;
    void (*read)(void *user, const char *path);  // an input of the run; may be told twice
    void (*wrote)(void *user, const char *path); // an output, once it is in place
} cli_listener;

// Runs the script and writes the maps, or whatever else the options ask for, ignoring `watch`. To bake with
// other parameter values, pass a copy of the options with more `sets`; the last of a name wins. Prints
// nothing, and may run on any thread. Calls have observer.user as their `user`.
bool cli_run(const cli_options *options, const cli_listener *listener, scntex_error *error);

#endif
