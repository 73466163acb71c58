#include "lua/manual.h"

#include "run.h"

#include "lua/module/library.h"

typedef struct request {
    const char *module, *function, *argument;
    scntex_text *text;
} request;

// The function gives the text, or nil and what is wrong with its argument.
static int write_text(lua_State *L) {
    const request *job = lua_touserdata(L, 1);
    lua_pushstring(L, job->argument);
    scntex_lua_call_module(L, job->module, job->function, 1, 2);
    if (lua_isnil(L, -2)) {
        scntex_error_set(scntex_run_of(L)->error, SCNTEX_ERROR_ARGUMENT, "%s", lua_tostring(L, -1));
        scntex_run_abandon(L);
    }
    scntex_text_append(job->text, lua_tostring(L, -2));
    return 0;
}

static bool append(request job, scntex_error *error) {
    return scntex_run_briefly(&(scntex_script_options){0}, write_text, &job, error) &&
           scntex_text_check(job.text, error);
}

bool scntex_manual_append_entry(scntex_text *text, const char *name, scntex_error *error) {
    return append((request){"scntex.docs.terminal", "lookup", name, text}, error);
}

bool scntex_manual_append_stubs(scntex_text *text, scntex_error *error) {
    return append((request){"scntex.docs.stubs", "text", NULL, text}, error);
}
