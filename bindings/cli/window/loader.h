// Runs the script on a worker whenever one of its files is saved or a parameter is tuned.
#ifndef SCNTEX_CLI_WINDOW_LOADER_H
#define SCNTEX_CLI_WINDOW_LOADER_H

#include "options/options.h"
#include "window/tuning.h"
#include "window/worker.h"

#include "platform/watcher.h"

// One run of the script.
typedef struct cli_load {
    scntex_setting *settings;
    size_t setting_count;
    bool after_save; // rather than after tuning

    scntex_script script;
    scntex_error error, watch_error; // SCNTEX_OK for none
} cli_load;

typedef struct cli_loader {
    const cli_options *options;
    scntex_watcher *watcher;
    cli_worker worker;
    cli_load load; // the worker's
    cli_tuning tuning;
    atomic_bool saved;
    bool save_pending, tuning_pending;
} cli_loader;

// Start from zeros, and stop it whether or not this succeeds. The first update runs the script.
bool cli_loader_launch(cli_loader *loader, const cli_options *options, scntex_error *error);
void cli_loader_stop(cli_loader *loader);

// Returns true with a run that has ended, whose script the caller must free. Runs that a later save or
// tuning cut short are never returned.
bool cli_loader_collect(cli_loader *loader, cli_load *load);
// Starts a run if one is due; for tuning, only if it may. One that is in its way is cancelled.
bool cli_loader_update(cli_loader *loader, bool may_tune, scntex_error *error);

#endif
