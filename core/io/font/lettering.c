// HarfBuzz chooses and places the glyphs of each run of one script, and gives their outlines.
#include "io/font/lettering.h"

#include "io/font/harfbuzz.h"

#include <limits.h>
#include <string.h>

typedef struct typesetter {
    scntex_harfbuzz hb;
    hb_font *font;
    hb_buffer *buffer;
    hb_draw_funcs *draw;
    const char *name;
    const scntex_lettering *lettering;
    scntex_pen *pen;
    double em;           // in the font's units
    scntex_point cursor; // in ems
    scntex_point origin; // of the glyph in hand
    scntex_error *error;
} typesetter;

static scntex_point placed(const typesetter *state, float x, float y) {
    return (scntex_point){state->origin.x + x / state->em, state->origin.y + y / state->em};
}

static void move_to(hb_draw_funcs *funcs, void *data, void *progress, float x, float y, void *user) {
    (void)funcs, (void)progress, (void)user;
    scntex_pen_move(((typesetter *)data)->pen, placed(data, x, y));
}

static void line_to(hb_draw_funcs *funcs, void *data, void *progress, float x, float y, void *user) {
    (void)funcs, (void)progress, (void)user;
    scntex_pen_line(((typesetter *)data)->pen, placed(data, x, y));
}

// HarfBuzz sends quadratic curves here too.
static void cubic_to(hb_draw_funcs *funcs, void *data, void *progress, float x1, float y1, float x2, float y2,
                     float x, float y, void *user) {
    (void)funcs, (void)progress, (void)user;
    scntex_pen_cubic(((typesetter *)data)->pen, placed(data, x1, y1), placed(data, x2, y2),
                     placed(data, x, y));
}

typedef struct character {
    uint32_t code;
    size_t bytes;
    int category;
    uint32_t script; // of a letter; else 0
} character;

static character character_at(const typesetter *state, size_t at) {
    hb_unicode_funcs *unicode = state->hb.hb_unicode_funcs_get_default();
    character found = {0};
    found.bytes = scntex_utf8_next(state->lettering->text + at, state->lettering->length - at, &found.code);
    found.category = state->hb.hb_unicode_general_category(unicode, found.code);
    if (found.category >= HB_FIRST_LETTER && found.category <= HB_LAST_LETTER)
        found.script = state->hb.hb_unicode_script(unicode, found.code);
    return found;
}

static bool draw_glyph(typesetter *state, hb_glyph_info info, hb_glyph_position position) {
    size_t curves = state->pen->count;
    state->origin = (scntex_point){state->cursor.x + position.x_offset / state->em,
                                   state->cursor.y + position.y_offset / state->em};
    state->cursor.x += position.x_advance ? position.x_advance / state->em + state->lettering->spacing : 0;
    state->hb.hb_font_get_glyph_shape(state->font, info.glyph, state->draw, state);
    character shown = character_at(state, info.cluster);
    bool has_ink = shown.script || (shown.category >= HB_DIGIT && shown.category <= HB_LAST_SYMBOL);
    if (info.glyph && (state->pen->count > curves || !has_ink || state->pen->error.status != SCNTEX_OK))
        return true;
    return scntex_fail(state->error, SCNTEX_ERROR_ARGUMENT, "the font %s has no %s for \"%.*s\" (U+%04X)",
                       state->name, info.glyph ? "outline" : "glyph", shown.code < ' ' ? 0 : (int)shown.bytes,
                       state->lettering->text + info.cluster, (unsigned)shown.code);
}

static bool set_run(typesetter *state, size_t first, size_t end) {
    const scntex_harfbuzz *hb = &state->hb;
    const scntex_lettering *lettering = state->lettering;
    hb_feature off[2];
    unsigned off_count = 0, count = 0;
    if (!lettering->kerning)
        off[off_count++] = (hb_feature){.tag = HB_TAG('k', 'e', 'r', 'n'), .end = UINT_MAX};
    if (lettering->spacing != 0) // the letters of a ligature cannot move apart
        off[off_count++] = (hb_feature){.tag = HB_TAG('l', 'i', 'g', 'a'), .end = UINT_MAX};
    hb->hb_buffer_clear_contents(state->buffer);
    hb->hb_buffer_set_cluster_level(state->buffer, HB_CLUSTERS_OF_CHARACTERS);
    hb->hb_buffer_set_language(state->buffer, hb->hb_language_from_string("und", -1)); // not the locale's
    hb->hb_buffer_add_utf8(state->buffer, lettering->text, (int)lettering->length, (unsigned)first,
                           (int)(end - first));
    hb->hb_buffer_guess_segment_properties(state->buffer);
    hb->hb_shape(state->font, state->buffer, off, off_count);
    if (!hb->hb_buffer_allocation_successful(state->buffer))
        return scntex_fail_memory(state->error);
    const hb_glyph_info *infos = hb->hb_buffer_get_glyph_infos(state->buffer, &count);
    const hb_glyph_position *positions = hb->hb_buffer_get_glyph_positions(state->buffer, &count);
    for (unsigned k = 0; k < count; k++)
        if (!draw_glyph(state, infos[k], positions[k]))
            return false;
    return true;
}

static bool runs_leftwards(const typesetter *state, uint32_t script) {
    return script && state->hb.hb_script_get_horizontal_direction(script) == HB_RIGHT_TO_LEFT;
}

