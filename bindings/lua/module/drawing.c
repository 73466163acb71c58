// Paths and texts, as the tables that the drawing primitive reads.
#include "native.h"
#include "place.h"
#include "texture.h"

#include "drawing/svg_path.h"
#include "io/font/lettering.h"

#include <math.h>
#include <stdlib.h>

// Releases the pen, and returns the table's handle, which is on top of the stack, with the centre and the
// longer side of what was drawn; or nothing, if there is nothing to see.
static int finish(lua_State *L, scntex_lua_texture *handle, scntex_pen *pen, bool drawn,
                  scntex_fill_rule rule, const scntex_observer *observer, scntex_error *error) {
    scntex_texture *table = NULL;
    scntex_drawing_frame frame = {0};
    drawn = drawn && scntex_pen_finish(pen, rule, observer, &table, &frame, error);
    scntex_pen_release(pen);
    scntex_lua_adopt_texture(handle, table);
    scntex_lua_conclude(L, drawn, error);
    if (!table)
        return 0;
    scntex_lua_weigh_textures(L, scntex_lua_texture_bytes(table));
    lua_pushnumber(L, frame.centre.x);
    lua_pushnumber(L, frame.centre.y);
    lua_pushnumber(L, fmax(frame.width, frame.height));
    return 4;
}

// draw_path(data, rule)
static int draw_path(lua_State *L) {
    static const char *const RULES[] = {[SCNTEX_FILL_NONZERO] = "nonzero",
                                        [SCNTEX_FILL_EVEN_ODD] = "evenodd",
                                        [SCNTEX_FILL_NONE] = "none",
                                        NULL};
    size_t length;
    const char *data = luaL_checklstring(L, 1, &length);
    scntex_fill_rule rule = (scntex_fill_rule)luaL_checkoption(L, 2, NULL, RULES);
    scntex_lua_texture *handle = scntex_lua_push_texture(L);
    scntex_observer observer = scntex_lua_observer(L);
    scntex_pen pen = {0};
    scntex_error error;
    return finish(L, handle, &pen, scntex_draw_svg_path(&pen, data, length, &error), rule, &observer, &error);
}

// A font is looked for beside the script, as an image is, and then among those installed.
static const char *push_font_path(lua_State *L, int index) {
    char installed[SCNTEX_PATH_SIZE];
    if (lua_isnoneornil(L, index)) {
        if (!scntex_find_font(NULL, installed))
            scntex_lua_raise(L,
                             "there is no default font, DejaVu Sans or Arial: install one, or name a file, "
                             "as in { font = \"label.ttf\" }");
        return lua_pushstring(L, installed);
    }
    const char *name = luaL_checkstring(L, index), *path = scntex_lua_push_input_path(L, index);
    if (!scntex_file_exists(path) && scntex_path_is_bare(name) && scntex_find_font(name, installed))
        return lua_pushstring(L, installed);
    return path;
}

// draw_text(text, font, options)
static int draw_text(lua_State *L) {
    scntex_lettering lettering = {.align = scntex_lua_number_member(L, 3, "align", 0),
                                  .spacing = scntex_lua_number_member(L, 3, "spacing", 0),
                                  .line_height = scntex_lua_number_member(L, 3, "line_height", 0),
                                  .kerning = scntex_lua_boolean_member(L, 3, "kerning")};
    lettering.text = luaL_checklstring(L, 1, &lettering.length);
    const char *path = push_font_path(L, 2);
    scntex_lua_note_input(scntex_lua_context_of(L), path);
    if (!scntex_file_exists(path))
        scntex_lua_raise(L, "there is no font %s: give the path of a .ttf or .otf file", path);
    scntex_lua_texture *handle = scntex_lua_push_texture(L);
    scntex_observer observer = scntex_lua_observer(L);
    scntex_pen pen = {0};
    scntex_bytes font = {0};
    scntex_error error;
    bool drawn = scntex_read_file(path, SCNTEX_MAX_FONT_BYTES, &font, &error) &&
                 scntex_draw_lettering(&pen, &font, path, &lettering, &error);
    free(font.data);
    return finish(L, handle, &pen, drawn, SCNTEX_FILL_NONZERO, &observer, &error);
}

void scntex_lua_open_drawings(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {{"draw_path", draw_path}, {"draw_text", draw_text}, {NULL, NULL}};
    luaL_setfuncs(L, FUNCTIONS, 0);
}
