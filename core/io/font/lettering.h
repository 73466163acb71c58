// Setting text in a TrueType or OpenType font.
#ifndef SCNTEX_IO_FONT_LETTERING_H
#define SCNTEX_IO_FONT_LETTERING_H

#include "drawing/pen.h"
#include "platform/file.h"
#include "platform/path.h"

#define SCNTEX_MAX_FONT_BYTES ((size_t)1 << 28)
#define SCNTEX_MAX_TEXT_BYTES 16384

// Lengths are in ems.
typedef struct scntex_lettering {
    const char *text; // UTF-8
    size_t length;
    double align;       // the share of each line that lies left of x = 0
    double spacing;     // added between letters
    double line_height; // 0 for the font's own
    bool kerning;
} scntex_lettering;

// Draws with y pointing up and the first baseline at y = 0. Errors call the font `name`.
bool scntex_draw_lettering(scntex_pen *pen, const scntex_bytes *font, const char *name,
                           const scntex_lettering *lettering, scntex_error *error);

// The path of an installed font with this file name, or of the default font for NULL.
bool scntex_find_font(const char *name, char path[SCNTEX_PATH_SIZE]);

#endif
