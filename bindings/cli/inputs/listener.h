// Who hears what a run reads, writes and warns of.
#ifndef SCNTEX_CLI_INPUTS_LISTENER_H
#define SCNTEX_CLI_INPUTS_LISTENER_H

#include <scntex/base.h>

#include <stdatomic.h>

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

#endif
