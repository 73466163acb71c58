// Compiling scripts as people save them.
#ifndef SCNTEX_LUA_SOURCE_H
#define SCNTEX_LUA_SOURCE_H

#include "run.h"

// Pushes a file as UTF-8 with "\n" line ends, and returns true; or pushes nothing and sets the error.
bool scntex_run_push_text_file(lua_State *L, const char *path, scntex_error *error);

// Pushes the chunk and returns true, or pushes the reason why not. Never takes bytecode.
bool scntex_run_compile(lua_State *L, const char *text, size_t length, const char *chunk_name);

#endif
