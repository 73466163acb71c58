// Reading the tables that the Lua half hands over.
#include "native.h"
#include "place.h"

int scntex_lua_push_member(lua_State *L, int table, const char *key) {
    table = lua_absindex(L, table);
    luaL_checktype(L, table, LUA_TTABLE);
    lua_pushstring(L, key);
    return lua_rawget(L, table);
}

double scntex_lua_number_member(lua_State *L, int table, const char *key, double fallback) {
    double value = scntex_lua_push_member(L, table, key) == LUA_TNUMBER ? lua_tonumber(L, -1) : fallback;
    lua_pop(L, 1);
    return value;
}

bool scntex_lua_boolean_member(lua_State *L, int table, const char *key) {
    scntex_lua_push_member(L, table, key);
    bool value = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return value;
}

const char *scntex_lua_string_member(lua_State *L, int table, const char *key, const char *fallback) {
    const char *text = scntex_lua_push_member(L, table, key) == LUA_TSTRING ? lua_tostring(L, -1) : fallback;
    lua_pop(L, 1);
    return text;
}

lua_Integer scntex_lua_integer_member(lua_State *L, int table, const char *key, lua_Integer fallback,
                                      lua_Integer least, lua_Integer most) {
    double value = scntex_lua_number_member(L, table, key, (double)fallback);
    if (!(value >= (double)least && value <= (double)most))
        scntex_lua_raise(L, "'%s' must be from %I to %I", key, least, most);
    return (lua_Integer)value;
}

void scntex_lua_check_triple(lua_State *L, int index, double numbers[3]) {
    index = lua_absindex(L, index);
    for (int i = 0; i < 3; i++) {
        if (!lua_istable(L, index) || lua_rawgeti(L, index, i + 1) != LUA_TNUMBER)
            scntex_lua_raise(L, "expected a list of three numbers");
        numbers[i] = lua_tonumber(L, -1);
        lua_pop(L, 1);
    }
}
