// The window's controls. Drawing them records where they are, and the pointer acts on that record, so a click
// is never lost between two frames.
#ifndef SCNTEX_CLI_WINDOW_UI_H
#define SCNTEX_CLI_WINDOW_UI_H

#include "window/session.h"

#define CLI_MAX_REGIONS 512

#define CLI_INK 0xe8eaeeffu
#define CLI_FAINT_INK 0x959ba6ffu
#define CLI_ACCENT 0xf0a848ffu
#define CLI_PANEL 0x1b1d22ffu
#define CLI_WELL 0x343842ffu
#define CLI_HOVER 0x464b58ffu

typedef enum cli_action {
    CLI_ACTION_NONE,
    CLI_ACTION_PICTURE,
    CLI_ACTION_COMMAND, // `part` is its character
    CLI_ACTION_PANEL,   // its background
    CLI_ACTION_LABEL,   // from here on, of the parameter `param`
    CLI_ACTION_SLIDE,   // `part` is the component: of a colour, hue, saturation or value
    CLI_ACTION_PICK,    // `part` is the new value of a switch or choice
    CLI_ACTION_UNFOLD,  // a colour's sliders
} cli_action;

typedef struct cli_region {
    cli_box box;
    cli_action action;
    size_t param;
    int part;
} cli_region;

typedef struct cli_panel {
    bool hidden;
    float scroll, scroll_limit;
    size_t unfolded; // 1 + the index of the colour whose sliders show, or 0
    double hsv[3];   // of that colour: a grey has no hue to work it out from
} cli_panel;

// Start from zeros but for `session`.
typedef struct cli_ui {
    cli_session *session;
    cli_box window, picture;
    cli_panel panel;
    bool shows_help, wants_to_quit;

    cli_region regions[CLI_MAX_REGIONS]; // back to front
    size_t region_count;
    cli_region hovered, held;
} cli_ui;

// Divides a window of this size in points between the picture and the controls.
void cli_ui_lay_out(cli_ui *ui, float width, float height);
void cli_ui_draw(cli_ui *ui);

// Records a region, and returns whether it should light up.
bool cli_ui_add_region(cli_ui *ui, cli_region region);
cli_region cli_ui_region_at(const cli_ui *ui, float x, float y);
bool cli_same_region(cli_region a, cli_region b);

#endif
