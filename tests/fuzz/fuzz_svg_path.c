// SVG path data, through to distances. The length chooses the fill rule.
#include "drawing/svg_path.h"
#include "fuzz.h"

#include <math.h>

enum { LONGEST = 400 }; // longer data finds nothing new, and crossings make it slow

void fuzz(scntex_bytes *input) {
    scntex_pen pen = {0};
    scntex_texture *table = NULL;
    scntex_drawing_frame frame;
    scntex_error error = {0};
    bool drawn = scntex_draw_svg_path(&pen, (const char *)input->data, input->size % LONGEST, &error) &&
                 scntex_pen_finish(&pen, (scntex_fill_rule)(input->size % 3), NULL, &table, &frame, &error);
    EXPECT(drawn || error.message[0]);
    if (table) {
        EXPECT(scntex_is_table(table));
        scntex_drawing drawing = scntex_drawing_in(table);
        EXPECT(isfinite(scntex_drawing_distance(&drawing, 0.1, 0.2)));
    }
    scntex_texture_release(table);
    scntex_pen_release(&pen);
}
