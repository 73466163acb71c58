#include "run.h"

#include "lua/module/library.h"

#include "platform/locale.h"

scntex_run *scntex_run_of(lua_State *L) {
    void *run;
    lua_getallocf(L, &run);
    return run;
}

void scntex_run_abandon(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    if (run->can_escape)
        longjmp(run->escape, 1);
    // Only a trusted script's finaliser gets here, while the state closes.
    luaL_error(L, "the script has ended");
    __builtin_unreachable();
}

void *scntex_run_check_memory(lua_State *L, void *block) {
    if (block)
        return block;
    scntex_run_fail_at(scntex_run_of(L), L, SCNTEX_ERROR_MEMORY, "out of memory");
    scntex_run_abandon(L);
}

// Protected, on the main thread, which keeps the new thread on its stack.
static int set_up(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    scntex_lua_create_context(L, &run->host, run->graph);
    scntex_run_open_warnings(L);
    scntex_run_open_standard_library(L);
    scntex_lua_install_library(L);
    run->thread = lua_newthread(L);
    return 1;
}

// A resumed thread keeps its stack when it fails, even for want of memory, so the user's line can be found.
static bool resume(scntex_run *run, lua_State *L, lua_CFunction body, void *data) {
    scntex_run_hook_thread(run);
    lua_pushcfunction(run->thread, body);
    lua_pushlightuserdata(run->thread, data);
    run->can_escape = true;
    if (setjmp(run->escape))
        return false;
    int results;
    int status = lua_resume(run->thread, L, 1, &results);
    run->out_of_memory |= status == LUA_ERRMEM;
    if (scntex_run_explain_stop(run, run->thread))
        return false;
    if (status != LUA_OK) {
        scntex_run_explain_error(run);
        lua_resetthread(run->thread); // nothing else closes a failed thread's to-be-closed variables
    }
    return status == LUA_OK;
}

static bool run_in_new_state(scntex_run *run, lua_CFunction body, void *data) {
    lua_State *L = lua_newstate(scntex_run_allocate, run);
    if (L)
        lua_pushcfunction(L, set_up);
    bool done = false;
    if (L && lua_pcall(L, 0, 1, 0) == LUA_OK) {
        done = resume(run, L, body, data);
    } else {
        run->out_of_memory = true;
        scntex_run_explain_stop(run, NULL);
    }
    run->can_escape = false;
    done = scntex_run_end_outputs(run, done);
    if (L)
        lua_close(L);
    return done;
}

bool scntex_run_execute(const scntex_script_options *options, lua_CFunction body, void *data,
                        scntex_script *script, scntex_graph **graph, scntex_error *error) {
    scntex_error unwanted;
    scntex_run run = {
        .host = {.script_path = options->path,
                 .analyses = options->analyses,
                 .seed = options->seed,
                 .time = options->time,
                 .threads = options->threads},
        .options = options,
        .script = script,
        .graph = scntex_graph_create(error),
        .error = error ? error : &unwanted,
    };
    *graph = run.graph;
    *script = (scntex_script){0};
    if (!run.graph)
        return false;
    if (options->path && !scntex_strings_add(&script->files, options->path, error))
        return false;
    scntex_run_begin_files(&run);

    // Lua reads and prints numbers, and orders strings, by the thread's locale.
    scntex_locale locale = scntex_enter_c_locale();
    if (!locale.entered)
        return scntex_fail_memory(error);
    bool done = scntex_run_begin_caps(&run) && run_in_new_state(&run, body, data);
    scntex_allowance_end(run.allowance);
    scntex_strings_free(&run.trusted_names);
    scntex_leave_c_locale(locale);
    script->sampled_time = run.host.sampled_time;
    return done;
}

bool scntex_run_briefly(const scntex_script_options *options, lua_CFunction body, void *data,
                        scntex_error *error) {
    scntex_script script;
    scntex_graph *graph;
    bool done = scntex_run_execute(options, body, data, &script, &graph, error);
    scntex_script_free(&script);
    scntex_graph_destroy(graph);
    return done;
}

static void push_library(lua_State *L, const char *library) {
    lua_getglobal(L, library ? library : LUA_GNAME);
}

void scntex_run_wrap(lua_State *L, const char *library, const char *name, lua_CFunction wrapper) {
    push_library(L, library);
    lua_getfield(L, -1, name);
    lua_pushcclosure(L, wrapper, 1);
    lua_setfield(L, -2, name);
    lua_pop(L, 1);
}

// Called in the wrapper's own frame, the original names itself and its caller in errors as it always does.
int scntex_run_call_original(lua_State *L) {
    return lua_tocfunction(L, lua_upvalueindex(1))(L);
}

void scntex_run_replace(lua_State *L, const char *library, const luaL_Reg *functions) {
    push_library(L, library);
    luaL_setfuncs(L, functions, 0);
    lua_pop(L, 1);
}
