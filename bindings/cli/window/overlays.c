#include "window/overlays.h"

#include "base/memory.h"

#include <math.h>

enum { MARGIN = 14, PADDING = 12, HELP_COLUMN_WIDTH = 300, HELP_KEY_WIDTH = 112, HELP_ROW_HEIGHT = 22 };

static const cli_color card_color = 0x1b1d22ff, error_color = 0xff6b62ff;

// A row with no keys is a heading.
static const struct {
    const char *keys, *meaning;
} help_rows[] = {
    {NULL, "Camera"},
    {"drag, arrows", "orbit"},
    {"right drag", "pan"},
    {"wheel, + -", "zoom"},
    {"ctrl drag, L", "turn the light"},
    {"R", "reset"},
    {"", ""},
    {NULL, "Show"},
    {"M", "next shape"},
    {"1 to 9, C", "lit, or one channel"},
    {"F", "flat, repeated 3 x 3"},
    {"D", "displace by height"},
    {"space", "play or pause time"},
    {", . 0", "back, on, rewind"},
    {NULL, "Parameters"},
    {"shift drag", "slide finely"},
    {"right click", "undo tuning"},
    {"tab", "hide the panel"},
    {"S", "save the values"},
    {"", ""},
    {"", ""},
    {NULL, "Files and window"},
    {"E", "export the maps"},
    {"P", "save a screenshot"},
    {"H", "this help"},
    {"Q", "quit"},
};

static void draw_trouble(const cli_ui *ui, cli_trouble kind) {
    static const char *const headings[CLI_TROUBLE_COUNT] = {
        [CLI_TROUBLE_SCRIPT] = "The script failed. Mend it and save.",
        [CLI_TROUBLE_PICTURE] = "The picture could not be made.",
        [CLI_TROUBLE_MODEL] = "The model could not be made.",
    };
    cli_canvas *canvas = ui->session->canvas;
    const char *message = ui->session->troubles[kind].message;
    cli_box card = cli_box_inset(ui->picture, MARGIN, MARGIN);
    cli_box text = cli_box_inset(card, PADDING + 6, PADDING);
    const cli_box heading = {text.x, text.y, text.width, CLI_LINE_HEIGHT};
    text.y += CLI_LINE_HEIGHT + 4;
    text.height -= CLI_LINE_HEIGHT + 4;
    card.height +=
        cli_canvas_paragraph(canvas, text, (cli_text_style){.face = CLI_FACE_CODE}, message) - text.height;

    cli_canvas_box(canvas, card, 8, error_color);
    cli_canvas_box(canvas, cli_box_inset(card, 1, 1), 7, 0x2e1516ff);
    cli_canvas_text(canvas, heading, (cli_text_style){.face = CLI_FACE_BOLD, .color = error_color},
                    headings[kind]);
    cli_canvas_paragraph(canvas, text, (cli_text_style){.face = CLI_FACE_CODE, .color = CLI_INK}, message);
}

static void draw_notice(const cli_ui *ui, const char *message, cli_color color) {
    cli_canvas *canvas = ui->session->canvas;
    cli_box text = cli_box_inset(ui->picture, MARGIN + PADDING, MARGIN + PADDING / 2.0f);
    const float bottom = text.y + text.height;
    text.height = cli_canvas_paragraph(canvas, text, (cli_text_style){0}, message);
    if (text.height == CLI_LINE_HEIGHT)
        text.width = fminf(text.width, cli_canvas_text_width(canvas, CLI_FACE_TEXT, message) + 1);
    text.x = (ui->picture.width - text.width) / 2;
    text.y = bottom - text.height;
    cli_canvas_box(canvas, cli_box_inset(text, -PADDING, -PADDING / 2.0f), 8, card_color);
    cli_canvas_paragraph(canvas, text, (cli_text_style){.color = color}, message);
}

static void draw_help_row(cli_canvas *canvas, cli_box row, const char *keys, const char *meaning) {
    if (!keys) {
        cli_canvas_text(canvas, row, (cli_text_style){.face = CLI_FACE_BOLD, .color = CLI_INK}, meaning);
        return;
    }
    const float key_width = fminf(HELP_KEY_WIDTH, 0.42f * row.width);
    cli_canvas_text(canvas, (cli_box){row.x, row.y, key_width, row.height},
                    (cli_text_style){.face = CLI_FACE_CODE, .color = CLI_ACCENT}, keys);
    cli_canvas_text(canvas, (cli_box){row.x + key_width, row.y, row.width - key_width, row.height},
                    (cli_text_style){.color = 0xc4c8d0ff}, meaning);
}

static void draw_help(cli_ui *ui) {
    enum { FIRST_COLUMN_ROWS = 14, HELP_PADDING = 22 };
    cli_canvas *canvas = ui->session->canvas;
    const cli_box area = {0, 0, ui->window.width, ui->picture.height};
    const float column = fminf(HELP_COLUMN_WIDTH, area.width / 2 - HELP_PADDING);
    const float row = fminf(HELP_ROW_HEIGHT, (area.height - 2 * HELP_PADDING) / FIRST_COLUMN_ROWS);
    const cli_box table =
        cli_box_inset(area, area.width / 2 - column, (area.height - FIRST_COLUMN_ROWS * row) / 2);
    cli_ui_add_region(ui, (cli_region){area, CLI_ACTION_COMMAND, .part = 'h'});
    cli_canvas_box(canvas, area, 0, 0x00000070);
    cli_canvas_box(canvas, cli_box_inset(table, -HELP_PADDING, 4 - HELP_PADDING), 12, card_color);
    for (size_t k = 0; k < SCNTEX_COUNT_OF(help_rows); k++) {
        const float x = table.x + (k < FIRST_COLUMN_ROWS ? 0 : column + PADDING);
        const cli_box place = {x, table.y + k % FIRST_COLUMN_ROWS * row, column - PADDING, row};
        draw_help_row(canvas, place, help_rows[k].keys, help_rows[k].meaning);
    }
}

// "" when the pointer is on no parameter.
static const char *hovered_help(const cli_ui *ui) {
    const scntex_script *script = &ui->session->script;
    const bool on_param = ui->hovered.action >= CLI_ACTION_LABEL && ui->hovered.param < script->param_count;
    return on_param && ui->held.action == CLI_ACTION_NONE ? script->params[ui->hovered.param].help : "";
}

void cli_draw_overlays(cli_ui *ui) {
    const cli_session *session = ui->session;
    for (cli_trouble kind = 0; kind < CLI_TROUBLE_COUNT; kind++) {
        if (session->troubles[kind].status != SCNTEX_OK) {
            draw_trouble(ui, kind);
            break;
        }
    }
    if (session->notice.until != 0)
        draw_notice(ui, session->notice.text, session->notice.is_warning ? CLI_ACCENT : CLI_INK);
    else if (*hovered_help(ui))
        draw_notice(ui, hovered_help(ui), CLI_INK);
    if (ui->shows_help)
        draw_help(ui);
}
