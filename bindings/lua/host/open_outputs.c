// A file that a confined script writes through io is whole or absent, like any output.
//
// It is written to a draft, which takes its place when the file is closed or the script has succeeded. A file
// that is appended to or updated starts as a draft too, holding a copy; but what this run has already put in
// place is appended to directly, or a log that is opened for each line would take quadratic time.
#include "run.h"

#include "base/memory.h"
#include "platform/draft.h"
#include "platform/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct scntex_open_output {
    struct scntex_open_output *next;
    luaL_Stream *handle;  // Lua's, which is closed before it is freed
    scntex_draft *draft;  // NULL when appending directly
    uint64_t size_before; // when appending directly
    bool revealed;        // the draft was put in place early
    scntex_error failure;
    char path[];
} open_output;

static open_output *find_output(const scntex_run *run, const luaL_Stream *handle) {
    open_output *output = run->open_outputs;
    while (output && output->handle != handle)
        output = output->next;
    return output;
}

// Call it while errno still has the cause.
static bool is_whole(open_output *output, bool step_succeeded) {
    if (!step_succeeded && output->failure.status == SCNTEX_OK)
        scntex_fail_system("write", output->path, &output->failure);
    return output->failure.status == SCNTEX_OK;
}

static bool flush(open_output *output) {
    return is_whole(output, fflush(output->handle->f) == 0 && !ferror(output->handle->f));
}

static bool publish(scntex_run *run, open_output *output) {
    if (output->draft && !(scntex_draft_finish(output->draft, &output->failure) &&
                           scntex_draft_publish(output->draft, &output->failure)))
        return false;
    run->host.note_output(&run->host, output->path);
    return true;
}

static void take_back(scntex_run *run, const open_output *output) {
    if (!output->draft)
        scntex_shorten_file(output->path, output->size_before);
    if (!output->revealed)
        return;
    scntex_remove_file(output->path);
    scntex_strings_remove(&run->script->written, output->path);
}

// Closes the file and forgets it. One that is not `wanted` is dropped; one that is lost fails the run.
static scntex_error conclude(scntex_run *run, open_output *output, bool wanted) {
    if (wanted)
        flush(output);
    bool closed = fclose(output->handle->f) == 0;
    output->handle->closef = NULL;
    if (!(wanted && is_whole(output, closed) && publish(run, output)))
        take_back(run, output);
    scntex_error failure = output->failure;
    if (run->lost_output.status == SCNTEX_OK)
        run->lost_output = failure;

    open_output **link = &run->open_outputs;
    while (*link != output)
        link = &(*link)->next;
    *link = output->next;
    scntex_draft_close(output->draft);
    free(output);
    return failure;
}

static int return_failure(lua_State *L, const scntex_error *error, int code) {
    luaL_pushfail(L);
    lua_pushstring(L, error->message);
    lua_pushinteger(L, code);
    return 3;
}

// For close, __gc and __close. The last has a second argument when an error is leaving the file's scope.
static int close_output(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    scntex_error failure = conclude(run, find_output(run, lua_touserdata(L, 1)), lua_isnoneornil(L, 2));
    return failure.status == SCNTEX_OK ? luaL_fileresult(L, true, NULL) : return_failure(L, &failure, EIO);
}

static bool copy_earlier(const char *path, FILE *to, scntex_error *error) {
    FILE *from = scntex_open_file(path, NULL, error);
    if (!from)
        return false;
    char piece[BUFSIZ];
    bool copied = true;
    for (size_t size; copied && (size = fread(piece, 1, sizeof piece, from)) > 0;)
        copied = fwrite(piece, 1, size, to) == size;
    copied = (copied && !ferror(from) && fflush(to) == 0) || scntex_fail_system("write", path, error);
    fclose(from);
    return copied;
}

