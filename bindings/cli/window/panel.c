#include "window/panel.h"

#include "window/slider.h"

#include "platform/path.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MARGIN = 16, HEADER_HEIGHT = 46, ROW_HEIGHT = 22, TRACK_HEIGHT = 18, PARAM_GAP = 10, KNOB_RADIUS = 6 };

// The next row of one parameter.
typedef struct cursor {
    cli_ui *ui;
    cli_canvas *canvas;
    const scntex_param *param;
    size_t index;
    cli_box room; // its height is unused
} cursor;

static cli_box take_row(cursor *at, float height) {
    const cli_box row = {at->room.x, at->room.y, at->room.width, height};
    at->room.y += height;
    return row;
}

static cli_box right_part(cli_box row, float width, float height) {
    return (cli_box){row.x + row.width - width, row.y + (row.height - height) / 2, width, height};
}

static bool add_region(const cursor *at, cli_box box, cli_action action, int part) {
    return cli_ui_add_region(at->ui, (cli_region){box, action, at->index, part});
}

static cli_color pack_color(const double rgb[3]) {
    cli_color color = 0;
    for (int c = 0; c < 3; c++)
        color = (color | (cli_color)lround(255 * fmin(fmax(rgb[c], 0), 1))) << 8;
    return color | 255;
}

// The name, with a dot if it is tuned, and the value, left of a control `reserved` points wide.
static cli_box draw_label(cursor *at, const char *value, float reserved) {
    const cli_box row = take_row(at, ROW_HEIGHT);
    const float room = row.width - reserved;
    const float value_width = fminf(cli_canvas_text_width(at->canvas, CLI_FACE_CODE, value), 0.68f * room);
    add_region(at, row, CLI_ACTION_LABEL, 0);
    if (cli_tuning_find(&at->ui->session->loader.tuning, at->param->name))
        cli_canvas_box(at->canvas, (cli_box){row.x - 10, row.y + row.height / 2 - 2, 5, 5}, 3, CLI_ACCENT);
    cli_canvas_text(at->canvas, (cli_box){row.x, row.y, room - value_width - 8, row.height},
                    (cli_text_style){.color = CLI_INK}, at->param->name);
    cli_canvas_text(at->canvas, (cli_box){row.x + room - value_width, row.y, value_width, row.height},
                    (cli_text_style){CLI_FACE_CODE, CLI_FAINT_INK, 1}, value);
    return row;
}

static float knob_x(cli_box row, double share) {
    return row.x + KNOB_RADIUS + (float)share * (row.width - 2 * KNOB_RADIUS);
}

static void draw_knob(const cursor *at, cli_box row, int part, double share) {
    const float radius = KNOB_RADIUS + add_region(at, row, CLI_ACTION_SLIDE, part);
    const cli_box knob =
        cli_box_inset((cli_box){knob_x(row, share), row.y + row.height / 2, 0, 0}, -radius, -radius);
    cli_canvas_box(at->canvas, cli_box_inset(knob, -2, -2), radius + 2, CLI_PANEL);
    cli_canvas_box(at->canvas, knob, radius, CLI_INK);
}

static void draw_numbers(cursor *at, int count) {
    const double *numbers = at->param->value.numbers;
    char value[96];
    if (count == 1)
        snprintf(value, sizeof value, "%.6g", numbers[0]);
    else
        snprintf(value, sizeof value, "%.3g, %.3g, %.3g", numbers[0], numbers[1], numbers[2]);
    draw_label(at, value, 0);
    for (int part = 0; part < count; part++) {
        const cli_box row = take_row(at, TRACK_HEIGHT);
        const double share = cli_slider_share(at->param, part);
        cli_box track = cli_box_inset(row, 0, TRACK_HEIGHT / 2.0f - 2);
        cli_canvas_box(at->canvas, track, 2, CLI_WELL);
        track.width = knob_x(row, share) - row.x;
        cli_canvas_box(at->canvas, track, 2, CLI_ACCENT);
        draw_knob(at, row, part, share);
    }
}

