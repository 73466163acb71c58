// Reading materials from Lua.
#ifndef SCNTEX_LUA_MATERIAL_H
#define SCNTEX_LUA_MATERIAL_H

#include "context.h"

#include <scntex/look.h>

// Reads what scntex.material's `flatten` made into a look, and pushes a value that owns it. To take the look,
// leave NULL in its place.
scntex_look **scntex_lua_check_look(lua_State *L, int index);

// The member `tile` of a table, which is a boolean or names an axis.
scntex_option scntex_lua_tile_option(lua_State *L, int table);

#endif
