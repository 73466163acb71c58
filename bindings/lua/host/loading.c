// The ways in which a script loads more Lua: require, dofile, loadfile and load.
#include "source.h"

#include "lua/module/place.h"

#include "platform/file.h"
#include "platform/path.h"

#include <lualib.h>

#include <string.h>

static const char ANY_MODE[] = "bt";

// Pushes the reason if the `mode` of load or loadfile rules out this kind of chunk.
static bool mode_allows(lua_State *L, const char *mode, const char *text) {
    const char *kind = text[0] == LUA_SIGNATURE[0] ? "binary" : "text";
    if (strchr(mode, kind[0]))
        return true;
    lua_pushfstring(L, "attempt to load a %s chunk (mode is '%s')", kind, mode);
    return false;
}

// Replaces the file's text, on top of the stack, with its chunk or with the reason why not.
static bool compile_file(lua_State *L, const char *path, const char *mode) {
    int result = lua_gettop(L);
    size_t length;
    const char *text = lua_tolstring(L, result, &length);
    size_t skipped = text[0] == '#' ? strcspn(text, "\n") : 0;
    bool compiled =
        mode_allows(L, mode, text) &&
        (text[0] == LUA_SIGNATURE[0] && scntex_run_of(L)->options->trust
             ? luaL_loadfilex(L, path, "b") == LUA_OK
             : scntex_run_compile(L, text + skipped, length - skipped, lua_pushfstring(L, "@%s", path)));
    lua_replace(L, result);
    lua_settop(L, result);
    return compiled;
}

// Many a file of settings is valid Lua, and a syntax error quotes any other. An environment of the script's
// own is the usual way to read the first kind, and no module needs one.
static bool may_load(lua_State *L, const char *path, bool own_environment, scntex_error *error) {
    if (scntex_reach_holds(scntex_run_of(L)->host.reach, path) || !scntex_file_exists(path))
        return true;
    char real[SCNTEX_PATH_SIZE];
    if (!scntex_path_resolve(path, real) || !scntex_has_extension(real, "lua"))
        return scntex_fail_reach(path, "Lua whose real name ends in .lua", error);
    return !own_environment || scntex_fail_reach(path, "modules, which are given no environment", error);
}

// Pushes a file's chunk and returns true, or pushes the reason why not.
static bool load_file(lua_State *L, const char *path, const char *mode, bool own_environment) {
    scntex_error error;
    if (may_load(L, path, own_environment, &error) && scntex_run_push_text_file(L, path, &error))
        return compile_file(L, path, mode);
    lua_pushstring(L, error.message);
    return false;
}

void scntex_run_call_script(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    if (run->options->source)
        lua_pushstring(L, run->options->source);
    else if (!scntex_run_push_text_file(L, run->options->path, run->error))
        scntex_run_abandon(L);
    if (!compile_file(L, run->options->path, ANY_MODE))
        lua_error(L);
    lua_call(L, 0, 1);
}

// The results of load and loadfile, from the chunk or the message on top of the stack.
static int finish_load(lua_State *L, bool compiled, int environment) {
    if (!compiled) {
        luaL_pushfail(L);
        lua_insert(L, -2);
        return 2;
    }
    if (environment) {
        lua_pushvalue(L, environment);
        if (!lua_setupvalue(L, -2, 1))
            lua_pop(L, 1);
    }
    return 1;
}

static int loadfile(lua_State *L) {
    int environment = lua_isnone(L, 3) ? 0 : 3;
    const char *mode = luaL_optstring(L, 2, ANY_MODE);
    return finish_load(L, load_file(L, scntex_lua_push_input_path(L, 1), mode, environment != 0),
                       environment);
}

static int dofile(lua_State *L) {
    const char *path = scntex_lua_push_input_path(L, 1);
    int below = lua_gettop(L);
    if (!load_file(L, path, ANY_MODE, false))
        return lua_error(L);
    lua_call(L, 0, LUA_MULTRET);
    return lua_gettop(L) - below;
}

