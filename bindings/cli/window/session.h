// All that the window shows, and keeping it up to date. It belongs to the window's thread; the slow work is
// done by workers, which hand their results over here.
#ifndef SCNTEX_CLI_WINDOW_SESSION_H
#define SCNTEX_CLI_WINDOW_SESSION_H

#include "window/canvas.h"
#include "window/exporter.h"
#include "window/loader.h"
#include "window/renderer.h"

// Lasting troubles, the most urgent first.
typedef enum cli_trouble {
    CLI_TROUBLE_SCRIPT,
    CLI_TROUBLE_PICTURE,
    CLI_TROUBLE_MODEL,
    CLI_TROUBLE_COUNT
} cli_trouble;

// A passing message.
typedef struct cli_notice {
    char text[sizeof(scntex_error)];
    bool is_warning;
    double until; // 0 for none
} cli_notice;

typedef struct cli_session {
    const cli_options *options;
    cli_canvas *canvas;
    cli_loader loader;
    cli_renderer renderer;
    cli_exporter exporter;

    scntex_script script;  // the last good run
    scntex_script retired; // an earlier one, for as long as the renderer is using it
    bool has_run;          // whether any run has ended, well or not
    bool relay_warnings;   // of the next picture; later ones would repeat them
    bool script_is_slow;

    bool animated, playing;
    double clock_start; // when time would have been 0
    bool wants_maps, wants_screenshot;

    scntex_error troubles[CLI_TROUBLE_COUNT];
    cli_notice notice;
    bool needs_drawing, has_new_picture, traces;
} cli_session;

// Start from zeros, and end it whether or not this succeeds.
bool cli_session_begin(cli_session *session, const cli_options *options, cli_canvas *canvas,
                       scntex_error *error);
void cli_session_end(cli_session *session);

// Takes in what the workers have finished.
void cli_session_collect(cli_session *session);
// Starts the work that is due. Returns the time at which to call it again even if nothing happens, or
// infinity.
double cli_session_dispatch(cli_session *session, bool may_play);

// Marks the picture as out of date, and returns its view for changing.
scntex_view *cli_session_change_view(cli_session *session);
void cli_session_set_time(cli_session *session, double time);

void cli_session_tune(cli_session *session, scntex_param *param, const double numbers[3]);
void cli_session_untune(cli_session *session, const scntex_param *param);
void cli_session_save_params(cli_session *session);

// In the window and the terminal.
SCNTEX_PRINTF(3) void cli_session_notify(cli_session *session, bool is_warning, const char *format, ...);

#endif
