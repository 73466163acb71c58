// table.sort as a merge sort, which is stable and can be stopped. Lua's own may take its pivots from the
// clock, so that equal items end up in another order on each run.
#include "run.h"

#include <lualib.h>

#include <limits.h>

// On the stack. Runs are merged from one copy of the list into the other, so an error loses no item.
enum { LIST = 1, COMPARATOR, RUNS, MERGED };

static bool precedes(lua_State *L, lua_Integer a, lua_Integer b) {
    lua_pushvalue(L, COMPARATOR);
    lua_rawgeti(L, RUNS, a);
    lua_rawgeti(L, RUNS, b);
    if (!lua_isnil(L, COMPARATOR))
        lua_call(L, 2, 1);
    bool result = lua_isnil(L, COMPARATOR) ? lua_compare(L, -2, -1, LUA_OPLT) : lua_toboolean(L, -1);
    lua_settop(L, MERGED);
    return result;
}

// The two runs of `width` items from `first`, either of which may be cut short by `last`.
static void merge(lua_State *L, lua_Integer first, lua_Integer width, lua_Integer last) {
    lua_Integer left = first, right = first + width;
    for (lua_Integer place = first; place < first + 2 * width && place <= last; place++) {
        scntex_run_poll(L);
        bool right_remains = right < first + 2 * width && right <= last;
        bool takes_right = right_remains && (left == first + width || precedes(L, right, left));
        lua_rawgeti(L, RUNS, takes_right ? right++ : left++);
        lua_rawseti(L, MERGED, place);
    }
}

static void copy_items(lua_State *L, int from, int to, lua_Integer length) {
    for (lua_Integer place = 1; place <= length; place++) {
        scntex_run_poll(L);
        lua_geti(L, from, place);
        lua_seti(L, to, place);
    }
}

static int sort(lua_State *L) {
    luaL_checktype(L, LIST, LUA_TTABLE);
    lua_Integer length = luaL_len(L, LIST);
    if (length < 2)
        return 0;
    luaL_argcheck(L, length < INT_MAX, LIST, "array too big");
    if (!lua_isnoneornil(L, COMPARATOR))
        luaL_checktype(L, COMPARATOR, LUA_TFUNCTION);
    lua_settop(L, COMPARATOR);
    lua_newtable(L);
    lua_newtable(L);
    copy_items(L, LIST, RUNS, length);
    for (lua_Integer width = 1; width < length; width *= 2) {
        for (lua_Integer first = 1; first <= length; first += 2 * width)
            merge(L, first, width, length);
        lua_insert(L, RUNS);
    }
    copy_items(L, RUNS, LIST, length);
    return 0;
}

void scntex_run_open_sort(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {{"sort", sort}, {NULL, NULL}};
    scntex_run_replace(L, LUA_TABLIBNAME, FUNCTIONS);
}