static void draw_switch(cursor *at) {
    const bool on = at->param->value.numbers[0] != 0;
    const cli_box row = draw_label(at, "", 36), well = right_part(row, 32, 18);
    const bool lit = add_region(at, row, CLI_ACTION_PICK, !on);
    cli_canvas_box(at->canvas, well, 9, on ? CLI_ACCENT : lit ? CLI_HOVER : CLI_WELL);
    cli_canvas_box(at->canvas, (cli_box){well.x + (on ? 17 : 3), well.y + 3, 12, 12}, 6,
                   on ? CLI_PANEL : CLI_INK);
}

static void draw_color_slider(cursor *at, const double hsv[3], int part) {
    enum { STOPS = 7 };
    cli_color stops[STOPS];
    for (int k = 0; k < STOPS; k++) {
        double place[3] = {hsv[0], part ? hsv[1] : 0.75, part ? fmax(hsv[2], 0.3) : 0.9}, rgb[3];
        place[part] = (double)k / (STOPS - 1);
        cli_rgb_from_hsv(place, rgb);
        stops[k] = pack_color(rgb);
    }
    const cli_box row = take_row(at, TRACK_HEIGHT + 2);
    cli_canvas_gradient(at->canvas, cli_box_inset(row, 0, row.height / 2 - 4), 4, stops, STOPS);
    draw_knob(at, row, part, hsv[part]);
}

static void draw_color(cursor *at) {
    cli_panel *panel = &at->ui->panel;
    const cli_color color = pack_color(at->param->value.numbers);
    char value[16];
    snprintf(value, sizeof value, "#%06x", color >> 8);
    const cli_box row = draw_label(at, value, 40), swatch = right_part(row, 32, 18);
    const bool lit = add_region(at, row, CLI_ACTION_UNFOLD, 0);
    cli_canvas_box(at->canvas, swatch, 5, lit ? CLI_INK : CLI_HOVER);
    cli_canvas_box(at->canvas, cli_box_inset(swatch, 1, 1), 4, color);
    if (panel->unfolded != at->index + 1)
        return;
    cli_update_hsv(at->param->value.numbers, panel->hsv);
    for (int part = 0; part < 3; part++)
        draw_color_slider(at, panel->hsv, part);
}

// Buttons that flow over as many rows as they need.
static void draw_choice(cursor *at) {
    enum { PADDING = 9, GAP = 4 };
    draw_label(at, "", 0);
    cli_box row = {0};
    for (size_t k = 0; k < at->param->choice_count; k++) {
        const char *name = at->param->choices[k];
        const float width =
            fminf(cli_canvas_text_width(at->canvas, CLI_FACE_TEXT, name) + 2 * PADDING, at->room.width);
        if (width > row.width)
            row = take_row(at, ROW_HEIGHT + GAP);
        const cli_box button = {row.x, row.y + GAP / 2.0f, width, ROW_HEIGHT};
        const bool on = k == (size_t)at->param->value.numbers[0],
                   lit = add_region(at, button, CLI_ACTION_PICK, (int)k);
        cli_canvas_box(at->canvas, button, 5, on ? CLI_ACCENT : lit ? CLI_HOVER : CLI_WELL);
        cli_canvas_text(at->canvas, cli_box_inset(button, PADDING, 0),
                        (cli_text_style){CLI_FACE_TEXT, on ? CLI_PANEL : CLI_INK, 0.5f}, name);
        row.x += width + GAP;
        row.width -= width + GAP;
    }
}

static void draw_param(cursor *at) {
    switch (at->param->type) {
    case SCNTEX_PARAM_NUMBER: draw_numbers(at, 1); break;
    case SCNTEX_PARAM_VECTOR: draw_numbers(at, 3); break;
    case SCNTEX_PARAM_BOOLEAN: draw_switch(at); break;
    case SCNTEX_PARAM_COLOR: draw_color(at); break;
    case SCNTEX_PARAM_CHOICE: draw_choice(at); break;
    case SCNTEX_PARAM_STRING: draw_label(at, at->param->value.text, 0); break;
    }
    take_row(at, PARAM_GAP);
}

