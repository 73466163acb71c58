// A build tool: compiles the Lua half of the library, so that starting up need not parse it.
//
//     precompile NAME SOURCE OUTPUT
#include "module/place.h"

#include <stdio.h>
#include <stdlib.h>

static int write_piece(lua_State *L, const void *bytes, size_t size, void *file) {
    (void)L;
    return fwrite(bytes, 1, size, file) != size;
}

typedef struct source {
    FILE *file;
    char piece[BUFSIZ];
} source;

static const char *read_piece(lua_State *L, void *data, size_t *size) {
    (void)L;
    source *input = data;
    *size = fread(input->piece, 1, sizeof input->piece, input->file);
    return input->piece;
}

static int compile(lua_State *L) {
    char **arguments = lua_touserdata(L, 1);
    const char *chunk_name = lua_pushfstring(L, SCNTEX_LIBRARY_CHUNK "%s", arguments[1]);
    source input = {.file = fopen(arguments[2], "rb")};
    if (!input.file)
        return luaL_error(L, "cannot read %s", arguments[2]);
    int status = lua_load(L, read_piece, &input, chunk_name, "t");
    fclose(input.file);
    if (status != LUA_OK)
        return lua_error(L);

    FILE *output = fopen(arguments[3], "wb");
    bool written = output && lua_dump(L, write_piece, output, false) == 0;
    if ((output && fclose(output) != 0) || !written)
        return luaL_error(L, "cannot write %s", arguments[3]);
    return 0;
}

int main(int count, char **arguments) {
    lua_State *L = count == 4 ? luaL_newstate() : NULL;
    if (!L)
        return EXIT_FAILURE;
    lua_pushcfunction(L, compile);
    lua_pushlightuserdata(L, arguments);
    int status = lua_pcall(L, 1, 0, 0);
    if (status != LUA_OK)
        fprintf(stderr, "%s\n", lua_tostring(L, -1));
    lua_close(L);
    return status == LUA_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
