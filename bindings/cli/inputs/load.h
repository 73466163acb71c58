// From the options to the script, mesh and view that they ask for. Any thread may call these.
#ifndef SCNTEX_CLI_INPUTS_LOAD_H
#define SCNTEX_CLI_INPUTS_LOAD_H

#include "inputs/listener.h"
#include "lua/script.h"
#include "options/options.h"

#include <scntex/mesh.h>
#include <scntex/preview.h>

// The time of a frame; without --frames, that of the still.
double cli_time_of_frame(const cli_options *options, int frame);

// Everything but the settings, at the first frame's time. It points into the options.
scntex_script_options cli_script_options(const cli_options *options);

// Runs a script with each --set first, then the settings in `request`, which therefore win; its look takes on
// the axes that are to tile. Free `script` whether or not this succeeds.
bool cli_run_script(const cli_options *options, const scntex_script_options *request, scntex_script *script,
                    scntex_error *error);

// `source` is a file or a shape. The listener hears of the files read, and of warnings.
scntex_mesh *cli_load_mesh(const cli_options *options, const char *source, const cli_listener *listener,
                           scntex_error *error);

// In a picture with a --size that is not square, the built-in plane is a sheet: it covers what a flat bake of
// that size does. This gives its height, or 0 if `source`, which may be NULL, is no sheet.
double cli_sheet_height(const cli_options *options, const char *source);
// Does nothing for a height of 0.
void cli_shape_sheet(scntex_mesh *plane, double height);

// As --displace, --subdivide and the look ask, at the first frame's time.
scntex_displace_options cli_displace_options(const cli_options *options, const scntex_look *look);
void cli_warn_if_not_subdivided(const cli_options *options, const scntex_mesh *mesh,
                                const scntex_mesh *displaced, const scntex_observer *observer);
// The same for a model other than the options' own.
scntex_displace_options cli_displace_sheet_options(const cli_options *options, const scntex_look *look,
                                                   double sheet_height);

scntex_preview_options cli_preview_options(const cli_options *options);
// With the size, samples, camera, seed and first frame's time; 1024 x 1024 without --size.
scntex_view cli_view(const cli_options *options);

#endif
