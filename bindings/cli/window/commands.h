// What keys and buttons do.
#ifndef SCNTEX_CLI_WINDOW_COMMANDS_H
#define SCNTEX_CLI_WINDOW_COMMANDS_H

#include "window/ui.h"

// A command is named by the character that gives it, so keys follow the keyboard's layout.
void cli_run_command(cli_ui *ui, unsigned character);

// Movements are in points, rightwards and downwards.
void cli_orbit(cli_ui *ui, double right, double down);
void cli_pan(cli_ui *ui, double right, double down);
void cli_turn_light(cli_ui *ui, double right);
// Keeps what is at (x, y) in its place.
void cli_zoom(cli_ui *ui, double doublings, double x, double y);

#endif
