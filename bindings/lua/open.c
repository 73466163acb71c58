// The entry point of scntex.so.
#include "module/library.h"

SCNTEX_API int luaopen_scntex(lua_State *L);

int luaopen_scntex(lua_State *L) {
    luaL_checkversion(L);
    if (!scntex_lua_context_of(L))
        scntex_lua_create_context(L, NULL, NULL);
    scntex_lua_install_library(L);
    scntex_lua_push_module(L, "scntex");
    return 1;
}
