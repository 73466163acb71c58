// Glyphs, drawn on first use into one texture. They come from DejaVu, or without it from a built-in font.
#ifndef SCNTEX_CLI_WINDOW_FONT_H
#define SCNTEX_CLI_WINDOW_FONT_H

#include "gl/image.h"

typedef enum cli_face { CLI_FACE_TEXT, CLI_FACE_BOLD, CLI_FACE_CODE, CLI_FACE_COUNT } cli_face;

// In the screen's own pixels.
typedef struct cli_glyph {
    uint32_t code_point;
    cli_face face;
    int atlas_x, atlas_y, width, height;
    int left, top; // from the pen, on the baseline
    float advance;
} cli_glyph;

typedef struct cli_font cli_font;

cli_font *cli_font_create(const scntex_gl *gl, scntex_error *error);
void cli_font_destroy(cli_font *font); // accepts NULL

// Call between frames. Drops the glyphs if the size has changed or the texture is full.
void cli_font_begin(cli_font *font, float pixels_per_em);
cli_glyph cli_font_glyph(cli_font *font, cli_face face, uint32_t code_point);
GLuint cli_font_texture(const cli_font *font);

#endif
