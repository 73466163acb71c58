#include "place.h"

#include "io/reach.h"
#include "platform/file.h"
#include "platform/path.h"

#include <stdio.h>
#include <string.h>

// Finding a frame takes time in proportion to its depth.
enum { DEEPEST_FRAME = 250 };

bool scntex_lua_find_user(lua_State *L, lua_Debug *frame) {
    for (int level = 0; level < DEEPEST_FRAME && lua_getstack(L, level, frame); level++) {
        lua_getinfo(L, "S", frame);
        if (frame->what[0] == 'C' ||
            strncmp(frame->source, SCNTEX_LIBRARY_CHUNK, sizeof SCNTEX_LIBRARY_CHUNK - 1) == 0)
            continue;
        lua_getinfo(L, "l", frame);
        return true;
    }
    return false;
}

const char *scntex_lua_file_of(const lua_Debug *frame) {
    return frame->source[0] == '@' ? frame->source + 1 : frame->short_src;
}

void scntex_lua_push_place(lua_State *L) {
    const char *script = scntex_lua_context_of(L)->host->script_path;
    lua_Debug frame;
    if (scntex_lua_find_user(L, &frame))
        lua_pushfstring(L, "%s:%d: ", scntex_lua_file_of(&frame), frame.currentline);
    else if (script)
        lua_pushfstring(L, "%s: ", script);
    else
        lua_pushliteral(L, "");
}

void scntex_lua_raise(lua_State *L, const char *format, ...) {
    scntex_lua_push_place(L);
    va_list arguments;
    va_start(arguments, format);
    lua_pushvfstring(L, format, arguments);
    va_end(arguments);
    lua_concat(L, 2);
    lua_error(L);
    __builtin_unreachable();
}

void scntex_lua_warn(lua_State *L, const char *message, bool add_place) {
    const scntex_lua_host *host = scntex_lua_context_of(L)->host;
    if (add_place)
        scntex_lua_push_place(L);
    lua_pushstring(L, message);
    lua_concat(L, add_place ? 2 : 1);
    if (host->warn)
        host->warn(L, lua_tostring(L, -1));
    else
        fprintf(stderr, "scntex: warning: %s\n", lua_tostring(L, -1));
    lua_pop(L, 1);
}

void scntex_lua_note_input(void *user, const char *path) {
    scntex_lua_host *host = ((scntex_lua_context *)user)->host;
    if (host->note_input)
        host->note_input(host, path);
}

// Pushes the name with forward slashes. In "maps\normal.png", Lua has already made a line feed of \n.
static const char *push_name(lua_State *L, int index) {
    static const char ESCAPES[] = "\a\b\f\n\r\t\v", LETTERS[] = "abfnrtv";
    size_t length;
    const char *name = luaL_checklstring(L, index, &length);
    if (length == 0 || length != strlen(name))
        scntex_lua_raise(L, "a path cannot be empty or hold a zero byte; separate folders with /");
    if (length >= SCNTEX_PATH_SIZE)
        scntex_lua_raise(L, "a path of %I bytes is too long", (lua_Integer)length);
    luaL_Buffer buffer;
    luaL_buffinit(L, &buffer);
    for (; *name; name++) {
        const char *escape = strchr(ESCAPES, *name);
        luaL_addchar(&buffer, escape || *name == '\\' ? '/' : *name);
        if (escape)
            luaL_addchar(&buffer, LETTERS[escape - ESCAPES]);
    }
    luaL_pushresult(&buffer);
    scntex_error error;
    if (!scntex_reach_allows_share(scntex_lua_context_of(L)->host->reach, lua_tostring(L, -1), &error))
        scntex_lua_raise(L, "%s", error.message);
    return lua_tostring(L, -1);
}

// `file` may be NULL, for the working folder.
static const char *push_beside(lua_State *L, const char *file, const char *name) {
    bool relative = file && !scntex_path_is_absolute(name);
    lua_pushlstring(L, file, relative ? (size_t)(scntex_path_name(file) - file) : 0);
    lua_pushstring(L, name);
    lua_concat(L, 2);
    return lua_tostring(L, -1);
}

static const char *running_file(lua_State *L, const char *otherwise) {
    lua_Debug frame;
    return scntex_lua_find_user(L, &frame) && frame.source[0] == '@' ? frame.source + 1 : otherwise;
}

static const char *push_beside_main_script(lua_State *L, const char *name) {
    const char *script = scntex_lua_context_of(L)->host->script_path;
    return push_beside(L, script ? script : running_file(L, NULL), name);
}

static void push_existing(lua_State *L, const char *name) {
    scntex_lua_context *context = scntex_lua_context_of(L);
    const char *script = context->host->script_path;
    const char *path = push_beside(L, running_file(L, script), name);
    if (script && !scntex_file_exists(path)) {
        scntex_lua_note_input(context, path);
        if (!scntex_file_exists(push_beside(L, script, name)))
            lua_pop(L, 1);
    }
}

const char *scntex_lua_push_input_path(lua_State *L, int index) {
    const scntex_lua_host *host = scntex_lua_context_of(L)->host;
    int result = lua_gettop(L) + 1;
    const char *name = push_name(L, index);
    if (!host->find_output || !host->find_output(L, name, push_beside_main_script(L, name)))
        push_existing(L, name);
    lua_replace(L, result);
    lua_settop(L, result);
    return lua_tostring(L, result);
}

const char *scntex_lua_push_output_path(lua_State *L, int index) {
    const scntex_lua_host *host = scntex_lua_context_of(L)->host;
    int result = lua_gettop(L) + 1;
    const char *name = push_name(L, index);
    const char *path = push_beside_main_script(L, name);
    if (host->claim_output)
        host->claim_output(L, name, path);
    lua_replace(L, result);
    lua_settop(L, result);
    return lua_tostring(L, result);
}
