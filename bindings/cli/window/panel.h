// The panel, with a control for each parameter of the script.
#ifndef SCNTEX_CLI_WINDOW_PANEL_H
#define SCNTEX_CLI_WINDOW_PANEL_H

#include "window/ui.h"

void cli_panel_draw(cli_ui *ui, cli_box box);

// The parameter that a region belongs to; NULL for none, or if a reload has taken it away.
scntex_param *cli_panel_param(const cli_ui *ui, cli_region region);
// Works a switch, a choice or a colour's swatch.
void cli_panel_press(cli_ui *ui, cli_region region);
// Moves a slider's knob to `x`.
void cli_panel_slide(cli_ui *ui, cli_region region, float x);
// Where a slider's knob is.
float cli_panel_knob(const cli_ui *ui, cli_region region);

#endif