// Runs are set from left to right, so one that reads the other way must have its line to itself.
static bool set_runs(typesetter *state, size_t first, size_t end) {
    uint32_t script = 0;
    bool leftwards = false, is_mixed = false, has_digit = false;
    for (size_t at = first; at < end;) {
        character next = character_at(state, at);
        bool changes = next.script && script && next.script != script;
        leftwards |= runs_leftwards(state, next.script);
        is_mixed |= changes;
        has_digit |= next.category == HB_DIGIT;
        if (leftwards && (is_mixed || has_digit))
            return scntex_fail(state->error, SCNTEX_ERROR_ARGUMENT,
                               "a line that reads from right to left cannot hold digits or a second script; "
                               "set each part as a text of its own");
        if (changes && !set_run(state, first, at))
            return false;
        first = changes ? at : first;
        script = next.script ? next.script : script;
        at += next.bytes;
    }
    return first == end || set_run(state, first, end);
}

static bool set_line(typesetter *state, size_t first, size_t end) {
    size_t first_curve = state->pen->count;
    state->cursor.x = 0;
    if (!set_runs(state, first, end))
        return false;
    double shift = (state->cursor.x - state->lettering->spacing) * state->lettering->align;
    for (size_t k = first_curve; k < state->pen->count; k++)
        for (int point = 0; point < 4; point++)
            state->pen->curves[k].points[point].x -= shift;
    return true;
}

static bool set_lines(typesetter *state) {
    const scntex_lettering *lettering = state->lettering;
    hb_font_extents extents = {0};
    state->hb.hb_font_get_h_extents(state->font, &extents);
    double own_height = ((double)extents.ascender - extents.descender + extents.line_gap) / state->em;
    for (size_t first = 0; first < lettering->length;) {
        const char *feed = memchr(lettering->text + first, '\n', lettering->length - first);
        size_t end = feed ? (size_t)(feed - lettering->text) : lettering->length;
        if (!set_line(state, first, end - (end > first && lettering->text[end - 1] == '\r')))
            return false;
        state->cursor.y -= lettering->line_height > 0 ? lettering->line_height
                           : own_height > 0           ? own_height
                                                      : 1;
        first = end + 1;
    }
    return true;
}

static bool check_text(const scntex_lettering *lettering, scntex_error *error) {
    if (lettering->length > SCNTEX_MAX_TEXT_BYTES)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "the text is longer than %d bytes",
                           SCNTEX_MAX_TEXT_BYTES);
    uint32_t code;
    for (size_t at = 0, bytes; at < lettering->length; at += bytes) {
        bytes = scntex_utf8_next(lettering->text + at, lettering->length - at, &code);
        if (bytes == 0)
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "byte %zu of the text is not UTF-8", at + 1);
    }
    return true;
}

static uint64_t big_endian(const uint8_t *bytes, int count) {
    uint64_t value = 0;
    for (int k = 0; k < count; k++)
        value = value << 8 | bytes[k];
    return value;
}

// HarfBuzz passes over a table that is cut short, which would lose the kerning or some glyphs in silence.
static bool has_whole_tables(const scntex_bytes *font) {
    enum { HEADER = 12, ENTRY = 16 };
    bool is_collection = font->size >= HEADER + 4 && scntex_starts_with(font, "ttcf");
    uint64_t start = is_collection ? big_endian(font->data + HEADER, 4) : 0;
    if (start + HEADER > font->size)
        return false;
    uint64_t end = start + HEADER + ENTRY * big_endian(font->data + start + 4, 2);
    for (uint64_t at = start + HEADER; at < end; at += ENTRY)
        if (end > font->size ||
            big_endian(font->data + at + 8, 4) + big_endian(font->data + at + 12, 4) > font->size)
            return false;
    return true;
}

static bool set_in_face(typesetter *state, hb_face *face) {
    const scntex_harfbuzz *hb = &state->hb;
    state->em = hb->hb_face_get_upem(face);
    state->font = hb->hb_font_create(face);
    state->buffer = hb->hb_buffer_create();
    state->draw = hb->hb_draw_funcs_create();
    hb->hb_draw_funcs_set_move_to_func(state->draw, move_to, NULL, NULL);
    hb->hb_draw_funcs_set_line_to_func(state->draw, line_to, NULL, NULL);
    hb->hb_draw_funcs_set_cubic_to_func(state->draw, cubic_to, NULL, NULL);
    bool ok = set_lines(state);
    hb->hb_draw_funcs_destroy(state->draw);
    hb->hb_buffer_destroy(state->buffer);
    hb->hb_font_destroy(state->font);
    return ok;
}

bool scntex_draw_lettering(scntex_pen *pen, const scntex_bytes *font, const char *name,
                           const scntex_lettering *lettering, scntex_error *error) {
    typesetter state = {.name = name, .lettering = lettering, .pen = pen, .error = error};
    const scntex_harfbuzz *hb = &state.hb;
    if (!check_text(lettering, error) || !scntex_harfbuzz_open(&state.hb, error))
        return false;
    hb_blob *blob = hb->hb_blob_create(font->data, (unsigned)font->size, HB_MEMORY_READONLY, NULL, NULL);
    hb_face *face = hb->hb_face_create(blob, 0);
    bool ok = hb->hb_face_get_glyph_count(face) > 0 && has_whole_tables(font)
                  ? set_in_face(&state, face)
                  : scntex_fail(error, SCNTEX_ERROR_FORMAT,
                                "%s is not a TrueType or OpenType font, or is cut short", name);
    hb->hb_face_destroy(face);
    hb->hb_blob_destroy(blob);
    return ok;
}
