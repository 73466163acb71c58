// Writes the maps or a screenshot on a worker.
#ifndef SCNTEX_CLI_WINDOW_EXPORTER_H
#define SCNTEX_CLI_WINDOW_EXPORTER_H

#include "lua/script.h"
#include "options/options.h"
#include "window/worker.h"

typedef struct cli_exporter {
    cli_worker worker;

    // The job: a screenshot if there is one, and otherwise the maps.
    cli_options options;
    scntex_strings sets;
    scntex_texture *screenshot;

    // Its outcome, to read once the worker is collected.
    scntex_strings written, warnings;
    scntex_error error; // SCNTEX_OK for none
} cli_exporter;

// Start from zeros, and stop it whether or not this succeeds.
bool cli_exporter_launch(cli_exporter *exporter, const cli_options *options, scntex_error *error);
void cli_exporter_stop(cli_exporter *exporter);

// The worker must be idle for these.

// What the command would write without --watch, with the script's present parameters and at this time.
bool cli_exporter_start_maps(cli_exporter *exporter, const scntex_script *script, double time,
                             scntex_error *error);
// Copies the RGB pixels, and saves them under the first free name.
bool cli_exporter_start_screenshot(cli_exporter *exporter, const uint8_t *pixels, int width, int height,
                                   scntex_error *error);

#endif
