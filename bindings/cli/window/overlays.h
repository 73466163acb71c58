// What lies over the picture: errors, notices, a parameter's help, and the list of keys.
#ifndef SCNTEX_CLI_WINDOW_OVERLAYS_H
#define SCNTEX_CLI_WINDOW_OVERLAYS_H

#include "window/ui.h"

void cli_draw_overlays(cli_ui *ui);

#endif
