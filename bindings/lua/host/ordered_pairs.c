// `next` and `pairs` in the order of the keys. Lua's own order changes from run to run, and with it would any
// picture built in such a loop.
#include "run.h"

#include "lua/module/field.h"

#include <stdlib.h>
#include <string.h>

typedef enum key_kind { NUMBER, STRING, BOOLEAN, FIELD, OBJECT, OTHER } key_kind;

typedef struct key {
    key_kind kind;
    double number;
    uint64_t ranks[3]; // decide between keys that the rest does not
    const char *text;  // kept alive by the table of keys
    size_t length;
    lua_Integer slot; // in that table
} key;

static key describe(lua_State *L, int index) {
    const scntex_lua_field *field = scntex_lua_test_field(L, index);
    key result = {.kind = OTHER, .ranks = {(uintptr_t)lua_topointer(L, index)}};
    int type = lua_type(L, index);
    if (type == LUA_TNUMBER) {
        // Large integers can round to one double.
        uint64_t exact = (uint64_t)lua_tointeger(L, index) ^ (uint64_t)1 << 63;
        result = (key){.kind = NUMBER, .number = lua_tonumber(L, index), .ranks = {exact}};
    } else if (type == LUA_TSTRING) {
        result = (key){.kind = STRING};
        result.text = lua_tolstring(L, index, &result.length);
    } else if (type == LUA_TBOOLEAN) {
        result = (key){.kind = BOOLEAN, .number = lua_toboolean(L, index)};
    } else if (field) {
        result = (key){.kind = FIELD,
                       .ranks = {field->nodes[0], field->nodes[1] ^ field->nodes[2] << 32, result.ranks[0]}};
    } else if (type == LUA_TTABLE || (type == LUA_TFUNCTION && !lua_iscfunction(L, index))) {
        result = (key){.kind = OBJECT, .ranks = {scntex_run_birth_of(L, index)}};
    }
    return result;
}

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int compare(const void *left, const void *right) {
    const key *a = left, *b = right;
    if (a->kind != b->kind)
        return ORDER(a->kind, b->kind);
    if (a->kind == STRING) {
        int order = memcmp(a->text, b->text, a->length < b->length ? a->length : b->length);
        return order ? order : ORDER(a->length, b->length);
    }
    int order = ORDER(a->number, b->number);
    for (int i = 0; i < 3 && !order; i++)
        order = ORDER(a->ranks[i], b->ranks[i]);
    return order;
}

// The upvalue maps each table being traversed to its sorted keys.
static void remember_keys(lua_State *L, int sorted) {
    lua_pushvalue(L, 1);
    if (sorted)
        lua_pushvalue(L, sorted);
    else
        lua_pushnil(L);
    lua_rawset(L, lua_upvalueindex(1));
}

// Pushes an array of the table's keys in order, whose user value holds the keys themselves.
static void push_sorted_keys(lua_State *L) {
    lua_newtable(L);
    int keys = lua_gettop(L);
    size_t count = 0;
    for (lua_pushnil(L); lua_next(L, 1);) {
        lua_copy(L, -2, -1);
        lua_rawseti(L, keys, (lua_Integer)++count);
    }
    key *sorted = lua_newuserdatauv(L, count * sizeof *sorted, 1);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(L, keys, (lua_Integer)i + 1);
        sorted[i] = describe(L, -1);
        sorted[i].slot = (lua_Integer)i + 1;
        lua_pop(L, 1);
    }
    qsort(sorted, count, sizeof *sorted, compare);
    lua_insert(L, keys);
    lua_setiuservalue(L, keys, 1);
    remember_keys(L, keys);
}

// With no sorting, since `next(t) == nil` is how to ask whether a table is empty.
static int first_entry(lua_State *L) {
    remember_keys(L, 0);
    key least = {0};
    for (lua_pushnil(L); lua_next(L, 1); lua_pop(L, 1)) {
        key candidate = describe(L, -2);
        if (lua_isnil(L, 2) || compare(&candidate, &least) < 0) {
            least = candidate;
            lua_copy(L, -2, 2);
        }
    }
    if (lua_isnil(L, 2))
        return 1;
    lua_pushvalue(L, 2);
    lua_rawget(L, 1);
    return 2;
}

static int ordered_next(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 2);
    if (lua_isnil(L, 2))
        return first_entry(L);

    lua_pushvalue(L, 1);
    if (lua_rawget(L, lua_upvalueindex(1)) == LUA_TNIL)
        push_sorted_keys(L);
    const key *sorted = lua_touserdata(L, -1), previous = describe(L, 2);
    size_t count = lua_rawlen(L, -1) / sizeof *sorted, low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare(&sorted[middle], &previous) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    lua_getiuservalue(L, -1, 1);
    for (; low < count; low++) {
        lua_rawgeti(L, -1, sorted[low].slot);
        lua_pushvalue(L, -1);
        if (lua_rawget(L, 1) != LUA_TNIL) // unless it was cleared during the traversal
            return 2;
        lua_pop(L, 2);
    }
    remember_keys(L, 0);
    lua_pushnil(L);
    return 1;
}

static int ordered_pairs(lua_State *L) {
    luaL_checkany(L, 1);
    if (luaL_getmetafield(L, 1, "__pairs") != LUA_TNIL) {
        lua_pushvalue(L, 1);
        lua_call(L, 1, 3);
        return 3;
    }
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_pushvalue(L, 1);
    lua_pushnil(L);
    return 3;
}

void scntex_run_open_ordered_pairs(lua_State *L) {
    lua_newtable(L);
    lua_createtable(L, 0, 1);
    lua_pushliteral(L, "k");
    lua_setfield(L, -2, "__mode");
    lua_setmetatable(L, -2);
    lua_pushcclosure(L, ordered_next, 1);
    lua_pushvalue(L, -1);
    lua_setglobal(L, "next");
    lua_pushcclosure(L, ordered_pairs, 1);
    lua_setglobal(L, "pairs");
}
