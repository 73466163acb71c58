// The library as a whole: the native module, the embedded Lua half and the bundled materials.
#ifndef SCNTEX_LUA_LIBRARY_H
#define SCNTEX_LUA_LIBRARY_H

#include "context.h"

// Makes "scntex" and the modules below it known to `require`, in a state that has a context. The library
// keeps its own copy of the globals as they are now, so a script's `type = "oak"` cannot break it.
void scntex_lua_install_library(lua_State *L);

// Pushes one of those modules, which is run on first use.
void scntex_lua_push_module(lua_State *L, const char *name);
// Calls one of a module's functions with arguments from the stack, as lua_call does.
void scntex_lua_call_module(lua_State *L, const char *name, const char *function, int arguments, int results);

#endif