static void draw_header(cli_ui *ui, cli_box header) {
    cli_canvas *canvas = ui->session->canvas;
    cli_ui_add_region(ui, (cli_region){.box = header, .action = CLI_ACTION_PANEL});
    const cli_box row = cli_box_inset(header, MARGIN, 0), button = right_part(row, 48, ROW_HEIGHT);
    const bool lit = cli_ui_add_region(ui, (cli_region){button, CLI_ACTION_COMMAND, .part = 's'});
    cli_canvas_text(canvas, (cli_box){row.x, row.y, row.width - button.width - 8, row.height},
                    (cli_text_style){.face = CLI_FACE_BOLD, .color = CLI_INK},
                    scntex_path_name(ui->session->options->script));
    cli_canvas_box(canvas, button, 5, lit ? CLI_HOVER : CLI_WELL);
    cli_canvas_text(canvas, button, (cli_text_style){CLI_FACE_TEXT, CLI_INK, 0.5f}, "save");
    cli_canvas_box(canvas, (cli_box){header.x, header.y + header.height - 1, header.width, 1}, 0, 0x2a2d35ff);
}

static void fit_scroll(cli_ui *ui, cli_box list, float content_height) {
    ui->panel.scroll_limit = fmaxf(content_height - list.height, 0);
    const float scroll = fminf(ui->panel.scroll, ui->panel.scroll_limit);
    ui->session->needs_drawing |= scroll != ui->panel.scroll;
    ui->panel.scroll = scroll;
    const float shown = list.height / content_height;
    if (shown < 1)
        cli_canvas_box(
            ui->session->canvas,
            (cli_box){list.x + list.width - 6, list.y + scroll * shown + 2, 3, list.height * shown - 4}, 2,
            CLI_HOVER);
}

void cli_panel_draw(cli_ui *ui, cli_box box) {
    const scntex_script *script = &ui->session->script;
    const cli_box list = {box.x, box.y + HEADER_HEIGHT, box.width, fmaxf(box.height - HEADER_HEIGHT, 0)};
    const float top = list.y - ui->panel.scroll;
    cursor at = {ui, ui->session->canvas,
                 .room = {list.x + MARGIN, top + PARAM_GAP, list.width - 2 * MARGIN, 0}};
    cli_ui_add_region(ui, (cli_region){.box = box, .action = CLI_ACTION_PANEL});
    cli_canvas_clip(at.canvas, &list);
    for (; at.index < script->param_count; at.index++) {
        at.param = &script->params[at.index];
        draw_param(&at);
    }
    fit_scroll(ui, list, at.room.y - top);
    cli_canvas_clip(at.canvas, NULL);
    draw_header(ui, (cli_box){box.x, box.y, box.width, HEADER_HEIGHT});
}

scntex_param *cli_panel_param(const cli_ui *ui, cli_region region) {
    const scntex_script *script = &ui->session->script;
    return region.action >= CLI_ACTION_LABEL && region.param < script->param_count
               ? &script->params[region.param]
               : NULL;
}

void cli_panel_press(cli_ui *ui, cli_region region) {
    scntex_param *param = cli_panel_param(ui, region);
    if (param && region.action == CLI_ACTION_PICK)
        cli_session_tune(ui->session, param, (const double[3]){region.part});
    if (region.action == CLI_ACTION_UNFOLD)
        ui->panel.unfolded = ui->panel.unfolded == region.param + 1 ? 0 : region.param + 1;
}

float cli_panel_knob(const cli_ui *ui, cli_region region) {
    const scntex_param *param = cli_panel_param(ui, region);
    if (!param)
        return region.box.x;
    return knob_x(region.box, param->type == SCNTEX_PARAM_COLOR ? ui->panel.hsv[region.part]
                                                                : cli_slider_share(param, region.part));
}

void cli_panel_slide(cli_ui *ui, cli_region region, float x) {
    scntex_param *param = cli_panel_param(ui, region);
    if (!param)
        return;
    const double share = fmin(fmax((x - knob_x(region.box, 0)) / (region.box.width - 2 * KNOB_RADIUS), 0), 1);
    double numbers[3];
    memcpy(numbers, param->value.numbers, sizeof numbers);
    if (param->type == SCNTEX_PARAM_COLOR) {
        ui->panel.hsv[region.part] = share;
        cli_rgb_from_hsv(ui->panel.hsv, numbers);
        for (int c = 0; c < 3; c++)
            numbers[c] = round(255 * numbers[c]) / 255;
    } else if (param->type == SCNTEX_PARAM_NUMBER || param->type == SCNTEX_PARAM_VECTOR) {
        numbers[region.part] = cli_slider_value(param, region.part, share);
    }
    ui->session->needs_drawing = true;
    cli_session_tune(ui->session, param, numbers);
}
