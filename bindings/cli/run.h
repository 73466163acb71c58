// One whole run of the command on a script. Nothing here prints, and any thread may call it.
#ifndef SCNTEX_CLI_RUN_H
#define SCNTEX_CLI_RUN_H

#include "lua/script.h"
#include "options/options.h"

typedef struct cli_figures {
    double script_seconds, mesh_seconds, bake_seconds;
    size_t triangles; // of the mesh as loaded; 0 without one
} cli_figures;

// Hears from a run, perhaps on other threads, one call at a time. Every member is optional. All calls have
// observer.user as their `user`.
typedef struct cli_listener {
    scntex_observer observer;
    void (*read)(void *user, const char *path);    // a file that the run depends on; may be told twice
    void (*wrote)(void *user, const char *path);   // an output, once it is in place
    void (*skipped)(void *user, const char *path); // an output that --skip-existing kept
    const atomic_bool *cancel;                     // stops the run when set
    cli_figures *figures;                          // added to as the run goes
} cli_listener;

// Runs the script and writes the maps, or whatever else the options ask for, ignoring `watch`. To bake with
// other parameter values, pass a copy of the options with more `sets`; the last of a name wins. Only wrong
// usage is SCNTEX_ERROR_ARGUMENT.
bool cli_run(const cli_options *options, const cli_listener *listener, scntex_error *error);

#endif
