#include "trial.h"

#include "check.h"

#include <lauxlib.h>
#include <lualib.h>

#include <stdio.h>

// These read a member of the table on top of the stack.
static double read_number(lua_State *L, const char *name) {
    double number = lua_getfield(L, -1, name) == LUA_TBOOLEAN ? lua_toboolean(L, -1) : lua_tonumber(L, -1);
    lua_pop(L, 1);
    return number;
}

static void read_text(lua_State *L, const char *name, char *text, size_t size) {
    bool present = lua_getfield(L, -1, name) == LUA_TSTRING;
    REQUIRE((size_t)snprintf(text, size, "%s", present ? lua_tostring(L, -1) : "") < size);
    lua_pop(L, 1);
}

void trial_of_seed(long seed, trial *result) {
    lua_State *L = luaL_newstate();
    REQUIRE(L);
    luaL_openlibs(L);
    bool loaded = luaL_loadfile(L, SCNTEX_RANDOM_SCRIPTS) == LUA_OK;
    if (loaded)
        lua_pushinteger(L, seed);
    if (!loaded || lua_pcall(L, 1, 1, 0) != LUA_OK)
        check_abort(lua_tostring(L, -1), __FILE__, __LINE__);
    read_text(L, "source", result->source, sizeof result->source);
    read_text(L, "theme", result->theme, sizeof result->theme);
    read_text(L, "mesh", result->mesh, sizeof result->mesh);
    result->width = (int)read_number(L, "width");
    result->height = (int)read_number(L, "height");
    result->time = read_number(L, "time");
    result->seed = (uint32_t)read_number(L, "seed");
    result->tile = read_number(L, "tile") != 0;
    result->must_tile = read_number(L, "must_tile") != 0;
    lua_close(L);
}
