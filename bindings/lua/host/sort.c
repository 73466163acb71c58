// table.sort, repeatable and stoppable. After a lopsided partition Lua's own takes its pivots from the clock,
// so equal items end up in another order on each run. Until such a partition, this one orders them as Lua
// does.
#include "run.h"

#include "noise/hash.h"

#include <lualib.h>

#include <limits.h>

enum { LIST = 1, COMPARATOR = 2 };                    // on the stack
enum { LOPSIDED_RATIO = 128, SHORTEST_SALTED = 100 }; // as in Lua

// Whether the value at the absolute index `a` must come before that at `b`.
static bool precedes(lua_State *L, int a, int b) {
    if (lua_isnil(L, COMPARATOR)) {
        scntex_run_poll(L); // the hook hears only of calls
        return lua_compare(L, a, b, LUA_OPLT);
    }
    lua_pushvalue(L, COMPARATOR);
    lua_pushvalue(L, a);
    lua_pushvalue(L, b);
    lua_call(L, 2, 1);
    bool result = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return result;
}

// Returns the item's index on the stack.
static int push_item(lua_State *L, lua_Integer place) {
    lua_geti(L, LIST, place);
    return lua_gettop(L);
}

// Pops the items of two places, pushed in that order, each into the other's.
static void store_crossed(lua_State *L, lua_Integer first, lua_Integer second) {
    lua_seti(L, LIST, first);
    lua_seti(L, LIST, second);
}

static void exchange(lua_State *L, lua_Integer first, lua_Integer second) {
    push_item(L, first);
    push_item(L, second);
    store_crossed(L, first, second);
}

// True if they had to be exchanged.
static bool order_pair(lua_State *L, lua_Integer first, lua_Integer second) {
    int earlier = push_item(L, first), later = push_item(L, second);
    bool reversed = precedes(L, later, earlier);
    if (reversed)
        store_crossed(L, first, second);
    else
        lua_pop(L, 2);
    return reversed;
}

// Steps towards `end` until an item belongs across the pivot, and pushes it. An order always has one.
static lua_Integer scan(lua_State *L, int pivot, lua_Integer place, int step, lua_Integer end) {
    for (;; lua_pop(L, 1)) {
        place += step;
        int item = push_item(L, place);
        if (!(step > 0 ? precedes(L, item, pivot) : precedes(L, pivot, item)))
            return place;
        if ((place - end) * step >= 0)
            luaL_error(L, "invalid order function for sorting");
    }
}

// The items at `low`, `middle` and `high` are in order. Returns where the middle one ends up.
static lua_Integer partition(lua_State *L, lua_Integer low, lua_Integer middle, lua_Integer high) {
    lua_Integer parked = high - 1, left = low, right = parked;
    int pivot = push_item(L, middle);
    exchange(L, middle, parked);
    for (;; store_crossed(L, left, right)) {
        left = scan(L, pivot, left, 1, parked);
        right = scan(L, pivot, right, -1, left - 1);
        if (right < left)
            break;
    }
    lua_settop(L, pivot - 1);
    exchange(L, parked, left);
    return left;
}

// Quicksort on the median of three. It recurses into the shorter part, so at most 31 deep.
static void sort_range(lua_State *L, lua_Integer low, lua_Integer high, uint32_t salt) {
    while (low < high) {
        lua_Integer span = high - low, middle = low + span / 2;
        if (salt && span >= SHORTEST_SALTED)
            middle = low + span / 4 + salt % (span / 2);
        order_pair(L, low, high);
        if (span > 1 && !order_pair(L, low, middle))
            order_pair(L, middle, high);
        if (span <= 2)
            return;

        middle = partition(L, low, middle, high);
        lua_Integer below = middle - low, above = high - middle;
        if (below < above) {
            sort_range(L, low, middle - 1, salt);
            low = middle + 1;
        } else {
            sort_range(L, middle + 1, high, salt);
            high = middle - 1;
        }
        if ((high - low) / LOPSIDED_RATIO > (below < above ? below : above))
            salt = scntex_hash_cell(salt, (uint32_t)low, (uint32_t)high, 0);
    }
}

static int sort(lua_State *L) {
    luaL_checktype(L, LIST, LUA_TTABLE);
    lua_Integer length = luaL_len(L, LIST);
    luaL_argcheck(L, length < INT_MAX, LIST, "array too big");
    if (length > 1 && !lua_isnoneornil(L, COMPARATOR))
        luaL_checktype(L, COMPARATOR, LUA_TFUNCTION);
    lua_settop(L, COMPARATOR);
    sort_range(L, 1, length, 0);
    return 0;
}

void scntex_run_open_sort(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {{"sort", sort}, {NULL, NULL}};
    scntex_run_replace(L, LUA_TABLIBNAME, FUNCTIONS);
}
