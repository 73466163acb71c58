// What the Lua half needs to report mistakes.
#include "native.h"
#include "place.h"

#include "base/spelling.h"

static int raise_at_user(lua_State *L) {
    scntex_lua_raise(L, "%s", luaL_checkstring(L, 1));
}

// place(): "file:line: ", for a warning that comes later
static int place(lua_State *L) {
    scntex_lua_push_place(L);
    return 1;
}

// warn(message, has_place)
static int warn_at_user(lua_State *L) {
    scntex_lua_warn(L, luaL_checkstring(L, 1), !lua_toboolean(L, 2));
    return 0;
}

// nearest_name(typed, names)
static int nearest_name(lua_State *L) {
    enum { MOST_NAMES = 1024 };
    const char *typed = luaL_checkstring(L, 1), *names[MOST_NAMES];
    luaL_checktype(L, 2, LUA_TTABLE);
    size_t count = 0;
    while (count < MOST_NAMES && lua_rawgeti(L, 2, (lua_Integer)count + 1) == LUA_TSTRING) {
        names[count++] = lua_tostring(L, -1);
        lua_pop(L, 1);
    }
    lua_pushstring(L, scntex_nearest_name(typed, names, count));
    return 1;
}

static int call_upvalue(lua_State *L) {
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_insert(L, 1);
    lua_call(L, lua_gettop(L) - 1, LUA_MULTRET);
    return lua_gettop(L);
}

// Wraps a Lua function in a C one. `return tex.material {...}` is a tail call, which would erase the user's
// frame, and so the line to blame, if it went straight to Lua.
static int entry(lua_State *L) {
    luaL_checktype(L, 1, LUA_TFUNCTION);
    lua_settop(L, 1);
    lua_pushcclosure(L, call_upvalue, 1);
    return 1;
}

void scntex_lua_open_messages(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {
        {"raise", raise_at_user}, {"warn", warn_at_user}, {"nearest_name", nearest_name},
        {"entry", entry},         {"place", place},       {NULL, NULL},
    };
    luaL_setfuncs(L, FUNCTIONS, 0);
}
