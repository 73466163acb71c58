// The string functions that can run for ever, in forms that the caps can stop.
#include "pattern.h"
#include "run.h"

#include "platform/search.h"

#include <lualib.h>

#include <string.h>

// The first argument, to be searched from the place given at `index`. False if that is past its end.
static bool check_search(lua_State *L, int index, scntex_search *search) {
    size_t length;
    const char *subject = luaL_checklstring(L, 1, &length);
    luaL_checkstring(L, 2);
    lua_Integer place = index ? luaL_optinteger(L, index, 1) : 1;
    lua_Integer offset = place > 0 ? place - 1 : place == 0 ? 0 : place + (lua_Integer)length;
    bool inside = offset <= (lua_Integer)length;
    *search = (scntex_search){
        .subject = subject, .end = subject + length, .from = subject + (inside && offset > 0 ? offset : 0)};
    return inside;
}

// Compiles the second argument, less its anchor.
static const scntex_pattern *push_pattern(lua_State *L, scntex_search *search) {
    size_t length;
    const char *text = lua_tolstring(L, 2, &length);
    search->anchored = text[0] == '^';
    return scntex_pattern_push(L, text + search->anchored, length - search->anchored);
}

// With no captures, the whole match is the first.
static void push_capture(lua_State *L, const scntex_search *search, const scntex_match *match, int index) {
    scntex_capture capture =
        match->capture_count ? match->captures[index] : (scntex_capture){match->start, match->end};
    if (capture.end)
        lua_pushlstring(L, capture.start, (size_t)(capture.end - capture.start));
    else
        lua_pushinteger(L, capture.start - search->subject + 1);
}

static int push_captures(lua_State *L, const scntex_search *search, const scntex_match *match) {
    int count = match->capture_count ? match->capture_count : 1;
    luaL_checkstack(L, count, "too many captures");
    for (int i = 0; i < count; i++)
        push_capture(L, search, match, i);
    return count;
}

static int push_fail(lua_State *L) {
    luaL_pushfail(L);
    return 1;
}

static int find(lua_State *L) {
    scntex_search search;
    scntex_match match = {0};
    if (!check_search(L, 3, &search))
        return push_fail(L);
    size_t length;
    const char *text = lua_tolstring(L, 2, &length);
    if (lua_toboolean(L, 4) || (length == strlen(text) && !strpbrk(text, "^$*+?.([%-"))) {
        match.start = scntex_find_bytes(search.from, (size_t)(search.end - search.from), text, length);
        if (!match.start)
            return push_fail(L);
        match.end = match.start + length;
    } else if (!scntex_pattern_find(L, push_pattern(L, &search), &search, &match)) {
        return push_fail(L);
    }
    lua_pushinteger(L, match.start - search.subject + 1);
    lua_pushinteger(L, match.end - search.subject);
    return 2 + (match.capture_count ? push_captures(L, &search, &match) : 0);
}

static int match_first(lua_State *L) {
    scntex_search search;
    scntex_match match;
    if (!check_search(L, 3, &search) || !scntex_pattern_find(L, push_pattern(L, &search), &search, &match))
        return push_fail(L);
    return push_captures(L, &search, &match);
}

// The upvalues are the subject, the pattern, and the search or nil.
static int next_match(lua_State *L) {
    scntex_search *search = lua_touserdata(L, lua_upvalueindex(3));
    scntex_match match;
    if (!search || !scntex_pattern_find(L, lua_touserdata(L, lua_upvalueindex(2)), search, &match))
        return 0;
    search->from = search->previous_end = match.end;
    return push_captures(L, search, &match);
}

static int gmatch(lua_State *L) {
    scntex_search search;
    bool inside = check_search(L, 3, &search);
    size_t length;
    const char *text = lua_tolstring(L, 2, &length);
    lua_pushvalue(L, 1);
    scntex_pattern_push(L, text, length);
    if (inside)
        *(scntex_search *)lua_newuserdatauv(L, sizeof search, 0) = search;
    else
        lua_pushnil(L);
    lua_pushcclosure(L, next_match, 3);
    return 1;
}

static void add_template(lua_State *L, luaL_Buffer *result, const scntex_search *search,
                         const scntex_match *match) {
    size_t length;
    const char *at = lua_tolstring(L, 3, &length), *end = at + length;
    for (const char *escape; (escape = memchr(at, '%', (size_t)(end - at))); at = escape + 2) {
        luaL_addlstring(result, at, (size_t)(escape - at));
        char code = escape[1];
        if (code == '%') {
            luaL_addchar(result, '%');
        } else if (code == '0') {
            luaL_addlstring(result, match->start, (size_t)(match->end - match->start));
        } else if (code < '1' || code > '9') {
            luaL_error(L, "invalid use of '%%' in replacement string");
        } else if (code != '1' && code - '0' > match->capture_count) {
            luaL_error(L, "invalid capture index %%%c in replacement string", code);
        } else {
            push_capture(L, search, match, code - '1');
            luaL_addvalue(result);
        }
    }
    luaL_addlstring(result, at, (size_t)(end - at));
}

// What the function or the table that is the third argument gives for a match.
static void add_looked_up(lua_State *L, luaL_Buffer *result, const scntex_search *search,
                          const scntex_match *match) {
    if (lua_isfunction(L, 3)) {
        lua_pushvalue(L, 3);
        lua_call(L, push_captures(L, search, match), 1);
    } else {
        push_capture(L, search, match, 0);
        lua_gettable(L, 3);
    }
    if (!lua_toboolean(L, -1)) {
        lua_pop(L, 1);
        luaL_addlstring(result, match->start, (size_t)(match->end - match->start));
    } else if (lua_isstring(L, -1)) {
        luaL_addvalue(result);
    } else {
        luaL_error(L, "invalid replacement value (a %s)", luaL_typename(L, -1));
    }
}

static int gsub(lua_State *L) {
    scntex_search search;
    check_search(L, 0, &search);
    bool is_template = lua_isstring(L, 3);
    luaL_argexpected(L, is_template || lua_isfunction(L, 3) || lua_istable(L, 3), 3, "string/function/table");
    lua_Integer most = luaL_optinteger(L, 4, LUA_MAXINTEGER), count = 0;
    const scntex_pattern *pattern = push_pattern(L, &search);
    if (search.anchored && most > 1)
        most = 1;

    luaL_Buffer result;
    luaL_buffinit(L, &result);
    for (scntex_match match; count < most && scntex_pattern_find(L, pattern, &search, &match); count++) {
        luaL_addlstring(&result, search.from, (size_t)(match.start - search.from));
        (is_template ? add_template : add_looked_up)(L, &result, &search, &match);
        search.from = search.previous_end = match.end;
        scntex_run_poll(L);
    }
    luaL_addlstring(&result, search.from, (size_t)(search.end - search.from));
    luaL_pushresult(&result);
    lua_pushinteger(L, count);
    return 2;
}

// Repeating nothing takes time but no memory.
static int rep(lua_State *L) {
    size_t length, separator_length;
    luaL_checklstring(L, 1, &length);
    luaL_checkinteger(L, 2);
    luaL_optlstring(L, 3, "", &separator_length);
    if (length + separator_length > 0)
        return scntex_run_call_original(L);
    lua_pushliteral(L, "");
    return 1;
}

void scntex_run_open_bounded_strings(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {
        {"find", find}, {"match", match_first}, {"gmatch", gmatch}, {"gsub", gsub}, {NULL, NULL}};
    scntex_run_replace(L, LUA_STRLIBNAME, FUNCTIONS);
    scntex_run_wrap(L, LUA_STRLIBNAME, "rep", rep);
}
