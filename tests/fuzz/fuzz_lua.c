// The Lua API, in a confined script, and then a tiny bake of what the script returns.
#include "fuzz.h"
#include "graph/channels.h"

#include <scntex/bake.h>

#include <lauxlib.h>

// Most mutations are plain text that Lua's own parser refuses. They are not worth loading the library for.
static bool is_plain_syntax_error(const scntex_bytes *input) {
    for (size_t i = 0; i < input->size; i++)
        if (input->data[i] == 0 || input->data[i] > '~' || input->data[0] == '#')
            return false;
    lua_State *L = luaL_newstate();
    EXPECT(L);
    int status = luaL_loadbufferx(L, (const char *)input->data, input->size, "=a", "t");
    lua_close(L);
    return status == LUA_ERRSYNTAX;
}

void fuzz(scntex_bytes *input) {
    if (is_plain_syntax_error(input))
        return;
    put_file("a.lua", input->data, input->size);
    scntex_script script;
    scntex_error error = {0};
    scntex_texture *maps[SCNTEX_MAX_VALUES] = {0};
    scntex_bake_options options = {.width = 6, .height = 4, .threads = 1, .observer.progress = has_time_left};
    bool baked = run_script("a.lua", NULL, &script, &error) &&
                 scntex_look_bake(script.look, &options, NULL, 0, maps, &error);
    EXPECT(baked || *error.message);
    for (int i = 0; baked && i < SCNTEX_MAX_VALUES; i++)
        scntex_texture_release(maps[i]);
    scntex_script_free(&script);
}