// Returns all the text that the function which is its argument gives.
static int gather_pieces(lua_State *L) {
    luaL_Buffer buffer;
    luaL_buffinit(L, &buffer);
    for (;;) {
        size_t length = 0;
        lua_pushvalue(L, 1);
        lua_call(L, 0, 1);
        if (!lua_isnil(L, -1) && !lua_tolstring(L, -1, &length))
            return luaL_error(L, "reader function must return a string");
        if (length == 0)
            break;
        luaL_addvalue(&buffer);
    }
    lua_pop(L, 1);
    luaL_pushresult(&buffer);
    return 1;
}

static int load_text(lua_State *L) {
    int environment = lua_isnone(L, 4) ? 0 : 4;
    const char *chunk_name = luaL_optstring(L, 2, lua_isstring(L, 1) ? lua_tostring(L, 1) : "=(load)");
    const char *mode = luaL_optstring(L, 3, ANY_MODE);
    if (!lua_isstring(L, 1)) {
        luaL_checktype(L, 1, LUA_TFUNCTION);
        lua_pushcfunction(L, gather_pieces);
        lua_pushvalue(L, 1);
        if (lua_pcall(L, 1, 1, 0) != LUA_OK)
            return finish_load(L, false, 0);
        lua_replace(L, 1);
    }
    size_t length;
    const char *text = lua_tolstring(L, 1, &length);
    bool compiled = mode_allows(L, mode, text) && scntex_run_compile(L, text, length, chunk_name);
    return finish_load(L, compiled, environment);
}

// Follows package.path, which is the upvalue's, as Lua's own searcher does; but from beside the script.
static int search_beside_script(lua_State *L) {
    const char *name = luaL_gsub(L, luaL_checkstring(L, 1), ".", "/");
    lua_getfield(L, lua_upvalueindex(1), "path");
    const char *templates = luaL_checkstring(L, -1);
    lua_pushliteral(L, "");
    int tried = lua_gettop(L);
    while (*(templates += strspn(templates, ";"))) {
        size_t length = strcspn(templates, ";");
        luaL_gsub(L, lua_pushlstring(L, templates, length), "?", name);
        templates += length;
        const char *path = scntex_lua_push_input_path(L, lua_gettop(L));
        if (scntex_file_exists(path)) {
            if (!load_file(L, path, ANY_MODE, false))
                return lua_error(L);
            lua_insert(L, -2);
            return 2;
        }
        lua_pushfstring(L, "%s%sno file '%s'", lua_tostring(L, tried), lua_rawlen(L, tried) ? "\n\t" : "",
                        path);
        lua_replace(L, tried);
        lua_settop(L, tried);
        scntex_run_poll(L);
    }
    return 1;
}

static int refuse_c_module(lua_State *L) {
    lua_pushliteral(L, "C modules and installed Lua modules are loaded only with --trust");
    return 1;
}

// Puts the string on top of the stack before one of the package table's, which is below it.
static void prepend_path(lua_State *L, const char *key) {
    lua_getfield(L, -2, key);
    lua_concat(L, 2);
    lua_setfield(L, -2, key);
}

void scntex_run_open_loading(lua_State *L) {
    static const luaL_Reg FILE_LOADERS[] = {{"dofile", dofile}, {"loadfile", loadfile}, {NULL, NULL}};
    const scntex_script_options *options = scntex_run_of(L)->options;
    scntex_run_replace(L, NULL, FILE_LOADERS);

    lua_getglobal(L, LUA_LOADLIBNAME);
    lua_getfield(L, -1, "searchers");
    lua_pushvalue(L, -2);
    lua_pushcclosure(L, search_beside_script, 1);
    lua_rawseti(L, -2, 2);
    if (!options->trust) {
        lua_pushcfunction(L, refuse_c_module);
        lua_rawseti(L, -2, 3);
        lua_pushnil(L);
        lua_rawseti(L, -2, 4);
        lua_pushliteral(L, "");
        lua_setfield(L, -3, "path");
        lua_register(L, "load", load_text);
    }
    lua_pop(L, 1);

    lua_pushliteral(L, "?.lua;?/init.lua;");
    prepend_path(L, "path");
    if (options->trust && options->path) {
        const char *folder =
            lua_pushlstring(L, options->path, (size_t)(scntex_path_name(options->path) - options->path));
        lua_pushfstring(L, "%s?" SCNTEX_MODULE_SUFFIX ";", *folder ? folder : "./");
        lua_remove(L, -2);
        prepend_path(L, "cpath");
    }
    lua_pop(L, 1);
}
