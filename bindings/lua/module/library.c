#include "library.h"

#include "examples.h"
#include "native.h"
#include "place.h"

#include <string.h>

// Bytecode, named by its source's path below scripts/scntex.
extern const scntex_embedded_file scntex_library_files[];

// Their addresses are keys in the registry.
static const char MODULES, ENVIRONMENT;

static const char *after_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static const scntex_embedded_file *find_library_file(lua_State *L, const char *name) {
    const char *below = strcmp(name, "scntex") == 0 ? "init" : after_prefix(name, "scntex.");
    if (!below)
        return NULL;
    const char *path = lua_pushfstring(L, "%s.lua", luaL_gsub(L, below, ".", "/"));
    const scntex_embedded_file *file = scntex_embedded_find(scntex_library_files, path);
    lua_pop(L, 2);
    return file;
}

static void push_chunk(lua_State *L, const scntex_embedded_file *file, const char *mode) {
    const char *chunk_name = lua_pushfstring(L, SCNTEX_LIBRARY_CHUNK "%s", file->name);
    if (luaL_loadbufferx(L, file->text, file->size, chunk_name, mode) != LUA_OK)
        lua_error(L);
    lua_remove(L, -2);
    lua_rawgetp(L, LUA_REGISTRYINDEX, &ENVIRONMENT);
    lua_setupvalue(L, -2, 1);
}

// bundled_chunk(file name): nil if there is no such material.
static int bundled_chunk(lua_State *L) {
    const scntex_embedded_file *file = scntex_embedded_find(scntex_bundled_materials, luaL_checkstring(L, 1));
    if (file)
        push_chunk(L, file, "t");
    return file != NULL;
}

static int bundled_files(lua_State *L) {
    lua_newtable(L);
    for (int i = 0; scntex_bundled_materials[i].name; i++) {
        lua_pushstring(L, scntex_bundled_materials[i].name);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static void push_native_module(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {
        {"bundled_chunk", bundled_chunk}, {"bundled_files", bundled_files}, {NULL, NULL}};
    lua_createtable(L, 0, 48);
    luaL_setfuncs(L, FUNCTIONS, 0);
    scntex_lua_open_messages(L);
    scntex_lua_open_fields(L);
    scntex_lua_open_primitives(L);
    scntex_lua_open_sampling(L);
    scntex_lua_open_textures(L);
    scntex_lua_open_texture_files(L);
    scntex_lua_open_drawings(L);
    scntex_lua_open_photos(L);
    scntex_lua_open_materials(L);
    scntex_lua_open_baking(L);
}

// Recurses as deep as modules require each other, within Lua's own limit on nested C calls.
static void run_module(lua_State *L, const char *name) {
    const char *material = after_prefix(name, "scntex.materials.");
    const scntex_embedded_file *file = find_library_file(L, name);
    if (file) {
        push_chunk(L, file, "b");
        lua_call(L, 0, 1);
    } else if (material) {
        lua_pushstring(L, material);
        scntex_lua_call_module(L, "scntex.base.bundled", "load", 1, 1);
    } else {
        scntex_lua_raise(L, "module '%s' is not part of scntex", name);
    }
}

void scntex_lua_push_module(lua_State *L, const char *name) {
    luaL_checkstack(L, LUA_MINSTACK / 2, NULL);
    lua_rawgetp(L, LUA_REGISTRYINDEX, &MODULES);
    if (lua_getfield(L, -1, name) == LUA_TNIL) {
        lua_pop(L, 1);
        run_module(L, name);
        if (lua_isnil(L, -1)) {
            lua_pop(L, 1);
            lua_pushboolean(L, true);
        }
        lua_pushvalue(L, -1);
        lua_setfield(L, -3, name);
    }
    lua_remove(L, -2);
}

void scntex_lua_call_module(lua_State *L, const char *name, const char *function, int arguments,
                            int results) {
    scntex_lua_push_module(L, name);
    lua_getfield(L, -1, function);
    lua_remove(L, -2);
    lua_insert(L, -1 - arguments);
    lua_call(L, arguments, results);
}

static int require_module(lua_State *L) {
    scntex_lua_push_module(L, luaL_checkstring(L, 1));
    return 1;
}

// For `require`, which gets the whole library before any part: the parts declare functions in one order.
static int load_module(lua_State *L) {
    if (strcmp(luaL_checkstring(L, 1), "scntex.targets") != 0)
        scntex_lua_push_module(L, "scntex");
    return require_module(L);
}

static int search(lua_State *L) {
    const char *name = luaL_checkstring(L, 1);
    if (!find_library_file(L, name) && !after_prefix(name, "scntex.materials."))
        return 0;
    lua_pushcfunction(L, load_module);
    return 1;
}

// Ahead of every searcher but the first, which is for package.preload.
static void add_searcher(lua_State *L) {
    int top = lua_gettop(L);
    if (lua_getglobal(L, "package") == LUA_TTABLE && lua_getfield(L, -1, "searchers") == LUA_TTABLE) {
        for (lua_Integer i = (lua_Integer)lua_rawlen(L, -1); i >= 2; i--) {
            lua_rawgeti(L, -1, i);
            lua_rawseti(L, -2, i + 1);
        }
        lua_pushcfunction(L, search);
        lua_rawseti(L, -2, 2);
    }
    lua_settop(L, top);
}

static void push_environment(lua_State *L) {
    lua_createtable(L, 0, 48);
    lua_pushglobaltable(L);
    for (lua_pushnil(L); lua_next(L, -2);) {
        lua_pushvalue(L, -2);
        lua_insert(L, -2);
        lua_rawset(L, -5);
    }
    lua_pop(L, 1);
    lua_pushcfunction(L, require_module);
    lua_setfield(L, -2, "require");
}

void scntex_lua_install_library(lua_State *L) {
    bool installed = lua_rawgetp(L, LUA_REGISTRYINDEX, &MODULES) != LUA_TNIL;
    lua_pop(L, 1);
    if (installed)
        return;
    push_environment(L);
    lua_rawsetp(L, LUA_REGISTRYINDEX, &ENVIRONMENT);
    lua_newtable(L);
    push_native_module(L);
    lua_setfield(L, -2, "scntex.native");
    lua_rawsetp(L, LUA_REGISTRYINDEX, &MODULES);
    add_searcher(L);
}
