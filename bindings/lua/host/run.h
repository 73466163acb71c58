// One run of Lua code in a state of its own, and the parts that set that state up.
#ifndef SCNTEX_LUA_RUN_H
#define SCNTEX_LUA_RUN_H

#include "lua/module/context.h"
#include "lua/script.h"

#include "platform/allowance.h"
#include "platform/path.h"

#include <setjmp.h>

typedef struct scntex_run {
    scntex_lua_host host; // first, so that the module's pointer to it is one to the run
    const scntex_script_options *options;
    scntex_script *script;
    scntex_graph *graph;
    size_t param_capacity;
    scntex_error *error; // never NULL

    lua_State *thread; // runs the code, while the state's main thread stays idle
    jmp_buf escape;
    bool can_escape;

    scntex_reach reach;                   // of a confined script
    char script_folder[SCNTEX_PATH_SIZE]; // which that points to
    struct scntex_open_output *open_outputs;
    scntex_strings trusted_names; // that a trusted script opened to write
    scntex_error lost_output;     // the first file that could not be written whole

    double max_seconds;
    scntex_allowance *allowance; // NULL for no cap
    size_t max_bytes, heap_bytes, outside_bytes;
    bool over_cap;      // memory has been refused
    size_t retry_bytes; // the size of the next allocation, if its success is to undo that
    bool out_of_memory; // noticed where no error could be raised
    uint64_t allocations;

    struct {
        bool is_on, is_open; // it is open while more pieces are to come
        char text[1024];
    } warning; // from Lua's `warn`
} scntex_run;

// Calls `body` with `data` as light userdata, in a new state that is set up as the options say. `script` gets
// all but the material. The graph is the caller's to destroy, and is NULL if it could not be made.
bool scntex_run_execute(const scntex_script_options *options, lua_CFunction body, void *data,
                        scntex_script *script, scntex_graph **graph, scntex_error *error);
// The same, for a body that leaves nothing of the script or the graph to keep.
bool scntex_run_briefly(const scntex_script_options *options, lua_CFunction body, void *data,
                        scntex_error *error);

scntex_run *scntex_run_of(lua_State *L);

// Ends the run with the error that is set, past any pcall, message handler, coroutine or __close. The thread
// is left as it stands, and closing the state frees it; so call this only where raising would leak nothing.
_Noreturn void scntex_run_abandon(lua_State *L);

// Returns the block; abandons the run if it is NULL.
void *scntex_run_check_memory(lua_State *L, void *block);

// Replaces library.name, or for NULL a global, with a function that may end in scntex_run_call_original.
void scntex_run_wrap(lua_State *L, const char *library, const char *name, lua_CFunction wrapper);
int scntex_run_call_original(lua_State *L);
// Sets functions in a library that is open.
void scntex_run_replace(lua_State *L, const char *library, const luaL_Reg *functions);

// caps.c: time, memory and cancelling.
bool scntex_run_begin_caps(scntex_run *run); // end the allowance afterwards
void *scntex_run_allocate(void *user, void *block, size_t old_size, size_t new_size);
void scntex_run_hook_thread(const scntex_run *run);
void scntex_run_poll(lua_State *L);
// Sets the error and returns true if a cap has been passed or the run cancelled. `L` gives the place.
bool scntex_run_explain_stop(scntex_run *run, lua_State *L);
// When a table or a Lua function was made, counted in allocations.
uint64_t scntex_run_birth_of(lua_State *L, int index);

// failure.c: the run's error, as "file:line: cause".
void scntex_run_fail_at(scntex_run *run, lua_State *L, scntex_status status, const char *cause);
void scntex_run_explain_error(scntex_run *run); // from the value on top of the dead thread

// loading.c
void scntex_run_open_loading(lua_State *L);
// Calls the script's own file, for one result.
void scntex_run_call_script(lua_State *L);

// files.c
void scntex_run_begin_files(scntex_run *run);
void scntex_run_confine_files(lua_State *L);
void scntex_run_follow_trusted_files(lua_State *L);

// open_outputs.c: the files that a confined script has open for writing.
void scntex_run_follow_writes(lua_State *L);
// Returns what io.open does, for a path that has been vetted.
int scntex_run_open_output(lua_State *L, const char *path, const char *mode);
// If the script still has this file open, puts what it has written so far in place, to be read.
void scntex_run_reveal_output(scntex_run *run, const char *path);
// Closes them all, and keeps them if the script succeeded. False if it failed, or if any file was lost.
bool scntex_run_end_outputs(scntex_run *run, bool succeeded);

void scntex_run_open_standard_library(lua_State *L); // standard_library.c
void scntex_run_open_ordered_pairs(lua_State *L);    // ordered_pairs.c
void scntex_run_open_bounded_tables(lua_State *L);   // bounded_tables.c
void scntex_run_open_bounded_strings(lua_State *L);  // bounded_strings.c
void scntex_run_open_sort(lua_State *L);             // sort.c
void scntex_run_open_warnings(lua_State *L);         // warnings.c

#endif
