#include "window/ui.h"

#include "window/overlays.h"
#include "window/panel.h"

#include "platform/path.h"

#include <math.h>
#include <stdio.h>

enum { PANEL_WIDTH = 260, BAR_HEIGHT = 34, BUTTON_HEIGHT = 22, BUTTON_PADDING = 10, GAP = 6 };

bool cli_same_region(cli_region a, cli_region b) {
    return a.action == b.action && a.param == b.param && a.part == b.part;
}

bool cli_ui_add_region(cli_ui *ui, cli_region region) {
    if (ui->region_count < CLI_MAX_REGIONS && region.box.y + region.box.height > 0 &&
        region.box.y < ui->window.height)
        ui->regions[ui->region_count++] = region;
    return cli_same_region(region, ui->held.action != CLI_ACTION_NONE ? ui->held : ui->hovered);
}

cli_region cli_ui_region_at(const cli_ui *ui, float x, float y) {
    for (size_t k = ui->region_count; k-- > 0;)
        if (cli_box_contains(ui->regions[k].box, x, y))
            return ui->regions[k];
    return (cli_region){0};
}

void cli_ui_lay_out(cli_ui *ui, float width, float height) {
    const bool has_panel = ui->session->script.param_count > 0 && !ui->panel.hidden;
    ui->window = (cli_box){0, 0, width, height};
    ui->picture =
        (cli_box){0, 0, fmaxf(width - (has_panel ? PANEL_WIDTH : 0), 0), fmaxf(height - BAR_HEIGHT, 0)};
}

// Takes the button's room from the left of `room`, or from its right. One that does not fit is left out.
static void draw_button(cli_ui *ui, cli_box *room, bool on_right, const char *label, char command, bool on) {
    cli_canvas *canvas = ui->session->canvas;
    const float width = fminf(cli_canvas_text_width(canvas, CLI_FACE_TEXT, label), 140) + 2 * BUTTON_PADDING;
    if (width > room->width)
        return;
    const cli_box box = {on_right ? room->x + room->width - width : room->x, room->y, width, room->height};
    room->x += on_right ? 0 : width + GAP;
    room->width -= width + GAP;
    const bool lit = cli_ui_add_region(ui, (cli_region){box, CLI_ACTION_COMMAND, .part = command});
    cli_canvas_box(canvas, box, 5, on ? CLI_ACCENT : lit ? CLI_HOVER : 0x282b33ff);
    cli_canvas_text(canvas, cli_box_inset(box, BUTTON_PADDING, 0),
                    (cli_text_style){CLI_FACE_TEXT, on ? CLI_PANEL : CLI_INK, 0.5f}, label);
}

static void draw_status(const cli_session *session, cli_box room) {
    const char *activity = session->script_is_slow                          ? "running the script    "
                           : session->exporter.worker.busy                  ? "saving    "
                           : session->renderer.quality < CLI_QUALITY_SMOOTH ? "refining    "
                                                                            : "";
    char status[64];
    snprintf(status, sizeof status, "%s%.0f ms", activity, session->renderer.frame_seconds * 1e3);
    const cli_color color = session->script_is_slow ? CLI_ACCENT : CLI_FAINT_INK;
    if (room.width > 60)
        cli_canvas_text(session->canvas, cli_box_inset(room, GAP, 0),
                        (cli_text_style){CLI_FACE_TEXT, color, 1}, status);
}

static void draw_bar(cli_ui *ui, cli_box bar) {
    const cli_session *session = ui->session;
    const cli_shot *shot = &session->renderer.shot;
    cli_ui_add_region(ui, (cli_region){.box = bar, .action = CLI_ACTION_NONE});
    cli_canvas_box(session->canvas, bar, 0, 0x141519ff);
    cli_box room = cli_box_inset(bar, 8, (BAR_HEIGHT - BUTTON_HEIGHT) / 2.0f);
    draw_button(ui, &room, true, "help", 'h', ui->shows_help);
    draw_button(ui, &room, false, scntex_path_name(shot->shape), 'm', false);
    draw_button(ui, &room, false, scntex_preview_channel_name(shot->look, shot->channel), 'c',
                shot->channel != SCNTEX_PREVIEW_LIT);
    draw_button(ui, &room, false, "flat", 'f', shot->view.flat);
    if (cli_shot_height(shot) != SCNTEX_NO_NODE)
        draw_button(ui, &room, false, "displace", 'd', shot->displace);
    if (session->animated) {
        char label[48];
        snprintf(label, sizeof label, "%s  %.2f s", session->playing ? "pause" : "play", shot->view.time);
        draw_button(ui, &room, false, label, ' ', session->playing);
    }
    draw_button(ui, &room, true, "export", 'e', false);
    draw_status(session, room);
}

void cli_ui_draw(cli_ui *ui) {
    const cli_box picture = ui->picture, window = ui->window;
    ui->region_count = 0;
    cli_ui_add_region(ui, (cli_region){.box = picture, .action = CLI_ACTION_PICTURE});
    cli_canvas_picture(ui->session->canvas, picture);
    if (picture.width < window.width)
        cli_panel_draw(ui, (cli_box){picture.width, 0, window.width - picture.width, picture.height});
    draw_bar(ui, (cli_box){0, picture.height, window.width, window.height - picture.height});
    cli_draw_overlays(ui);
}
