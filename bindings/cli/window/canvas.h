// Drawing boxes, text and the picture in the window. Lengths are points from the top left, which HiDPI
// screens magnify.
#ifndef SCNTEX_CLI_WINDOW_CANVAS_H
#define SCNTEX_CLI_WINDOW_CANVAS_H

#include "window/font.h"

#define CLI_LINE_HEIGHT 18

typedef uint32_t cli_color; // 0xRRGGBBAA, in sRGB

typedef struct cli_box {
    float x, y, width, height;
} cli_box;

typedef struct cli_text_style {
    cli_face face;
    cli_color color;
    float align; // 0 for left, 0.5 for centred, 1 for right
} cli_text_style;

typedef struct cli_canvas cli_canvas;

// Works in the current context.
cli_canvas *cli_canvas_create(scntex_error *error);
void cli_canvas_destroy(cli_canvas *canvas); // accepts NULL

// The size is in pixels, and `scale` is pixels for each point.
void cli_canvas_begin(cli_canvas *canvas, int width, int height, float scale, cli_color background);
void cli_canvas_end(cli_canvas *canvas);
// Keeps what is drawn from now on inside the box; NULL for the whole window.
void cli_canvas_clip(cli_canvas *canvas, const cli_box *box);

// Copies RGB pixels, top row first.
bool cli_canvas_set_picture(cli_canvas *canvas, const uint8_t *pixels, int width, int height,
                            scntex_error *error);
// Fills the box. A picture that was made for other proportions is cropped.
void cli_canvas_picture(cli_canvas *canvas, cli_box box);

void cli_canvas_box(cli_canvas *canvas, cli_box box, float radius, cli_color color);
// Evenly spaced colours from left to right; at least two.
void cli_canvas_gradient(cli_canvas *canvas, cli_box box, float radius, const cli_color *stops, int count);

float cli_canvas_text_width(cli_canvas *canvas, cli_face face, const char *text);
// One line, centred in the box's height, and cut short with dots if it is too long.
void cli_canvas_text(cli_canvas *canvas, cli_box box, cli_text_style style, const char *text);
// As many wrapped lines as fit. Returns their height; a transparent colour only measures.
float cli_canvas_paragraph(cli_canvas *canvas, cli_box box, cli_text_style style, const char *text);

bool cli_canvas_is_software(const cli_canvas *canvas);
size_t cli_canvas_count_gl_objects(const cli_canvas *canvas);

static inline bool cli_box_contains(cli_box box, float x, float y) {
    return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

static inline cli_box cli_box_inset(cli_box box, float x, float y) {
    return (cli_box){box.x + x, box.y + y, box.width - 2 * x, box.height - 2 * y};
}

#endif
