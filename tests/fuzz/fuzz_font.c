// A font, in which a fixed text is set, and then its own last bytes as a text.
#include "fuzz.h"
#include "io/font/lettering.h"

enum { TAIL = 12 };

static void set(const scntex_bytes *font, const char *text, size_t length) {
    scntex_pen pen = {0};
    scntex_texture *table = NULL;
    scntex_drawing_frame frame;
    scntex_error error = {0};
    scntex_lettering lettering = {.text = text, .length = length, .align = 0.5, .kerning = true};
    bool drawn = scntex_draw_lettering(&pen, font, "font", &lettering, &error) &&
                 scntex_pen_finish(&pen, SCNTEX_FILL_NONZERO, NULL, &table, &frame, &error);
    EXPECT(drawn || error.message[0]);
    EXPECT(!table || scntex_is_table(table));
    scntex_texture_release(table);
    scntex_pen_release(&pen);
}

void fuzz(scntex_bytes *input) {
    set(input, "AV\nfi", strlen("AV\nfi"));
    if (input->size >= TAIL)
        set(input, (const char *)input->data + input->size - TAIL, TAIL);
}
