// Textures as Lua values, counted against the host's memory cap.
#ifndef SCNTEX_LUA_TEXTURE_H
#define SCNTEX_LUA_TEXTURE_H

#include "context.h"

typedef struct scntex_lua_texture scntex_lua_texture;

// Pushes an empty handle. Make it before the texture, so that nothing can raise an error in between.
scntex_lua_texture *scntex_lua_push_texture(lua_State *L);
// Gives the handle the texture's reference, without raising errors. Returns whether `texture` is not NULL.
bool scntex_lua_adopt_texture(scntex_lua_texture *handle, scntex_texture *texture);
// After adopting: lets the host and the garbage collector know what the textures weigh.
void scntex_lua_weigh_textures(lua_State *L, size_t new_bytes);

scntex_texture *scntex_lua_check_texture(lua_State *L, int index);
// As above, for a texture that the graph is to keep.
scntex_texture *scntex_lua_lend_texture(lua_State *L, int index);

size_t scntex_lua_texture_bytes(const scntex_texture *texture);

#endif
