// Reading materials from Lua.
#ifndef SCNTEX_LUA_MATERIAL_H
#define SCNTEX_LUA_MATERIAL_H

#include "context.h"

#include <scntex/material.h>

// Reads what scntex.material's `flatten` made, and pushes a value that holds the bumps.
scntex_material scntex_lua_check_material(lua_State *L, int index);

#endif
