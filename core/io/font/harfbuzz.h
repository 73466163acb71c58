// The parts of HarfBuzz, 4.0 or later, that lettering uses. Its interface is frozen, so stating them here
// lets scntex build without its headers, and run without it until a script sets some text.
#ifndef SCNTEX_IO_FONT_HARFBUZZ_H
#define SCNTEX_IO_FONT_HARFBUZZ_H

#include <scntex/base.h>

typedef struct hb_blob hb_blob;
typedef struct hb_face hb_face;
typedef struct hb_font hb_font;
typedef struct hb_buffer hb_buffer;
typedef struct hb_draw_funcs hb_draw_funcs;
typedef struct hb_unicode_funcs hb_unicode_funcs;
typedef struct hb_language hb_language;

typedef struct hb_glyph_info {
    uint32_t glyph, mask, cluster, reserved[2];
} hb_glyph_info;

typedef struct hb_glyph_position {
    int32_t x_advance, y_advance, x_offset, y_offset, reserved;
} hb_glyph_position;

typedef struct hb_font_extents {
    int32_t ascender, descender, line_gap, reserved[9];
} hb_font_extents;

typedef struct hb_feature {
    uint32_t tag, value;
    unsigned start, end;
} hb_feature;

#define HB_TAG(a, b, c, d) ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))

enum { HB_MEMORY_READONLY = 1, HB_CLUSTERS_OF_CHARACTERS = 2, HB_RIGHT_TO_LEFT = 5 };

// Unicode's general categories: the letters, then marks, then numbers, punctuation and symbols.
enum { HB_FIRST_LETTER = 5, HB_LAST_LETTER = 9, HB_DIGIT = 13, HB_LAST_SYMBOL = 26 };

typedef void hb_point_func(hb_draw_funcs *, void *data, void *state, float x, float y, void *user);
typedef void hb_cubic_func(hb_draw_funcs *, void *data, void *state, float x1, float y1, float x2, float y2,
                           float x, float y, void *user);
typedef void hb_destroy_func(void *user);

// Each member points to the function of its name. Those that create give an inert object when memory runs
// out.
typedef struct scntex_harfbuzz {
    hb_blob *(*hb_blob_create)(const void *data, unsigned length, int mode, void *user, hb_destroy_func *);
    void (*hb_blob_destroy)(hb_blob *);
    hb_face *(*hb_face_create)(hb_blob *, unsigned index);
    void (*hb_face_destroy)(hb_face *);
    unsigned (*hb_face_get_upem)(const hb_face *);
    unsigned (*hb_face_get_glyph_count)(const hb_face *);
    hb_font *(*hb_font_create)(hb_face *);
    void (*hb_font_destroy)(hb_font *);
    int (*hb_font_get_h_extents)(hb_font *, hb_font_extents *);
    void (*hb_font_get_glyph_shape)(hb_font *, uint32_t glyph, hb_draw_funcs *, void *data);

    hb_buffer *(*hb_buffer_create)(void);
    void (*hb_buffer_destroy)(hb_buffer *);
    void (*hb_buffer_clear_contents)(hb_buffer *);
    void (*hb_buffer_set_cluster_level)(hb_buffer *, int level);
    void (*hb_buffer_set_language)(hb_buffer *, const hb_language *);
    void (*hb_buffer_add_utf8)(hb_buffer *, const char *text, int length, unsigned first, int count);
    void (*hb_buffer_guess_segment_properties)(hb_buffer *);
    int (*hb_buffer_allocation_successful)(hb_buffer *);
    hb_glyph_info *(*hb_buffer_get_glyph_infos)(hb_buffer *, unsigned *count);
    hb_glyph_position *(*hb_buffer_get_glyph_positions)(hb_buffer *, unsigned *count);
    void (*hb_shape)(hb_font *, hb_buffer *, const hb_feature *, unsigned count);

    hb_draw_funcs *(*hb_draw_funcs_create)(void);
    void (*hb_draw_funcs_destroy)(hb_draw_funcs *);
    void (*hb_draw_funcs_set_move_to_func)(hb_draw_funcs *, hb_point_func *, void *user, hb_destroy_func *);
    void (*hb_draw_funcs_set_line_to_func)(hb_draw_funcs *, hb_point_func *, void *user, hb_destroy_func *);
    void (*hb_draw_funcs_set_cubic_to_func)(hb_draw_funcs *, hb_cubic_func *, void *user, hb_destroy_func *);

    const hb_language *(*hb_language_from_string)(const char *name, int length);
    hb_unicode_funcs *(*hb_unicode_funcs_get_default)(void);
    int (*hb_unicode_general_category)(hb_unicode_funcs *, uint32_t character);
    uint32_t (*hb_unicode_script)(hb_unicode_funcs *, uint32_t character);
    int (*hb_script_get_horizontal_direction)(uint32_t script);
} scntex_harfbuzz;

bool scntex_harfbuzz_open(scntex_harfbuzz *hb, scntex_error *error);

#endif
