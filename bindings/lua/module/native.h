// The parts of scntex.native, the module that the Lua half of the library is written on. A script can
// bend the Lua half, so each function checks its arguments enough to be safe; helpful messages are Lua's job.
#ifndef SCNTEX_LUA_NATIVE_H
#define SCNTEX_LUA_NATIVE_H

#include <lua.h>

#include <stdbool.h>

// Each adds its functions to the table on top of the stack.
void scntex_lua_open_fields(lua_State *L);
void scntex_lua_open_primitives(lua_State *L);
void scntex_lua_open_sampling(lua_State *L);
void scntex_lua_open_textures(lua_State *L);
void scntex_lua_open_texture_files(lua_State *L);
void scntex_lua_open_drawings(lua_State *L);
void scntex_lua_open_photos(lua_State *L);
void scntex_lua_open_materials(lua_State *L);
void scntex_lua_open_baking(lua_State *L);
void scntex_lua_open_messages(lua_State *L);

// Read a member of a table without metamethods; the fallback stands for one of another type.
double scntex_lua_number_member(lua_State *L, int table, const char *key, double fallback);
bool scntex_lua_boolean_member(lua_State *L, int table, const char *key);
// The text lives as long as the table keeps it.
const char *scntex_lua_string_member(lua_State *L, int table, const char *key, const char *fallback);
// Raises an error for a number outside the bounds.
lua_Integer scntex_lua_integer_member(lua_State *L, int table, const char *key, lua_Integer fallback,
                                      lua_Integer least, lua_Integer most);
// Pushes the member, and returns its type.
int scntex_lua_push_member(lua_State *L, int table, const char *key);
// The three numbers of a list.
void scntex_lua_check_triple(lua_State *L, int index, double numbers[3]);

#endif
