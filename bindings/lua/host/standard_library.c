// Lua's standard library as scripts get it: repeatable, stoppable and, unless they are trusted, confined.
#include "run.h"

#include "lua/module/field.h"
#include "lua/module/library.h"
#include "lua/module/place.h"

#include "base/memory.h"

#include <lualib.h>

#include <string.h>

// Removes all but the members named between spaces, so that a later Lua's additions are withheld too.
static void keep_only(lua_State *L, const char *library, const char *names) {
    lua_getglobal(L, library);
    for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 2)) {
        if (!strstr(names, lua_pushfstring(L, " %s ", lua_tostring(L, -2)))) {
            lua_pushvalue(L, -3);
            lua_pushnil(L);
            lua_rawset(L, -6);
        }
    }
    lua_pop(L, 1);
}

// Lua runs finalisers with hooks off, so nothing could stop one.
static int setmetatable_confined(lua_State *L) {
    if (lua_istable(L, 2)) {
        lua_pushliteral(L, "__gc");
        if (lua_rawget(L, 2) != LUA_TNIL)
            scntex_lua_raise(L,
                             "__gc needs --trust, as no time limit holds in a finaliser; __close is allowed");
        lua_pop(L, 1);
    }
    return scntex_run_call_original(L);
}

static void confine(lua_State *L) {
    keep_only(L, LUA_OSLIBNAME, " clock date difftime time ");
    keep_only(L, LUA_IOLIBNAME, " close flush lines open stderr stdout type write ");
    keep_only(L, LUA_DBLIBNAME, " traceback ");
    keep_only(L, LUA_LOADLIBNAME, " config loaded path preload searchers ");
    scntex_run_wrap(L, NULL, "setmetatable", setmetatable_confined);
    scntex_run_confine_files(L);
}

static int print_to_stderr(lua_State *L) {
    for (int i = 1, count = lua_gettop(L); i <= count; i++) {
        size_t length;
        const char *text = luaL_tolstring(L, i, &length);
        fputs(i > 1 ? "\t" : "", stderr);
        fwrite(text, 1, length, stderr);
        lua_pop(L, 1);
    }
    fputc('\n', stderr);
    return 0;
}

static void divert_stdout(lua_State *L) {
    lua_register(L, "print", print_to_stderr);
    lua_getglobal(L, LUA_IOLIBNAME);
    lua_getfield(L, -1, "output");
    lua_getfield(L, -2, "stderr");
    lua_call(L, 1, 1);
    lua_setfield(L, -2, "stdout");
    lua_pop(L, 1);
}

static void seed_random(lua_State *L, uint32_t seed) {
    lua_getglobal(L, LUA_MATHLIBNAME);
    lua_getfield(L, -1, "randomseed");
    lua_pushinteger(L, seed);
    lua_call(L, 1, 0);
    lua_pop(L, 1);
}

// The second upvalue is the function's name, and the third that of its counterpart for fields.
static int math_for_numbers(lua_State *L) {
    for (int i = lua_gettop(L); i > 0; i--) {
        if (scntex_lua_test_field(L, i))
            scntex_lua_raise(L, "math.%s works on numbers, not on fields: write tex.%s instead",
                             lua_tostring(L, lua_upvalueindex(2)), lua_tostring(L, lua_upvalueindex(3)));
    }
    return scntex_run_call_original(L);
}

static void explain_math(lua_State *L) {
    static const char *const NAMES[][2] = {
        {"abs", "abs"},    {"acos", "acos"}, {"asin", "asin"}, {"atan", "atan"},
        {"ceil", "ceil"},  {"cos", "cos"},   {"exp", "exp"},   {"floor", "floor"},
        {"fmod", "mod"},   {"log", "log"},   {"max", "max"},   {"min", "min"},
        {"modf", "fract"}, {"sin", "sin"},   {"sqrt", "sqrt"}, {"tan", "tan"},
    };
    lua_getglobal(L, LUA_MATHLIBNAME);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(NAMES); i++) {
        lua_getfield(L, -1, NAMES[i][0]);
        lua_pushstring(L, NAMES[i][0]);
        lua_pushstring(L, NAMES[i][1]);
        lua_pushcclosure(L, math_for_numbers, 3);
        lua_setfield(L, -2, NAMES[i][0]);
    }
    lua_pop(L, 1);
}

static bool looks_like_color(lua_State *L, int index) {
    return lua_type(L, index) == LUA_TSTRING && *lua_tostring(L, index) == '#';
}

// The second upvalue is the operator. Lua gives a unary one its operand twice.
static int arithmetic_on_colors(lua_State *L) {
    if (!looks_like_color(L, 1) && !looks_like_color(L, 2))
        return scntex_run_call_original(L);
    for (int i = 1; i <= 2; i++) {
        lua_pushvalue(L, i);
        scntex_lua_call_module(L, "scntex.base.field", "from", 1, 1);
    }
    lua_arith(L, (int)lua_tointeger(L, lua_upvalueindex(2)));
    return 1;
}

// Makes "#aa8866" * 0.5 a field. No number starts with '#', so only errors change.
static void extend_string_arithmetic(lua_State *L) {
    static const struct {
        const char *event;
        int op;
    } OPERATORS[] = {
        {"__add", LUA_OPADD}, {"__sub", LUA_OPSUB},   {"__mul", LUA_OPMUL}, {"__div", LUA_OPDIV},
        {"__mod", LUA_OPMOD}, {"__idiv", LUA_OPIDIV}, {"__pow", LUA_OPPOW}, {"__unm", LUA_OPUNM},
    };
    lua_pushliteral(L, "");
    lua_getmetatable(L, -1);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(OPERATORS); i++) {
        lua_getfield(L, -1, OPERATORS[i].event);
        lua_pushinteger(L, OPERATORS[i].op);
        lua_pushcclosure(L, arithmetic_on_colors, 2);
        lua_setfield(L, -2, OPERATORS[i].event);
    }
    lua_pop(L, 2);
}

void scntex_run_open_standard_library(lua_State *L) {
    const scntex_script_options *options = scntex_run_of(L)->options;
    luaL_openlibs(L);
    seed_random(L, options->seed);
    explain_math(L);
    extend_string_arithmetic(L);
    scntex_run_open_ordered_pairs(L);
    scntex_run_open_bounded_tables(L);
    scntex_run_open_sort(L);
    scntex_run_open_bounded_strings(L);
    scntex_run_open_loading(L);
    if (options->print_to_stderr)
        divert_stdout(L);
    if (options->trust)
        scntex_run_follow_trusted_files(L);
    else
        confine(L);
}
