#include "lua/engines.h"

#include "run.h"

#include "lua/module/library.h"

#include "platform/file.h"

#include <stdlib.h>

#define MAX_FILE_BYTES ((size_t)16 << 20) // a larger file is none of ours

typedef struct request {
    const char *bake;
    scntex_engine_file_visitor *visit;
    void *user;
    const scntex_observer *observer;
    scntex_bytes file; // the last one read; kept here because Lua may raise while it is copied
} request;

// read(path): its text, false if it cannot be read, or nil if there is no such file.
static int read_file(lua_State *L) {
    request *job = lua_touserdata(L, lua_upvalueindex(1));
    const char *path = luaL_checkstring(L, 1);
    scntex_error error;
    free(job->file.data);
    job->file = (scntex_bytes){0};
    if (!scntex_name_is_taken(path))
        return 0;
    if (scntex_read_file(path, MAX_FILE_BYTES, &job->file, &error))
        lua_pushlstring(L, (const char *)job->file.data, job->file.size);
    else if (error.status == SCNTEX_ERROR_MEMORY)
        scntex_run_check_memory(L, NULL);
    else
        lua_pushboolean(L, false);
    return 1;
}

static int list_files(lua_State *L) {
    request *job = lua_touserdata(L, 1);
    if (luaL_loadstring(L, lua_pushfstring(L, "return %s", job->bake)) != LUA_OK)
        return lua_error(L);
    lua_call(L, 0, 1);
    lua_pushlightuserdata(L, job);
    lua_pushcclosure(L, read_file, 1);
    scntex_lua_call_module(L, "scntex.engines.files", "write", 2, 2);
    int warnings = lua_gettop(L), files = warnings - 1;
    for (int i = 1; lua_rawgeti(L, files, i) == LUA_TTABLE; i++, lua_settop(L, warnings)) {
        lua_getfield(L, -1, "path");
        lua_getfield(L, -2, "text");
        size_t length = 0;
        const char *text = lua_tolstring(L, -1, &length);
        if (!job->visit(job->user, lua_tostring(L, -2), text, length, scntex_run_of(L)->error))
            scntex_run_abandon(L);
    }
    for (int i = 1; lua_rawgeti(L, warnings, i) == LUA_TSTRING; i++, lua_pop(L, 1))
        scntex_warn(job->observer, "%s", lua_tostring(L, -1));
    return 0;
}

bool scntex_list_engine_files(const char *bake, scntex_engine_file_visitor *visit, void *user,
                              const scntex_observer *observer, scntex_error *error) {
    request job = {.bake = bake, .visit = visit, .user = user, .observer = observer};
    bool done = scntex_run_briefly(&(scntex_script_options){0}, list_files, &job, error);
    free(job.file.data);
    return done;
}
