// Finding the user's own file and line, for errors, warnings and paths.
#ifndef SCNTEX_LUA_PLACE_H
#define SCNTEX_LUA_PLACE_H

#include "context.h"

// The chunk names of embedded files start with this.
#define SCNTEX_LIBRARY_CHUNK "=[scntex]/"

// Describes the innermost active function that is Lua and not the library's; false if there is none.
bool scntex_lua_find_user(lua_State *L, lua_Debug *frame);
// The whole path of a frame's file, where Lua would shorten it.
const char *scntex_lua_file_of(const lua_Debug *frame);

// Pushes "file:line: ", or as much of it as is known.
void scntex_lua_push_place(lua_State *L);
// Raises "file:line: message". The format is that of lua_pushfstring.
_Noreturn void scntex_lua_raise(lua_State *L, const char *format, ...);
void scntex_lua_warn(lua_State *L, const char *message, bool add_place);

// Pushes the path that a name in a script stands for: what the script wrote under that name; or else beside
// the user's file that is running or, if nothing is there, beside the main script. Backslashes are slashes.
const char *scntex_lua_push_input_path(lua_State *L, int index);
// Pushes the path of a file to write, if the host allows it.
const char *scntex_lua_push_output_path(lua_State *L, int index);
// Tells the host of a file that is read or looked for. `user` is the context.
void scntex_lua_note_input(void *user, const char *path);

#endif
