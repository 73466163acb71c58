// From GLFW's events to commands, the camera and the panel.
#ifndef SCNTEX_CLI_WINDOW_INPUT_H
#define SCNTEX_CLI_WINDOW_INPUT_H

#include "window/ui.h"

#include <GLFW/glfw3.h>

// Start from zeros but for `ui`.
typedef struct cli_input {
    cli_ui *ui;
    double x, y;      // the pointer, in points
    int button, mods; // that began the drag in hand
    double knob;      // where a slider that is held has been dragged to
} cli_input;

// Sets the window's user pointer and callbacks.
void cli_input_attach(cli_input *input, GLFWwindow *window);
// Call when the controls may have moved under the pointer.
void cli_input_update_hover(cli_input *input);

#endif