static FILE *open_stream(scntex_run *run, open_output *output, const char *mode, scntex_error *error) {
    const char *path = output->path;
    scntex_file_status earlier = scntex_file_status_of(path);
    if (mode[0] == 'a' && earlier.exists && scntex_strings_contain(&run->script->written, path)) {
        output->size_before = earlier.size;
        FILE *stream = scntex_open_stream(path, mode);
        if (!stream)
            scntex_fail_system("write", path, error);
        return stream;
    }
    output->draft = scntex_draft_open(path, error);
    FILE *stream = output->draft ? scntex_draft_open_stream(output->draft, mode, error) : NULL;
    if (!stream || mode[0] == 'w' || (mode[0] == 'a' && !earlier.exists))
        return stream;
    if (!copy_earlier(path, stream, error)) {
        fclose(stream);
        return NULL;
    }
    if (mode[1] == '+')
        rewind(stream);
    return stream;
}

static bool is_valid_mode(const char *mode) {
    if (!strchr("rwa", *mode++))
        return false;
    mode += *mode == '+';
    return mode[strspn(mode, "b")] == '\0';
}

int scntex_run_open_output(lua_State *L, const char *path, const char *mode) {
    scntex_run *run = scntex_run_of(L);
    luaL_argcheck(L, is_valid_mode(mode), 2, "invalid mode");
    luaL_Stream *handle = lua_newuserdatauv(L, sizeof *handle, 0);
    *handle = (luaL_Stream){0};
    luaL_setmetatable(L, LUA_FILEHANDLE);

    size_t size = strlen(path) + 1;
    open_output *output = scntex_run_check_memory(L, scntex_alloc(1, sizeof *output + size, NULL));
    memcpy(output->path, path, size);
    scntex_error error;
    handle->f = open_stream(run, output, mode, &error);
    if (!handle->f) {
        int code = errno;
        run->out_of_memory |= error.status == SCNTEX_ERROR_MEMORY;
        scntex_draft_close(output->draft);
        free(output);
        return return_failure(L, &error, code);
    }
    handle->closef = close_output;
    output->handle = handle;
    output->next = run->open_outputs;
    run->open_outputs = output;
    return 1;
}

void scntex_run_reveal_output(scntex_run *run, const char *path) {
    char wanted[SCNTEX_PATH_SIZE], open[SCNTEX_PATH_SIZE];
    if (!run->open_outputs || !scntex_path_resolve(path, wanted))
        return;
    for (open_output *output = run->open_outputs; output; output = output->next) {
        if (scntex_path_resolve(output->path, open) && strcmp(open, wanted) == 0 && flush(output) &&
            output->draft)
            output->revealed |= publish(run, output);
    }
}

bool scntex_run_end_outputs(scntex_run *run, bool succeeded) {
    // The oldest first, so that the last to be opened under a name wins.
    while (run->open_outputs) {
        open_output *oldest = run->open_outputs;
        while (oldest->next)
            oldest = oldest->next;
        conclude(run, oldest, succeeded);
    }
    if (succeeded && run->out_of_memory)
        return !scntex_run_explain_stop(run, NULL);
    if (succeeded && run->lost_output.status != SCNTEX_OK)
        scntex_run_fail_at(run, NULL, run->lost_output.status, run->lost_output.message);
    return succeeded && run->lost_output.status == SCNTEX_OK;
}

// Scripts seldom look at what a write returns, and a later read would clear the stream's own flag.
static int call_and_note_failure(lua_State *L) {
    open_output *output = find_output(scntex_run_of(L), lua_touserdata(L, 1));
    const luaL_Stream *handle = output ? output->handle : NULL;
    int results = scntex_run_call_original(L);
    if (output && handle->closef && ferror(handle->f)) {
        errno = (int)lua_tointeger(L, -1);
        is_whole(output, false);
    }
    return results;
}

void scntex_run_follow_writes(lua_State *L) {
    static const char *const METHODS[] = {"write", "flush", "seek"};
    luaL_getmetatable(L, LUA_FILEHANDLE);
    lua_getfield(L, -1, "__index");
    for (size_t i = 0; i < SCNTEX_COUNT_OF(METHODS); i++) {
        lua_getfield(L, -1, METHODS[i]);
        lua_pushcclosure(L, call_and_note_failure, 1);
        lua_setfield(L, -2, METHODS[i]);
    }
    lua_pop(L, 2);
}
