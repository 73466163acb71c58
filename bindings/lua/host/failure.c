// Wording the error that ends a run. Nothing here allocates, as memory may be what ran out.
#include "run.h"

#include "lua/module/place.h"

#include "base/memory.h"

#include <string.h>

void scntex_run_fail_at(scntex_run *run, lua_State *L, scntex_status status, const char *cause) {
    lua_Debug frame;
    if (L && (scntex_lua_find_user(L, &frame) || scntex_lua_find_user(run->thread, &frame)))
        scntex_error_set(run->error, status, "%s:%d: %s", scntex_lua_file_of(&frame), frame.currentline,
                         cause);
    else if (run->options->path)
        scntex_error_set(run->error, status, "%s: %s", run->options->path, cause);
    else
        scntex_error_set(run->error, status, "%s", cause);
}

// The colon of the first ":12: " on the first line, or NULL.
static const char *find_line_number(const char *message) {
    for (const char *at = message; *at && *at != '\n'; at++) {
        size_t digits = *at == ':' ? strspn(at + 1, "0123456789") : 0;
        if (digits > 0 && strncmp(at + 1 + digits, ": ", 2) == 0)
            return at;
    }
    return NULL;
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

// Lua cuts a long path down to "...the/end.lua".
static const char *whole_path(const scntex_strings *files, const char *message, const char *colon) {
    if (!starts_with(message, "..."))
        return NULL;
    const char *ending = message + strlen("...");
    size_t length = (size_t)(colon - ending);
    for (size_t i = 0; i < files->count; i++) {
        size_t whole = strlen(files->items[i]);
        if (whole >= length && memcmp(files->items[i] + whole - length, ending, length) == 0)
            return files->items[i];
    }
    return NULL;
}

static const char *hint_for(const char *message, bool trusted) {
    static const char *const WITHHELD[] = {
        "(field 'execute')", "(field 'exit')",    "(field 'getenv')",    "(field 'remove')",
        "(field 'rename')",  "(field 'tmpname')", "(field 'popen')",     "(field 'tmpfile')",
        "(field 'input')",   "(field 'output')",  "(field 'read')",      "(field 'stdin')",
        "(field 'loadlib')", "(field 'cpath')",   "(field 'setlocale')", "(field 'getinfo')",
        "(field 'sethook')",
    };
    if (strstr(message, "index a function value") || strstr(message, "arithmetic on a function value"))
        return "; a function must be called first, as in tex.perlin {}";
    if (strstr(message, "arithmetic on a table value"))
        return "; a list of numbers becomes a field through tex.vec";
    if (strstr(message, "call a nil value (method '"))
        return "; a colour or a list gets the methods of a field through tex.vec";
    if (!strstr(message, "a nil value"))
        return "";
    if (strstr(message, "(global 'tex')"))
        return "; start the script with: local tex = require \"scntex\"";
    for (size_t i = 0; i < SCNTEX_COUNT_OF(WITHHELD) && !trusted; i++) {
        if (strstr(message, WITHHELD[i]))
            return "; scripts are confined, and get all of io, os, debug and C modules only with --trust";
    }
    return "";
}

void scntex_run_explain_error(scntex_run *run) {
    lua_State *L = run->thread;
    scntex_error cause;
    if (lua_type(L, -1) != LUA_TSTRING) {
        scntex_error_set(&cause, SCNTEX_ERROR_SCRIPT,
                         "the script raised an error that is a %s, not a message", luaL_typename(L, -1));
        scntex_run_fail_at(run, L, cause.status, cause.message);
        return;
    }

    const char *message = lua_tostring(L, -1), *colon = find_line_number(message);
    const char *hint = hint_for(message, run->options->trust), *script = run->options->path;
    while (colon && starts_with(message, &SCNTEX_LIBRARY_CHUNK[1])) {
        message = strchr(colon, ' ') + 1;
        colon = find_line_number(message);
    }
    const char *path = colon ? whole_path(&run->script->files, message, colon) : NULL;
    scntex_error_set(&cause, SCNTEX_ERROR_SCRIPT, "%s%s%s", path ? path : "", path ? colon : message, hint);
    if (colon || (script && starts_with(message, script)))
        *run->error = cause;
    else
        scntex_run_fail_at(run, L, cause.status, cause.message);
}
