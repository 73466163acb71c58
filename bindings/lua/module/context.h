// What the module keeps for each Lua state, and what it asks of the program that it runs in.
#ifndef SCNTEX_LUA_CONTEXT_H
#define SCNTEX_LUA_CONTEXT_H

#include "base/text.h"
#include "io/reach.h"

#include <scntex/graph.h>

#include <lauxlib.h>
#include <lua.h>

// The program around the module. Members that take a Lua state may leave by a long jump, as errors do.
typedef struct scntex_lua_host scntex_lua_host;
struct scntex_lua_host {
    const char *script_path;          // NULL when there is no one script
    const scntex_reach *reach;        // NULL when a script may read anything
    struct scntex_analyses *analyses; // NULL when none are kept
    uint32_t seed;
    double time;
    int threads;
    bool sampled_time; // set by the module when `time` has affected a value that Lua saw

    // Each of these is optional.
    void (*note_input)(scntex_lua_host *host, const char *path);
    // Pushes where to write for a name in a script, which resolves to `path`; or refuses.
    void (*claim_output)(lua_State *L, const char *name, const char *path);
    void (*note_output)(scntex_lua_host *host, const char *path); // once it is in place
    // If the script has written to that name, pushes where and returns true.
    bool (*find_output)(lua_State *L, const char *name, const char *path);
    void (*warn)(lua_State *L, const char *message);
    bool (*must_stop)(scntex_lua_host *host);      // from any thread
    void (*poll)(lua_State *L);                    // stops the script if it must stop
    void (*make_room)(lua_State *L, size_t bytes); // beyond the Lua heap, the graph and the textures
};

typedef struct scntex_lua_context {
    scntex_lua_host *host;
    scntex_graph *graph;
    size_t texture_bytes;
    scntex_text warnings; // from the core, a line each, until it is safe to call Lua

    // Stand in for a host and its graph in a plain interpreter.
    scntex_lua_host own_host;
    scntex_graph *own_graph;
} scntex_lua_context;

// Makes the state's context. With NULL for both, it has no host and a graph of its own.
void scntex_lua_create_context(lua_State *L, scntex_lua_host *host, scntex_graph *graph);
// NULL until it has been made.
scntex_lua_context *scntex_lua_context_of(lua_State *L);

// Gives the host its chance to stop the script.
void scntex_lua_poll(lua_State *L);
// Asks the host whether the graph, the textures and `bytes` more fit in memory.
void scntex_lua_make_room(lua_State *L, size_t bytes);

// For a call into the core: gathers its warnings, and cancels it when the host says so.
scntex_observer scntex_lua_observer(lua_State *L);
// After that call: passes on the warnings, and raises the error if it failed.
void scntex_lua_conclude(lua_State *L, bool succeeded, const scntex_error *error);

// Pushes zeroed userdata that `release` finalises, so that a long jump cannot leak what it comes to own.
void *scntex_lua_push_owner(lua_State *L, size_t size, const char *type, lua_CFunction release);

#endif
