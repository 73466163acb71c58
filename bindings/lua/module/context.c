#include "context.h"

#include "place.h"

#include "platform/print.h"

#include <string.h>

static const char CONTEXT[] = "scntex.context";

void *scntex_lua_push_owner(lua_State *L, size_t size, const char *type, lua_CFunction release) {
    void *owner = memset(lua_newuserdatauv(L, size, 0), 0, size);
    if (luaL_getmetatable(L, type) == LUA_TNIL) {
        lua_pop(L, 1);
        // Registered last, so that running out of memory cannot leave one with no finaliser.
        const luaL_Reg events[] = {{"__gc", release}, {"__close", release}, {NULL, NULL}};
        lua_createtable(L, 0, 4);
        luaL_setfuncs(L, events, 0);
        lua_pushstring(L, type);
        lua_setfield(L, -2, "__name");
        lua_pushboolean(L, false);
        lua_setfield(L, -2, "__metatable");
        lua_pushvalue(L, -1);
        lua_setfield(L, LUA_REGISTRYINDEX, type);
    }
    lua_setmetatable(L, -2);
    return owner;
}

static int release_context(lua_State *L) {
    scntex_lua_context *context = lua_touserdata(L, 1);
    scntex_text_free(&context->warnings);
    scntex_graph_destroy(context->own_graph);
    context->graph = context->own_graph = NULL;
    return 0;
}

void scntex_lua_create_context(lua_State *L, scntex_lua_host *host, scntex_graph *graph) {
    scntex_lua_context *context = scntex_lua_push_owner(L, sizeof *context, CONTEXT, release_context);
    context->host = host ? host : &context->own_host;
    if (!graph) {
        scntex_error error;
        graph = context->own_graph = scntex_graph_create(&error);
        if (!graph)
            luaL_error(L, "%s", error.message);
    }
    context->graph = graph;
    lua_rawsetp(L, LUA_REGISTRYINDEX, CONTEXT);
}

scntex_lua_context *scntex_lua_context_of(lua_State *L) {
    lua_rawgetp(L, LUA_REGISTRYINDEX, CONTEXT);
    scntex_lua_context *context = lua_touserdata(L, -1);
    lua_pop(L, 1);
    // An older finaliser than ours may still call the module while the state closes.
    if (context && !context->graph)
        luaL_error(L, "scntex has been closed");
    return context;
}

void scntex_lua_poll(lua_State *L) {
    const scntex_lua_host *host = scntex_lua_context_of(L)->host;
    if (host->poll)
        host->poll(L);
}

void scntex_lua_make_room(lua_State *L, size_t bytes) {
    const scntex_lua_context *context = scntex_lua_context_of(L);
    if (context->host->make_room)
        context->host->make_room(L, bytes);
}

static void gather_warning(void *user, const char *message) {
    scntex_lua_context *context = user;
    scntex_text_printf(&context->warnings, "%s\n", message);
}

static bool may_proceed(void *user, double fraction) {
    (void)fraction;
    scntex_lua_host *host = ((scntex_lua_context *)user)->host;
    return !host->must_stop || !host->must_stop(host);
}

scntex_observer scntex_lua_observer(lua_State *L) {
    scntex_lua_context *context = scntex_lua_context_of(L);
    scntex_text_free(&context->warnings);
    return (scntex_observer){.warn = gather_warning, .progress = may_proceed, .user = context};
}

void scntex_lua_conclude(lua_State *L, bool succeeded, const scntex_error *error) {
    scntex_text *warnings = &scntex_lua_context_of(L)->warnings;
    for (char *line = warnings->data, *end; line && (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        scntex_lua_warn(L, line, true);
    }
    scntex_text_free(warnings);
    scntex_lua_poll(L);
    if (!succeeded)
        scntex_lua_raise(L, "%s", error->message);
}
