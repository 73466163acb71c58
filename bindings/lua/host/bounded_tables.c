// The table functions whose loops a length or a range can make endless, in forms that the caps can stop.
#include "run.h"

#include <lualib.h>

typedef struct span {
    int table;
    lua_Integer first;
} span;

// Correct when the spans overlap. Indices wrap around, as Lua's integers do.
static void copy_items(lua_State *L, span from, span to, lua_Unsigned count) {
    enum { ITEMS_PER_POLL = 4096 };
    bool backwards = to.first > from.first && (lua_Unsigned)to.first - (lua_Unsigned)from.first < count;
    for (lua_Unsigned done = 0; done < count; done++) {
        lua_Unsigned offset = backwards ? count - 1 - done : done;
        lua_geti(L, from.table, (lua_Integer)((lua_Unsigned)from.first + offset));
        lua_seti(L, to.table, (lua_Integer)((lua_Unsigned)to.first + offset));
        if (done % ITEMS_PER_POLL == ITEMS_PER_POLL - 1)
            scntex_run_poll(L);
    }
}

static lua_Integer check_length(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_Integer length = luaL_len(L, 1);
    luaL_argcheck(L, length >= 0 && length < LUA_MAXINTEGER, 1, "invalid length");
    return length;
}

static int insert(lua_State *L) {
    lua_Integer end = check_length(L) + 1, place = end;
    if (lua_gettop(L) == 3) {
        place = luaL_checkinteger(L, 2);
        luaL_argcheck(L, place >= 1 && place <= end, 2, "position out of bounds");
        if (place < end)
            copy_items(L, (span){1, place}, (span){1, place + 1}, (lua_Unsigned)(end - place));
    } else if (lua_gettop(L) != 2) {
        return luaL_error(L, "wrong number of arguments to 'insert'");
    }
    lua_seti(L, 1, place);
    return 0;
}

static int take_out(lua_State *L) {
    lua_Integer length = check_length(L), place = luaL_optinteger(L, 2, length);
    luaL_argcheck(L, place == length || (place >= 1 && place <= length + 1), 2, "position out of bounds");
    lua_geti(L, 1, place);
    if (place < length)
        copy_items(L, (span){1, place + 1}, (span){1, place}, (lua_Unsigned)(length - place));
    lua_pushnil(L);
    lua_seti(L, 1, place < length ? length : place);
    return 1;
}

static int move(lua_State *L) {
    span from = {1, luaL_checkinteger(L, 2)}, to = {lua_isnoneornil(L, 5) ? 1 : 5, luaL_checkinteger(L, 4)};
    lua_Integer last = luaL_checkinteger(L, 3);
    luaL_checktype(L, from.table, LUA_TTABLE);
    luaL_checktype(L, to.table, LUA_TTABLE);
    if (last >= from.first)
        copy_items(L, from, to, (lua_Unsigned)last - (lua_Unsigned)from.first + 1);
    lua_pushvalue(L, to.table);
    return 1;
}

void scntex_run_open_bounded_tables(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {
        {"insert", insert}, {"remove", take_out}, {"move", move}, {NULL, NULL}};
    scntex_run_replace(L, LUA_TABLIBNAME, FUNCTIONS);
}
