#include "io/font/harfbuzz.h"

#include "base/memory.h"
#include "platform/shared_library.h"

bool scntex_harfbuzz_open(scntex_harfbuzz *hb, scntex_error *error) {
    const scntex_symbol symbols[] = {
        SCNTEX_SYMBOL(hb, hb_blob_create),
        SCNTEX_SYMBOL(hb, hb_blob_destroy),
        SCNTEX_SYMBOL(hb, hb_face_create),
        SCNTEX_SYMBOL(hb, hb_face_destroy),
        SCNTEX_SYMBOL(hb, hb_face_get_upem),
        SCNTEX_SYMBOL(hb, hb_face_get_glyph_count),
        SCNTEX_SYMBOL(hb, hb_font_create),
        SCNTEX_SYMBOL(hb, hb_font_destroy),
        SCNTEX_SYMBOL(hb, hb_font_get_h_extents),
        SCNTEX_SYMBOL(hb, hb_font_get_glyph_shape),
        SCNTEX_SYMBOL(hb, hb_buffer_create),
        SCNTEX_SYMBOL(hb, hb_buffer_destroy),
        SCNTEX_SYMBOL(hb, hb_buffer_clear_contents),
        SCNTEX_SYMBOL(hb, hb_buffer_set_cluster_level),
        SCNTEX_SYMBOL(hb, hb_buffer_set_language),
        SCNTEX_SYMBOL(hb, hb_buffer_add_utf8),
        SCNTEX_SYMBOL(hb, hb_buffer_guess_segment_properties),
        SCNTEX_SYMBOL(hb, hb_buffer_allocation_successful),
        SCNTEX_SYMBOL(hb, hb_buffer_get_glyph_infos),
        SCNTEX_SYMBOL(hb, hb_buffer_get_glyph_positions),
        SCNTEX_SYMBOL(hb, hb_shape),
        SCNTEX_SYMBOL(hb, hb_draw_funcs_create),
        SCNTEX_SYMBOL(hb, hb_draw_funcs_destroy),
        SCNTEX_SYMBOL(hb, hb_draw_funcs_set_move_to_func),
        SCNTEX_SYMBOL(hb, hb_draw_funcs_set_line_to_func),
        SCNTEX_SYMBOL(hb, hb_draw_funcs_set_cubic_to_func),
        SCNTEX_SYMBOL(hb, hb_language_from_string),
        SCNTEX_SYMBOL(hb, hb_unicode_funcs_get_default),
        SCNTEX_SYMBOL(hb, hb_unicode_general_category),
        SCNTEX_SYMBOL(hb, hb_unicode_script),
        SCNTEX_SYMBOL(hb, hb_script_get_horizontal_direction),
    };
    return scntex_bind_library(SCNTEX_HARFBUZZ_SONAME, symbols, SCNTEX_COUNT_OF(symbols), error);
}
